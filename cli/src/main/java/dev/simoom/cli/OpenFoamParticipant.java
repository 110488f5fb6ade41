package dev.simoom.cli;

import dev.simoom.client.CouplingException;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.fluid.OpenFoamSpec;
import dev.simoom.coupler.run.Coupler;
import dev.simoom.openfoam.OpenFoamAdapter;
import dev.simoom.openfoam.OpenFoamCheck;
import dev.simoom.openfoam.OpenFoamJob;
import dev.simoom.openfoam.SolverException;
import dev.simoom.proto.link.Listener;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.link.TransportSetupException;
import dev.simoom.proto.message.Service;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Starts OpenFOAM for a case with {@code solver: openfoam}, and ends it with the run. */
final class OpenFoamParticipant implements LocalParticipants {
    /** The copy of the OpenFOAM case, within the run's folder. */
    private static final String FOLDER = "openfoam";

    private static final Logger LOG = RunLog.logger(OpenFoamParticipant.class);
    private static final int RESTARTS = 3;
    private static final Duration FREEZE_LIMIT = Duration.ofSeconds(60);
    /** The solver writes its last results after the run has ended. */
    private static final Duration EXIT_PATIENCE = Duration.ofMinutes(5);

    /**
     * Where the coupler listens.
     *
     * @param networked whether other processes can call there, in which case the run recovers from their loss
     */
    record Place(Transport transport, String address, boolean networked, SecurityOptions security) {}

    private final Thread thread;
    private final @Nullable Listener loopback;

    /** Checks the case, if it has this solver. Call it before the run's folder is taken. */
    static Optional<OpenFoamCheck> check(Case spec) {
        return spec.fluid().flatMap(fluid -> fluid.openFoam().map(foam -> new OpenFoamCheck(fluid, foam)));
    }

    /** @throws InputException if the case has this solver, and this machine cannot run it */
    static void requireRunnable(Case spec) {
        check(spec).flatMap(OpenFoamCheck::obstacle).ifPresent(why -> {
            throw new InputException(why);
        });
    }

    /** Starts nothing for a case with another solver. */
    static LocalParticipants start(Case spec, Coupler coupler, Place place, Path runFolder, boolean resume) {
        return spec.fluid()
                .flatMap(FluidSpec::openFoam)
                .<LocalParticipants>map(foam -> new OpenFoamParticipant(job(foam, runFolder, resume), coupler, place))
                .orElse(() -> {});
    }

    private static OpenFoamJob job(OpenFoamSpec foam, Path runFolder, boolean resume) {
        boolean stock = !OpenFoamAdapter.hasCompiledSolver();
        return new OpenFoamJob(
                foam.folder().path(),
                runFolder.resolve(FOLDER),
                resume ? OpenFoamJob.EarlierCopy.CONTINUE : OpenFoamJob.EarlierCopy.REPLACE,
                foam.ranks(),
                foam.timeStep(),
                stock,
                stock && OpenFoamAdapter.isRoot() ? "nobody" : null,
                FREEZE_LIMIT);
    }

    private OpenFoamParticipant(OpenFoamJob job, Coupler coupler, Place place) {
        // simoomFoam is another process. The workers stay off the network, which is cheaper.
        boolean ownPort = !job.stock() && !place.networked();
        Transport transport = ownPort ? place.security().transport() : place.transport();
        loopback = ownPort ? transport.listen("127.0.0.1:0", Service.COUPLER, coupler::admit) : null;
        String address = loopback != null ? loopback.address() : place.address();
        OpenFoamAdapter adapter = new OpenFoamAdapter(
                job, SolverSecurity.flags(place.security().forwarded(), true), place.networked() ? RESTARTS : 0);
        thread = new Thread(() -> run(adapter, transport, address, coupler), "openfoam");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run(OpenFoamAdapter adapter, Transport transport, String address, Coupler coupler) {
        try {
            adapter.run(transport, address);
        } catch (InterruptedException e) {
            LOG.warn("OpenFOAM did not end with the run, so it was stopped");
        } catch (InputException | SolverException | CouplingException | TransportSetupException e) {
            // If the solver had joined, the run has already failed with this reason.
            coupler.abandon(String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            LOG.error("Internal fault in the OpenFOAM adapter", e);
            coupler.abandon("the OpenFOAM adapter stopped: " + e);
        }
    }

    @Override
    public void close() {
        try (Listener port = loopback) {
            thread.join(EXIT_PATIENCE.toMillis());
            thread.interrupt();
            thread.join(1000);
        } catch (InterruptedException e) {
            thread.interrupt();
            Thread.currentThread().interrupt();
        }
    }
}
