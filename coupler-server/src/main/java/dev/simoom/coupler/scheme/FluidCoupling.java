package dev.simoom.coupler.scheme;

import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.mapping.CellMapping;
import dev.simoom.coupler.mapping.FieldMapping;
import dev.simoom.coupler.mapping.PointMapping;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.solver.MeshParts;
import dev.simoom.coupler.solver.SolverRanks;
import dev.simoom.coupler.solver.WallReport;
import dev.simoom.coupler.workers.DemWorkers;
import dev.simoom.coupler.workers.FluidTransfer;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.FluidState;
import dev.simoom.proto.v1.FluidStep;
import dev.simoom.proto.v1.RestoreFluid;
import dev.simoom.proto.v1.SaveFluid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The fluid solver as the step loop sees it, for one epoch. Once the workers are loaded, call {@link #start} or {@link
 * #resume}; then for each coupling step {@link #beforeParticles}, the workers' step, and {@link #afterParticles}.
 */
public final class FluidCoupling {
    private static final String SAVED = "fluid.solver.";

    /**
     * The solver's latest state. The impulse and heat from the boundaries are those of the last step.
     *
     * @param mesh absent with points exchange, and then there are no fields
     * @param held the momentum that has left the particles or the solver and not yet reached the other
     * @param mass 0 if the solver does not report it
     * @param busySeconds how long it worked on the step
     */
    public record State(
            Optional<FluidMesh> mesh,
            Supplier<Map<FluidField, double[]>> wholeFields,
            Vec3 momentum,
            Vec3 held,
            Vec3 boundaryImpulse,
            double enthalpy,
            double boundaryHeat,
            WallReport walls,
            double conductedHeat,
            double mass,
            double boundaryMass,
            double busySeconds) {
        /** The fields over the mesh. They may have to be fetched, so call it on the coupler's thread, before the next step. */
        public Map<FluidField, double[]> fields() {
            return wholeFields.get();
        }

        /** As {@link #fields}, for a reader that seldom needs them. Nothing is fetched until the map is read. */
        public Map<FluidField, double[]> fieldsOnDemand() {
            return new FieldsOnDemand(wholeFields);
        }

        /** A field over the mesh that the case is known to have. The array is never written to again. */
        public double[] field(FluidField field) {
            return Objects.requireNonNull(fields().get(field), field.array());
        }
    }

    private final FieldMapping mapping;
    private final SolverRanks ranks;
    private final Box bounds;
    private final CouplingScheme scheme;
    private final ReportedTotals totals;
    private final int wallCount;
    /** How far outside the mesh a particle's centre may lie. */
    private final double margin;

    /**
     * @param received the solver's mesh; if absent, this waits for it
     * @throws InputException if the mesh is not valid
     */
    public FluidCoupling(
            ParticipantRegistry registry, Case spec, Scales scales, Optional<MeshParts> received, int threads) {
        FluidSpec fluid = spec.fluid().orElseThrow();
        ranks = new SolverRanks(registry, fluid);
        MeshParts parts = received.orElseGet(() -> new MeshParts(ranks, fluid.points()));
        parts.requirePeriods(spec.domain());
        bounds = parts.bounds();
        scheme = spec.parallelCoupling() ? new ParallelExplicit() : new SerialExplicit();
        totals = new ReportedTotals(fluid.isExternal());
        wallCount = spec.walls().size();
        margin = scales.largestRadius();
        mapping = fluid.points()
                ? new PointMapping(ranks, parts, spec, scales)
                : new CellMapping(ranks, parts.join(spec.domain()), spec, scales, new CellThreads(threads));
    }

    public FluidTransfer transfer() {
        return mapping;
    }

    public ReportedTotals totals() {
        return totals;
    }

    /** Absent with points exchange. */
    public Optional<FluidMesh> mesh() {
        return mapping.mesh();
    }

    /** In each cell, as the particles lie now; empty unless the flow is volume-averaged. */
    public double[] voidFraction() {
        return ((CellMapping) mapping).voids();
    }

    /** Carries the fields of the solver's last state from the cells to all the mesh's nodes. */
    public ConvectedFluid atNodes(ConvectedFluid cells) {
        return ((CellMapping) mapping).atNodes(cells);
    }

    /** Adds heat for the solver's next step (J in each cell of the mesh). Until it is sent, checkpoints keep it. */
    public void addHeat(double[] joules) {
        ((CellMapping) mapping).addHeat(joules);
    }

    /** @throws InputException if the mesh does not cover the particles */
    public State start(DemWorkers workers) {
        return start(workers, 0, 0);
    }

    /** @param fullMesh whether the run began on a mesh with faces, which must then stay the same for any solver */
    public State resume(DemWorkers workers, long step, double time, Sections saved, boolean fullMesh) {
        boolean same = mapping.restore(saved) && saved.longs("fluid.ranks")[0] == ranks.size();
        boolean restorable = ranks.can(FluidCapability.FLUID_CAPABILITY_CHECKPOINTS) && saved.has(SAVED + 0);
        totals.restore(saved);
        if (!same && (restorable || fullMesh)) {
            throw new InputException("the mesh of " + ranks.name() + ", or its division among " + ranks.size()
                    + " rank(s), is not the one in the checkpoint, which has " + saved.longs("fluid.ranks")[0]
                    + " rank(s). Start the solver as before, or start a new run.");
        }
        State first = start(workers, step, time);
        if (!restorable) {
            RunLog.logger(FluidCoupling.class)
                    .warn("the checkpoint cannot restore {}, so it goes on from its own starting fields", ranks.name());
            return first;
        }
        RestoreFluid restore =
                RestoreFluid.newBuilder().setStep(step).setTime(time).build();
        ranks.send(
                Envelope.newBuilder().setRestoreFluid(restore),
                rank -> new Payload().putBlocks("state", saved.blocks(SAVED + rank)));
        return state(ranks.await(Envelope.BodyCase.FLUID_STATE), time, 0);
    }

    /** Under parallel coupling, this starts the solver's step. */
    public void beforeParticles(DemWorkers workers, ParticleBatch inserted, long step, double time, double duration) {
        uncovered(workers).ifPresent(why -> {
            throw new RunFailedException(why);
        });
        mapping.prepare(workers, inserted, duration);
        scheme.beforeParticles(solverStep(step, time, duration));
    }

    /** Returns once the solver has taken the step. */
    public State afterParticles(long step, double time, double duration) {
        return scheme.afterParticles(solverStep(step, time, duration));
    }

    /** Names the coupling as the cause of a step's failure, if it had begun to oscillate. */
    public RunFailedException explain(RunFailedException failure) {
        String seen = String.valueOf(failure.getMessage());
        return mapping.oscillation()
                .filter(cause -> !cause.equals(seen))
                .map(cause -> new RunFailedException(cause + " It led to this: " + seen))
                .orElse(failure);
    }

    public void save(Sections state) {
        mapping.save(state);
        totals.save(state);
        state.putLongs("fluid.ranks", ranks.size());
        if (!ranks.can(FluidCapability.FLUID_CAPABILITY_CHECKPOINTS)) {
            return;
        }
        ranks.send(Envelope.newBuilder().setSaveFluid(SaveFluid.getDefaultInstance()), rank -> new Payload());
        List<Message> answers = ranks.await(Envelope.BodyCase.SAVED_FLUID);
        for (int rank = 0; rank < ranks.size(); rank++) {
            try {
                state.putBlocks(SAVED + rank, answers.get(rank).payload().blocks("state"));
            } catch (ProtocolException e) {
                throw ranks.brokeProtocol(rank, e);
            }
        }
    }

    /** For the summary. */
    public Map<String, Object> describe() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("ranks", ranks.size());
        mapping.describe(summary);
        return summary;
    }

    private State start(DemWorkers workers, long step, double time) {
        uncovered(workers).ifPresent(why -> {
            throw new InputException(why);
        });
        return state(ranks.start(step, time, mapping.startArrays()), time, 0);
    }

    private CouplingScheme.SolverStep solverStep(long step, double time, double duration) {
        FluidStep command = FluidStep.newBuilder()
                .setStep(step)
                .setTime(time)
                .setDuration(duration)
                .build();
        return new CouplingScheme.SolverStep() {
            @Override
            public void start() {
                ranks.send(Envelope.newBuilder().setFluidStep(command), mapping.sources(duration));
            }

            @Override
            public State await() {
                return state(ranks.await(Envelope.BodyCase.FLUID_STATE), time + duration, duration);
            }
        };
    }

    private State state(List<Message> states, double time, double duration) {
        states.stream()
                .flatMap(state -> state.envelope().getFluidState().getWarningsList().stream())
                .sorted()
                .distinct()
                .forEach(warning -> RunLog.logger(FluidCoupling.class).warn("the fluid solver warns: " + warning));
        Supplier<Map<FluidField, double[]>> fields = mapping.receive(states, time, duration);
        State next = new State(
                mesh(),
                fields,
                ranks.vector(states, "momentum", FluidState::getMomentumList).orElse(Vec3.ZERO),
                mapping.held(),
                ranks.vector(states, "boundary_impulse", FluidState::getBoundaryImpulseList)
                        .orElse(Vec3.ZERO),
                ranks.number(states, "enthalpy", FluidState::getEnthalpy),
                ranks.number(states, "boundary_heat", FluidState::getBoundaryHeat),
                WallReport.read(ranks, states, wallCount),
                ranks.number(states, "conducted_heat", FluidState::getConductedHeat),
                ranks.number(states, "mass", FluidState::getMass),
                ranks.number(states, "boundary_mass", FluidState::getBoundaryMass),
                states.stream()
                        .mapToDouble(state -> state.envelope().getFluidState().getBusySeconds())
                        .filter(Double::isFinite)
                        .reduce(0, Math::max));
        totals.note(
                next,
                states.stream()
                        .anyMatch(state -> state.envelope().getFluidState().getBoundaryTotalsUnknown()));
        return next;
    }

    private Optional<String> uncovered(DemWorkers workers) {
        Box particles = workers.bounds();
        Box reach = bounds.grow(margin);
        if (particles.size(0) < 0
                || Stream.of(particles.min(), particles.max()).allMatch(at -> reach.contains(at.x(), at.y(), at.z()))) {
            return Optional.empty();
        }
        return Optional.of("the mesh of " + ranks.name() + " does not cover the particles: it spans " + bounds
                + ", and they span " + particles
                + ". Check that the mesh is in metres, then enlarge it, or shrink the domain or add a sink to fit it.");
    }
}
