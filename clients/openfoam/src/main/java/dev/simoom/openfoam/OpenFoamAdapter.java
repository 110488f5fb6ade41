package dev.simoom.openfoam;

import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.proto.link.Handshake;
import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.link.TransportSetupException;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.slf4j.Logger;

/**
 * Runs a copy of an OpenFOAM case as a run's fluid solver: with simoomFoam if that is built, and else with pimpleFoam.
 *
 * @param securityFlags simoomFoam's flags for the token and TLS
 * @param restarts how often to start simoomFoam again after it was killed
 */
public record OpenFoamAdapter(OpenFoamJob job, List<String> securityFlags, int restarts) {
    private static final Logger LOG = RunLog.logger(OpenFoamAdapter.class);
    /** Long enough for a run that was started at the same moment. */
    private static final Duration REFUSAL_PATIENCE = Duration.ofSeconds(10);

    /** Whether simoomFoam is on the PATH. */
    public static boolean hasCompiledSolver() {
        return Installation.hasCompiledSolver();
    }

    /** Whether this process must name another user to run pimpleFoam. */
    public static boolean isRoot() {
        return FoamTools.isRoot();
    }

    /** Returns when the run is over and the solver has written its last results. */
    public void run(Transport transport, String coupler) throws InterruptedException {
        if (!job.stock() && hasCompiledSolver()) {
            CompiledSolver solver = prepared(transport, coupler, (source, tools) -> {
                CompiledSolver compiled = new CompiledSolver(job, tools);
                compiled.prepare();
                return compiled;
            });
            LOG.info("Starting {} in {}", CompiledSolver.NAME, job.folder());
            try {
                solver.run(coupler, securityFlags, restarts);
            } catch (IOException e) {
                throw new SolverException("cannot run " + CompiledSolver.NAME + ": " + e);
            }
        } else {
            StockSolver solver = prepared(transport, coupler, this::stock);
            LOG.info("Starting the stock {} in {}", SolverProcess.NAME, job.folder());
            solver.run(transport, coupler);
        }
    }

    private interface Preparing<T> {
        T prepare(SourceCase source, FoamTools tools) throws IOException, InterruptedException;
    }

    private StockSolver stock(SourceCase source, FoamTools tools) throws IOException, InterruptedException {
        Installation.beyondStock(source, false, false).ifPresent(why -> {
            throw new InputException(why);
        });
        if (job.user() == null && isRoot()) {
            throw new InputException("OpenFOAM does not let root use systemCall, so pimpleFoam would run uncoupled."
                    + " Run this as an ordinary user, or name one with --user.");
        }
        return new StockSolver(job, source, tools);
    }

    private <T> T prepared(Transport transport, String coupler, Preparing<T> work) throws InterruptedException {
        try {
            Installation.require(job.ranks());
            return work.prepare(SourceCase.of(job.source()), new FoamTools(job.folder(), job.user()));
        } catch (InputException e) {
            throw tell(transport, coupler, e);
        } catch (IOException | UncheckedIOException e) {
            throw tell(
                    transport,
                    coupler,
                    new InputException("cannot copy " + job.source() + " to " + job.folder() + ": " + e, e));
        }
    }

    /** Ends the run with a refusal, so that it does not wait for a solver that will never come. */
    private static InputException tell(Transport transport, String coupler, InputException refusal) {
        Hello.Builder hello = Hello.newBuilder()
                .setRole(Role.ROLE_FLUID)
                .setName("OpenFOAM")
                .setRankCount(1)
                .addAllCapabilities(EnumSet.complementOf(
                        EnumSet.of(FluidCapability.FLUID_CAPABILITY_UNSPECIFIED, FluidCapability.UNRECOGNIZED)));
        try (Link link =
                Handshake.join(transport, coupler, hello, REFUSAL_PATIENCE).link()) {
            link.send(Envelope.newBuilder()
                    .setFailure(Failure.newBuilder()
                            .setKind(Failure.Kind.KIND_BAD_INPUT)
                            .setMessage(String.valueOf(refusal.getMessage()))));
        } catch (LinkLostException | TransportSetupException e) {
            LOG.debug("No run was there to hear the refusal", e);
        }
        return refusal;
    }
}
