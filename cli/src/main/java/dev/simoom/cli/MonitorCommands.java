package dev.simoom.cli;

import dev.simoom.client.CouplingException;
import dev.simoom.client.RunMonitor;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.monitor.RecordedRun;
import dev.simoom.proto.v1.RunStatus;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands that watch and steer a run. Each makes one call, and prints the run's status. */
final class MonitorCommands {
    private MonitorCommands() {}

    @SuppressWarnings("NullAway.Init")
    abstract static class Call implements Runnable {
        @Spec
        private CommandSpec command;

        @Option(
                names = "--coupler",
                paramLabel = "HOST:PORT",
                description = "The coupler's address. Default: " + ServeCommand.ADDRESS + ".")
        private String coupler = ServeCommand.ADDRESS;

        @Option(names = "--json", description = "Print the status as JSON, with the fields of monitor.proto.")
        private boolean json;

        @Mixin
        private SecurityOptions security;

        abstract RunStatus make(RunMonitor run);

        @Override
        public void run() {
            try (RunMonitor run = RunMonitor.connect(security.transport(), coupler)) {
                print(make(run));
            } catch (CouplingException e) {
                throw new RunFailedException(String.valueOf(e.getMessage()));
            }
        }

        final void print(RunStatus status) {
            command.commandLine().getOut().print(json ? StatusText.json(status) : StatusText.of(status));
        }
    }

    @Command(name = "status", description = "Show the progress and the participants of a run.")
    static final class Status extends Call {
        @Parameters(
                paramLabel = "RUN",
                arity = "0..1",
                description = "Read the status from this run's folder, and call no coupler.")
        private @Nullable Path folder;

        @Override
        public void run() {
            if (folder != null) {
                print(RecordedRun.statusOf(folder));
            } else {
                super.run();
            }
        }

        @Override
        RunStatus make(RunMonitor run) {
            return run.status();
        }
    }

    @Command(name = "pause", description = "Pause a run when its current coupling step ends.")
    static final class Pause extends Call {
        @Override
        RunStatus make(RunMonitor run) {
            return run.pause();
        }
    }

    @Command(name = "resume", description = "Continue a paused run.")
    static final class Resume extends Call {
        @Override
        RunStatus make(RunMonitor run) {
            return run.resume();
        }
    }

    @Command(name = "checkpoint", description = "Write a checkpoint of a run now.")
    static final class Save extends Call {
        @Override
        RunStatus make(RunMonitor run) {
            return run.checkpoint();
        }
    }

    @Command(name = "stop", description = "Write a checkpoint of a run, and end the run.")
    static final class Stop extends Call {
        @Override
        RunStatus make(RunMonitor run) {
            return run.stop();
        }
    }
}
