package dev.simoom.cli;

import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.fluid.OpenFoamSpec;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.openfoam.OpenFoamAdapter;
import dev.simoom.openfoam.OpenFoamJob;
import dev.simoom.openfoam.SolverException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "openfoam", description = "Run a copy of a pimpleFoam or DPMFoam case as a coupler's fluid solver.")
@SuppressWarnings("NullAway.Init")
final class OpenFoamCommand implements Callable<Integer> {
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

    @Option(
            names = "--time-step",
            paramLabel = "SECONDS",
            description = "OpenFOAM's longest time step. Default: the case's deltaT.")
    private @Nullable Double timeStep;

    @Option(names = "--stock", description = "Use the stock pimpleFoam even if simoomFoam is on the PATH.")
    private boolean stock;

    @Option(
            names = "--tls-name",
            paramLabel = "NAME",
            description = "For simoomFoam: the name in the coupler's certificate, if it is not the coupler's host.")
    private @Nullable String tlsName;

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
        if (timeStep != null && !(timeStep > 0 && Double.isFinite(timeStep))) {
            throw new InputException("--time-step must be a number of seconds above 0, but is " + timeStep + ".");
        }
        OpenFoamJob job = new OpenFoamJob(
                source,
                folder,
                force ? OpenFoamJob.EarlierCopy.REPLACE : OpenFoamJob.EarlierCopy.REFUSE,
                Ranges.count("--ranks", ranks, OpenFoamSpec.MAX_RANKS),
                Optional.ofNullable(timeStep),
                stock,
                user,
                Ranges.seconds("--solver-timeout", timeout, 0.5));
        try {
            int code = joinOptions.join(
                    (transport, coupler) -> new OpenFoamAdapter(job, securityFlags(), 0).run(transport, coupler));
            command.commandLine().getOut().println("OpenFOAM's results are in " + folder);
            return code;
        } catch (SolverException e) {
            throw new RunFailedException(String.valueOf(e.getMessage()));
        }
    }

    private List<String> securityFlags() {
        List<String> flags =
                new ArrayList<>(SolverSecurity.flags(joinOptions.security().forwarded(), false));
        if (tlsName != null) {
            // OpenFOAM takes the last of a flag that is given twice.
            flags.addAll(List.of("-tls-name", tlsName));
        }
        return flags;
    }
}
