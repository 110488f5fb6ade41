package dev.simoom.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print tab completion for bash or zsh. Use it as: source <(simoom completion)")
@SuppressWarnings("NullAway.Init")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        CommandSpec root = command.root();
        command.commandLine().getOut().println(AutoComplete.bash(root.name(), root.commandLine()));
    }
}
