package dev.simoom.client;

import dev.simoom.proto.link.Handshake;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.Role;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fluid solver's connection to a run; with several ranks, each has its own. One thread uses it, in this order:
 *
 * <pre>{@code
 * try (Participant participant = Participant.connect("127.0.0.1:7600", "my solver")) {
 *     participant.setMesh(Mesh.cartesian(min, max, nx, ny, nz));
 *     // write the fields that the case requires, and the momentum
 *     participant.initialize();
 *     while (participant.isCouplingOngoing()) {
 *         double dt = Math.min(stableStep, participant.getMaxTimeStepSize());
 *         participant.read(Source.FORCE, force);
 *         // solve, then write the fields and the momentum
 *         participant.advance(dt);
 *     }
 * }
 * }</pre>
 *
 * <p>A wrong argument throws {@link IllegalArgumentException} and a call out of order {@link IllegalStateException}.
 * Either one is reported to the coupler and closes the participant. A failure of the run or the connection throws {@link
 * CouplingException}. Units are SI, and totals are over this rank's part.
 */
public final class Participant implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Connection coupler;
    private final String caseText;
    private final Payload caseFiles;
    private final Setup setup;
    private final Steps steps;
    private final boolean checkpoints;
    private @Nullable Mesh mesh;
    private boolean initialized;

    private Participant(Handshake handshake, boolean checkpoints) {
        this.coupler = new Connection(handshake.link());
        this.caseText = handshake.welcome().getCaseText();
        this.caseFiles = handshake.files();
        this.setup = new Setup(handshake.welcome().getFluid(), coupler);
        this.steps = new Steps(coupler, setup);
        this.checkpoints = checkpoints;
    }

    /**
     * Joins the coupler at HOST:PORT on this machine, waiting up to five minutes for it to start. If the run has
     * a token, it is taken from SIMOOM_TOKEN.
     *
     * @param name what messages to the user call this solver
     */
    public static Participant connect(String address, String name, Capability... capabilities) {
        return connect(Transport.network(Security.builder().build()), address, name, capabilities);
    }

    /** Joins over the given transport: one with a token and TLS, or the one within this JVM. */
    public static Participant connect(Transport transport, String address, String name, Capability... capabilities) {
        return connect(transport, address, name, 0, 1, capabilities);
    }

    /** Joins as one of several ranks, counted from 0. All must declare the same capabilities. */
    public static Participant connect(
            Transport transport, String address, String name, int rank, int rankCount, Capability... capabilities) {
        Hello.Builder hello = Hello.newBuilder()
                .setRole(Role.ROLE_FLUID)
                .setName(name)
                .setRank(rank)
                .setRankCount(rankCount)
                .addCapabilities(FluidCapability.FLUID_CAPABILITY_CELL_RANGES);
        for (Capability capability : capabilities) {
            hello.addCapabilities(FluidCapability.valueOf("FLUID_CAPABILITY_" + capability.name()));
        }
        try {
            return new Participant(
                    Handshake.join(transport, address, hello, PATIENCE),
                    List.of(capabilities).contains(Capability.CHECKPOINTS));
        } catch (LinkLostException e) {
            throw new CouplingException(String.valueOf(e.getMessage()));
        }
    }

    /** The case as YAML, with defaults filled in. */
    public String getCaseText() {
        return caseText;
    }

    /**
     * The bytes of a file that the case names, if the coupler sent it. It sends the STL of each wall that bounds the fluid.
     *
     * @param key such as {@code walls[0].stl.file}
     */
    public Optional<byte[]> getCaseFile(String key) {
        return caseFiles.has(key) ? Optional.of(caseFiles.bytes(key)) : Optional.empty();
    }

    public Setup getSetup() {
        return setup;
    }

    /** Whether the case needs this field. Writing one that it has no use for does no harm, and sends nothing. */
    public boolean requires(Field field) {
        return setup.fields().contains(field.array);
    }

    /** Describes this rank's cells. Call it once, before any array is read or written. */
    public void setMesh(Mesh mesh) {
        coupler.require(this.mesh == null, "setMesh must be called once, before initialize");
        if (mesh.mistake.isPresent()) {
            throw coupler.refuse("the fluid's mesh is invalid: " + mesh.mistake.get());
        }
        this.mesh = mesh;
        steps.cells = mesh.cells;
        coupler.send(Envelope.newBuilder().setMeshPart(mesh.part), mesh.arrays);
    }

    /**
     * Needs {@link Capability#CHECKPOINTS}. The hooks run inside {@link #initialize} and {@link #advance}, between
     * coupling steps, so keep no solver state in local variables across those calls.
     *
     * @param save returns bytes from which the solver can continue exactly as if it had never stopped
     * @param restore goes back to such bytes, then writes the fields and totals again
     */
    public void setCheckpointHooks(Supplier<byte[]> save, Consumer<byte[]> restore) {
        coupler.require(checkpoints, "setCheckpointHooks needs Capability.CHECKPOINTS to be passed to connect");
        coupler.require(!initialized, "setCheckpointHooks must be called before initialize");
        steps.hooks = new Steps.Hooks(save, restore);
    }

    /**
     * For points exchange. The sampler runs inside {@link #initialize} and {@link #advance}, before each coupling step. It
     * takes positions, three values a point, and {@linkplain #write writes} the fields at them.
     */
    public void setSampler(Consumer<double[]> sampler) {
        coupler.require(!initialized, "setSampler must be called before initialize");
        steps.sampler = sampler;
    }

    /**
     * Copies a field. Those that the case {@link #requires} must be written before {@link #initialize} and before each
     * coupling step ends; with points exchange, in the sampler instead.
     */
    public void write(Field field, double[] values) {
        requireOpen(field.array);
        Mesh cells = mesh(field.array + " was written");
        boolean sampling = steps.sampledPoints() >= 0;
        coupler.require(
                sampling || !(setup.exchangesPoints() || field == Field.FOUND),
                field.array + " was written outside the sampler of a case with points exchange");
        checkLength(field.array, values, field.components, sampling ? steps.sampledPoints() : cells.cells);
        if (!requires(field) && !field.isOptional()) {
            return;
        }
        coupler.requireFinite(
                field.array,
                values,
                field.components,
                place -> sampling ? "at point " + place : "in " + cells.describe(place));
        steps.write(field, values);
    }

    /**
     * Copies a field's values on the {@linkplain Faces boundary faces} of a {@linkplain Mesh#polyhedral polyhedral} mesh.
     * This is optional: without it, walls are at rest and other values are those of the adjacent cell. Once written, the
     * values are due whenever the fields are, on all ranks. The pressure gradient has no boundary values.
     */
    public void writeBoundary(Field field, double[] values) {
        String array = "boundary_" + field.array;
        requireOpen(array);
        Mesh part = mesh(array + " was written");
        coupler.require(!setup.exchangesPoints(), array + " is not part of points exchange");
        coupler.require(part.hasFaces(), array + " was written, but the mesh has no faces. Use Mesh.polyhedral");
        if (!field.hasBoundaryValues()) {
            throw coupler.refuse(field.array + " has no boundary values");
        }
        coupler.requireLength(array, values, field.components, part.boundaryFaceCount(), "boundary faces");
        if (requires(field) || field.isOptional()) {
            coupler.requireFinite(array, values, field.components, face -> "on boundary face " + face);
            steps.boundaryArrays.add(array);
            steps.outgoing().fields.putDoubles(array, values);
        }
    }

    /** The fluid's momentum (kg m/s), for the run's balance. Write it before each coupling step ends, and at the start. */
    public void writeMomentum(double x, double y, double z) {
        checkVector("momentum", x, y, z);
        steps.outgoing().setMomentum(x, y, z);
    }

    /**
     * Adds to the impulse on the fluid in this coupling step (N s) from everything except the particles: pressure, stress
     * and flow at the boundaries, and body forces. Count the pressure as if it acted on whole cells.
     */
    public void addBoundaryImpulse(double x, double y, double z) {
        checkVector("boundary impulse", x, y, z);
        steps.outgoing().addBoundaryImpulse(x, y, z);
    }

    /**
     * Adds to the impulse from the particles in this coupling step that is not in {@link Source#IMPULSE} (N s): the sum
     * over cells of dt [-K (u - u0) + (1 - void fraction) V grad p]. If it is never called, the coupler computes it
     * from the fields, as for one backward Euler step.
     */
    public void addImplicitImpulse(double x, double y, double z) {
        checkVector("implicit impulse", x, y, z);
        steps.outgoing().addImplicitImpulse(x, y, z);
    }

    /** The fluid's enthalpy above any fixed level (J). If heat is exchanged, write it along with the momentum. */
    public void writeEnthalpy(double joules) {
        checkNumber("enthalpy", joules);
        steps.outgoing().setEnthalpy(joules);
    }

    /** Adds to the heat that has entered through the boundaries in this coupling step, by conduction and flow (J). */
    public void addBoundaryHeat(double joules) {
        checkNumber("boundary heat", joules);
        steps.outgoing().addBoundaryHeat(joules);
    }

    /** Optional: adds to the part of the boundary heat that was conducted (J). A receiver's balance counts the rest as advected. */
    public void addConductedHeat(double joules) {
        checkNumber("conducted heat", joules);
        steps.outgoing().addConductedHeat(joules);
    }

    /** Optional: the fluid's mass (kg). If the first state has it, every state must, and the run reports its balance. */
    public void writeMass(double kilograms) {
        checkNumber("mass", kilograms);
        steps.outgoing().setMass(kilograms);
    }

    /** Adds to the net mass that has entered through the boundaries in this coupling step (kg). */
    public void addBoundaryMass(double kilograms) {
        checkNumber("boundary mass", kilograms);
        steps.outgoing().addBoundaryMass(kilograms);
    }

    /**
     * For a solver that sees the case's walls: what passed between them and the fluid in this coupling step. It is for the
     * results only, so count it in the boundary impulse and heat too.
     *
     * @param impulses of the fluid on each of the case's walls, in their order, three numbers a wall (N s)
     * @param heat five numbers for each piece of a wall: the wall's index, a point on it, and its heat into the fluid (J)
     */
    public void writeWallLoads(double[] impulses, double[] heat) {
        requireOpen("wall loads");
        coupler.requireFinite("wall_impulse", impulses, 3, wall -> "on wall " + wall);
        coupler.requireFinite("wall_heat", heat, 5, piece -> "on piece " + piece);
        steps.outgoing().fields.putDoubles("wall_impulse", impulses).putDoubles("wall_heat", heat);
    }

    /**
     * Says that the solver cannot compute the boundary impulse or the boundary heat. The run then reports its balances
     * as not checked. One call holds for the rest of the run.
     */
    public void markBoundaryTotalsUnknown() {
        steps.boundaryTotalsUnknown = true;
    }

    /**
     * Gives the user a warning, which the run prints and keeps in its summary. It is sent with the next fields. A text
     * is sent only once, so leave changing values out of it.
     */
    public void warn(String warning) {
        steps.warn(warning);
    }

    /** Sends the initial fields, and waits for the first coupling step. */
    public void initialize() {
        coupler.require(!initialized, "initialize must be called once");
        mesh("initialize was called");
        coupler.require(
                !checkpoints || steps.hooks != null,
                "Capability.CHECKPOINTS needs setCheckpointHooks before initialize");
        coupler.require(
                !setup.exchangesPoints() || steps.sampler != null,
                "points exchange needs setSampler before initialize");
        initialized = true;
        steps.start();
    }

    public boolean isCouplingOngoing() {
        coupler.require(initialized || coupler.hasEnded(), "isCouplingOngoing was called before initialize");
        return !coupler.hasEnded();
    }

    /** What is left of this coupling step (s). */
    public double getMaxTimeStepSize() {
        requireCoupling("getMaxTimeStepSize was called");
        return steps.timeLeft();
    }

    /** The time that the solver has reached (s). It goes back when the run is rolled back. */
    public double getTime() {
        return steps.time();
    }

    /** The number of coupling steps that are done. */
    public long getStep() {
        return steps.done();
    }

    /** With points exchange, how many particles this rank has in this coupling step; else 0. */
    public int getParticleCount() {
        requireCoupling("getParticleCount was called");
        return steps.particleCount();
    }

    /**
     * Fills the array with this coupling step's source. Only the void fraction can be read before {@link #initialize}.
     * That waits until all ranks have set their meshes and the particles are in place.
     */
    public void read(Source source, double[] into) {
        if (initialized || source != Source.VOID_FRACTION) {
            requireCoupling(source.array + " was read");
        }
        int cells = mesh(source.array + " was read").cells;
        boolean points = setup.exchangesPoints();
        coupler.require(
                source.isOffered(points),
                source.array + " is not part of " + (points ? "points" : "cells") + " exchange");
        checkLength(source.array, into, source.components, points ? getParticleCount() : cells);
        steps.read(source, into);
    }

    /**
     * Says that the solver has taken a step, of at most {@link #getMaxTimeStepSize}. If that ends the coupling step, the
     * fields are sent and the call waits for the particles.
     */
    public void advance(double timeStep) {
        requireCoupling("advance was called");
        steps.advance(timeStep);
    }

    /** Ends the run because the solution has gone unstable. Say where, and the likely cause. */
    public void reportUnstable(String message) {
        coupler.fail(Failure.Kind.KIND_UNSTABLE, message);
    }

    /** Ends the run because the solver cannot run this case. Name the key, its value and how to fix it. */
    public void reportBadInput(String message) {
        coupler.fail(Failure.Kind.KIND_BAD_INPUT, message);
    }

    /** Leaves the run. If it is still going, the coupler treats the solver as lost. */
    @Override
    public void close() {
        coupler.leave();
    }

    private Mesh mesh(String what) {
        coupler.require(mesh != null, what + " before setMesh");
        return Objects.requireNonNull(mesh);
    }

    private void checkLength(String name, double[] values, int components, int places) {
        coupler.requireLength(name, values, components, places, setup.exchangesPoints() ? "points" : "cells");
    }

    private void checkVector(String name, double x, double y, double z) {
        requireOpen(name);
        if (!(Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z))) {
            throw coupler.notFinite(name + " is (" + x + ", " + y + ", " + z + ")");
        }
    }

    private void checkNumber(String name, double value) {
        requireOpen(name);
        if (!Double.isFinite(value)) {
            throw coupler.notFinite(name + " is " + value);
        }
    }

    /** A run that is stopped while the solver sets up is no mistake of the solver's. */
    private void requireOpen(String name) {
        coupler.require(!initialized || !coupler.hasEnded(), name + " was written after the run had ended");
    }

    private void requireCoupling(String what) {
        coupler.require(!coupler.hasEnded(), what + " after the run had ended");
        coupler.require(initialized, what + " before initialize");
    }
}
