package dev.simoom.cli;

import dev.simoom.core.Release;
import dev.simoom.core.input.InputException;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.results.ResultException;
import dev.simoom.coupler.run.MemoryFailure;
import dev.simoom.proto.link.TransportSetupException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It turns what a subcommand throws into a message and an exit code. */
@Command(
        name = "simoom",
        description = "Couples a fluid solver to particle mechanics (CFD-DEM).",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            InitCommand.class,
            ExportCommand.class,
            ReportCommand.class,
            StudyCommand.class,
            RadiationTableCommand.class,
            ReplayCommand.class,
            ServeCommand.class,
            DemWorkerCommand.class,
            ThermalWorkerCommand.class,
            FluidCommand.class,
            OpenFoamCommand.class,
            MonitorCommands.Status.class,
            MonitorCommands.Pause.class,
            MonitorCommands.Resume.class,
            MonitorCommands.Save.class,
            MonitorCommands.Stop.class,
            ViewCommand.class,
            CompletionCommand.class
        })
public final class Main {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    /** What a shell reports for a program that SIGPIPE ended. */
    private static final int READER_LEFT = 141;

    private Main() {}

    public static void main(String[] args) {
        // Silence gRPC's java.util.logging output. Its relevant failures reach the user as exceptions.
        if (System.getProperty("java.util.logging.config.file") == null) {
            LogManager.getLogManager().reset();
        }
        PrintWriter out = new PrintWriter(new OutputStreamWriter(new StandardOutput(), StandardCharsets.UTF_8), true);
        System.exit(execute(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), args));
    }

    /** Runs a command line in this JVM, and returns its exit code. Log lines go to {@code System.err}. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        try {
            CommandLine line = new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setExecutionStrategy(parsed -> dispatch(parsed, err))
                    .setParameterExceptionHandler((mistake, given) -> misuse(mistake, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
            if (args.length == 0) {
                line.usage(err);
                return BAD_INPUT;
            }
            int code = line.execute(args);
            out.flush();
            return code;
        } catch (OutOfMemoryError | StandardOutput.Failure e) {
            return report(e, err);
        } finally {
            err.flush();
        }
    }

    /** Catches a failure to print the help or version, for which picocli would show a stack trace. */
    private static int dispatch(ParseResult parsed, PrintWriter err) {
        try {
            return new RunLast().execute(parsed);
        } catch (StandardOutput.Failure e) {
            return report(e, err);
        }
    }

    private static int misuse(ParameterException mistake, PrintWriter err) {
        err.println("error: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof StandardOutput.Failure output && output.readerLeft()) {
            return READER_LEFT;
        }
        if (failure instanceof OutOfMemoryError) {
            err.println("error: " + MemoryFailure.ofThisProcess());
        } else if (failure instanceof InputException
                || failure instanceof ResultException
                || failure instanceof RunFailedException
                || failure instanceof TransportSetupException
                || failure instanceof StandardOutput.Failure) {
            err.println("error: " + failure.getMessage());
        } else {
            err.println("internal error in simoom " + Release.VERSION + ". Please report it, with what follows.");
            failure.printStackTrace(err);
        }
        return failure instanceof InputException || failure instanceof TransportSetupException ? BAD_INPUT : FAILED;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"simoom " + Release.VERSION};
        }
    }
}
