package dev.simoom.fluid;

import dev.simoom.client.Capability;
import dev.simoom.client.CouplingException;
import dev.simoom.client.Field;
import dev.simoom.client.Mesh;
import dev.simoom.client.Participant;
import dev.simoom.client.Setup;
import dev.simoom.client.Source;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.spec.fluid.FluidGridSpec;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.fluid.flow.FlowResources;
import dev.simoom.fluid.flow.FlowSolver;
import dev.simoom.fluid.flow.GatedFlow;
import dev.simoom.fluid.flow.Sources;
import dev.simoom.fluid.flow.UnstableFlowException;
import dev.simoom.proto.link.Transport;

/** Joins a run as its fluid solver, through the same library as any other solver. */
public final class BuiltinFluid {
    /**
     * Memory per cell for the sources, fields and saved state of dilute laminar flow, including the copies in transit.
     */
    private static final long EXCHANGED_BYTES_PER_CELL = 24 * Double.BYTES;

    private final Participant participant;
    private final FluidSpec fluid;
    private final boolean seesWalls;
    private final Sources sources;
    private final GatedFlow flow;
    // Reused for each field, since writing one copies it.
    private final double[] vectors;
    private final double[] scalars;

    private BuiltinFluid(Participant participant, Case spec, FluidGridSpec grid, ThreadPool pool) {
        this.participant = participant;
        fluid = spec.fluid().orElseThrow();
        requireMemory(spec, grid);
        seesWalls = spec.walls().stream().anyMatch(WallSpec::actsOnFluid);
        sources = new Sources(fluid);
        vectors = new double[3 * grid.cellCount()];
        scalars = new double[grid.cellCount()];
        Setup setup = participant.getSetup();
        participant.setMesh(
                grid.isUniform()
                        ? Mesh.cartesian(setup.domainMin(), setup.domainMax(), grid.nx(), grid.ny(), grid.nz())
                        : Mesh.stretched(
                                grid.axis(0).edges(),
                                grid.axis(1).edges(),
                                grid.axis(2).edges()));
        if (fluid.isVolumeAveraged()) {
            participant.read(Source.VOID_FRACTION, sources.voidFraction);
        }
        flow = new GatedFlow(
                spec,
                sources,
                file -> participant.getCaseFile(file.origin().key()).orElseGet(file::readBytes),
                pool);
    }

    /** As {@link #run(Transport, String, int)}, on one thread. */
    public static void run(Transport transport, String couplerAddress) {
        run(transport, couplerAddress, 1);
    }

    /**
     * Blocks until the run ends. Each exception's message is meant for the user, and the coupler already knows of it.
     *
     * @param threads the most that it may use
     * @throws CouplingException if the run fails elsewhere, or the coupler refuses this solver or is lost
     * @throws InputException if the case or a checkpoint does not suit this solver
     * @throws UnstableFlowException if the flow goes unstable
     */
    public static void run(Transport transport, String couplerAddress, int threads) {
        try (Participant participant = Participant.connect(
                transport,
                couplerAddress,
                "built-in fluid solver",
                Capability.CHECKPOINTS,
                Capability.VOIDAGE,
                Capability.IMPLICIT_DRAG,
                Capability.TURBULENCE,
                Capability.HEAT)) {
            try {
                solve(participant, CaseReader.parse(participant.getCaseText()), threads);
            } catch (InputException e) {
                participant.reportBadInput(String.valueOf(e.getMessage()));
                throw e;
            } catch (UnstableFlowException e) {
                UnstableFlowException placed = new UnstableFlowException("The fluid went unstable in step "
                        + (participant.getStep() + 1) + " (from t = " + participant.getTime() + " s): "
                        + e.getMessage());
                participant.reportUnstable(String.valueOf(placed.getMessage()));
                throw placed;
            }
        }
    }

    private static void solve(Participant participant, Case spec, int threads) {
        FluidGridSpec grid = spec.fluidGrid()
                .orElseThrow(() -> new InputException(
                        "This case has no fluid to solve for. Set fluid.solver: builtin, or start no fluid solver."));
        try (ThreadPool pool = new ThreadPool("fluid", FlowResources.usefulThreads(grid, threads))) {
            new BuiltinFluid(participant, spec, grid, pool).couple();
        }
    }

    private static void requireMemory(Case spec, FluidGridSpec grid) {
        long needed = FlowResources.bytesNeeded(spec) + EXCHANGED_BYTES_PER_CELL * grid.cellCount();
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new InputException("fluid.cells: " + grid.cellCount() + " cells need about " + (needed >> 20)
                    + " MB, but the fluid solver's heap is " + (heap >> 20)
                    + " MB. Use fewer cells, or raise the heap with SIMOOM_JAVA_OPTS=-Xmx...");
        }
    }

    private void couple() {
        participant.setCheckpointHooks(flow::save, this::restore);
        publish();
        participant.initialize();
        while (participant.isCouplingOngoing()) {
            double duration = participant.getMaxTimeStepSize();
            readSources();
            flow.advance(participant.getTime(), duration);
            publish();
            participant.advance(duration);
        }
    }

    private void readSources() {
        participant.read(Source.IMPULSE, sources.impulse);
        participant.read(Source.DRAG_COEFFICIENT, sources.dragCoefficient);
        if (fluid.isVolumeAveraged()) {
            participant.read(Source.VOID_FRACTION, sources.voidFraction);
        }
        if (fluid.thermal().isPresent()) {
            participant.read(Source.HEAT, sources.heat);
        }
    }

    private void restore(byte[] saved) {
        try {
            flow.restore(saved);
        } catch (InputException e) {
            // Report it here, or the library would treat it as a bug in the checkpoint hook.
            participant.reportBadInput(String.valueOf(e.getMessage()));
            throw e;
        }
        publish();
    }

    private void publish() {
        FlowSolver solver = flow.solver();
        solver.readCells(vectors, scalars);
        participant.write(Field.VELOCITY, vectors);
        participant.write(Field.PRESSURE, scalars);
        if (fluid.isVolumeAveraged()) {
            solver.readPressureGradient(vectors);
            participant.write(Field.PRESSURE_GRADIENT, vectors);
        }
        if (fluid.turbulence() != FluidSpec.Turbulence.NONE) {
            solver.readTurbulentEnergy(scalars);
            participant.write(Field.K, scalars);
            solver.readDissipation(scalars);
            participant.write(Field.EPSILON, scalars);
        }
        if (fluid.thermal().isPresent()) {
            solver.readTemperature(scalars);
            participant.write(Field.TEMPERATURE, scalars);
            participant.writeEnthalpy(solver.enthalpy());
            participant.addBoundaryHeat(solver.boundaryHeat());
            participant.addConductedHeat(solver.conductedHeat());
        }
        if (fluid.gas().isPresent()) {
            solver.readDensity(scalars);
            participant.write(Field.DENSITY, scalars);
            participant.writeMass(solver.mass());
            participant.addBoundaryMass(solver.boundaryMass());
        }
        if (seesWalls) {
            participant.writeWallLoads(solver.wallImpulses(), solver.wallHeat());
        }
        Vec3 momentum = solver.momentum();
        participant.writeMomentum(momentum.x(), momentum.y(), momentum.z());
        Vec3 boundary = solver.boundaryImpulse();
        participant.addBoundaryImpulse(boundary.x(), boundary.y(), boundary.z());
        Vec3 implicit = solver.implicitImpulse();
        participant.addImplicitImpulse(implicit.x(), implicit.y(), implicit.z());
    }
}
