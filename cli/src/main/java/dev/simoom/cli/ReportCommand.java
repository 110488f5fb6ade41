package dev.simoom.cli;

import dev.simoom.coupler.report.Report;
import dev.simoom.coupler.results.AtomicFiles;
import dev.simoom.coupler.results.Summary;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", description = "Write a run's report.html again, from the files in its folder.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RUN", description = "The run's folder.")
    private Path run;

    @Override
    public void run() {
        AtomicFiles.write(run.resolve(Report.FILE), Report.html(run));
        Summary.recordIfDead(run);
        command.commandLine().getOut().println("Wrote " + run.resolve(Report.FILE));
    }
}
