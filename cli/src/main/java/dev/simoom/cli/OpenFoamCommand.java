package dev.simoom.cli;

import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.openfoam.OpenFoamAdapter;
import dev.simoom.openfoam.SolverException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "openfoam", description = "Run a copy of a pimpleFoam case as a coupler's fluid solver.")
@SuppressWarnings("NullAway.Init")
final class OpenFoamCommand implements Callable<Integer> {
    private static final int MAX_RANKS = 4096;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "CASE_DIR", description = "The OpenFOAM case. It is not changed.")
    private Path source;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the copy runs. Default: runs/<CASE_DIR>-openfoam.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace an earlier copy in that folder.")
    private boolean force;

    @Option(names = "--ranks", paramLabel = "N", description = "Decompose the case, and use mpirun. Default: 1.")
    private int ranks = 1;

    @Option(names = "--user", paramLabel = "NAME", description = "For root: the ordinary user who runs OpenFOAM.")
    private @Nullable String user;

    @Option(
            names = "--solver-timeout",
            paramLabel = "SECONDS",
            description = "How long a rank may do no work before it counts as frozen. Default: 60.")
    private double timeout = 60;

    @Mixin
    private JoinOptions joinOptions;

    @Override
    public Integer call() throws InterruptedException {
        Path folder = out != null
                ? out
                : Path.of("runs", source.toAbsolutePath().normalize().getFileName() + "-openfoam");
        OpenFoamAdapter adapter = new OpenFoamAdapter(
                source,
                folder,
                force,
                Ranges.count("--ranks", ranks, MAX_RANKS),
                user,
                Ranges.seconds("--solver-timeout", timeout, 0.5));
        try {
            int code = joinOptions.join(adapter::run);
            command.commandLine().getOut().println("OpenFOAM's results are in " + folder);
            return code;
        } catch (SolverException e) {
            throw new RunFailedException(String.valueOf(e.getMessage()));
        }
    }
}
