package dev.simoom.cli;

import dev.simoom.coupler.plan.MemoryLimit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Run the coupler alone. Workers and the fluid solver connect to it.")
@SuppressWarnings("NullAway.Init")
final class ServeCommand implements Runnable {
    static final String ADDRESS = "127.0.0.1:7600";

    @Spec
    private CommandSpec command;

    @Mixin
    private CouplerHost host;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "The address that participants connect to. HOST may be an interface or a subnet. Default: "
                    + ADDRESS + ".")
    private String listen = ADDRESS;

    @Mixin
    private SecurityOptions security;

    @Override
    public void run() {
        host.host(
                command.commandLine(),
                host.read(),
                security,
                security.transport(),
                listen,
                true,
                MemoryLimit.NONE,
                Runtime.getRuntime().availableProcessors(),
                (coupler, address) -> () -> {});
    }
}
