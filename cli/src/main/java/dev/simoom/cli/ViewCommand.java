package dev.simoom.cli;

import dev.simoom.coupler.monitor.RecordedRun;
import dev.simoom.dashboard.Dashboard;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "view", description = "Serve the dashboard for a finished run, with a time slider, until Ctrl-C.")
@SuppressWarnings("NullAway.Init")
final class ViewCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RUN", description = "The run's folder.")
    private Path run;

    @Option(
            names = "--dashboard",
            paramLabel = "[HOST:]PORT",
            description = "Where to serve the page. Default: a free port on 127.0.0.1.")
    private String dashboard = "0";

    @Mixin
    private SecurityOptions security;

    @Override
    public Integer call() throws InterruptedException {
        try (Dashboard page = Dashboard.open(new RecordedRun(run), MonitorEndpoints.port(dashboard, security))) {
            command.commandLine().getOut().println("The dashboard is at " + page.url());
            command.commandLine().getOut().flush();
            new CountDownLatch(1).await();
        }
        return 0;
    }
}
