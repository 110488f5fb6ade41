package dev.simoom.coupler.mapping;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.workers.DemWorkers;
import dev.simoom.coupler.workers.FluidTransfer;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** What passes between the DEM workers and the fluid solver: arrays over cells, or over particles. */
public sealed interface FieldMapping extends FluidTransfer permits CellMapping, PointMapping {
    /** Gets ready to {@link #pack} the fluid for a step of the particles, at whose start some have been inserted. */
    void prepare(DemWorkers workers, ParticleBatch inserted, double duration);

    /** The arrays of each rank's FluidStart. */
    IntFunction<Payload> startArrays();

    /** The arrays of each rank's FluidStep, from the reports last unpacked. */
    IntFunction<Payload> sources(double duration);

    /**
     * Takes the ranks' states, and returns their fields over the mesh. Those may have to be fetched from the solver, so they must
     * first be read before its next step.
     *
     * @param time that they stand at
     * @param duration of the step that they end; 0 if none
     */
    Supplier<Map<FluidField, double[]>> receive(List<Message> states, double time, double duration);

    /** The momentum in transit between the particles and the solver, apart from a step's sources yet to be sent. */
    Vec3 held();

    /** Present if the coupling has begun to oscillate, which is then the likely cause of any failure. */
    default Optional<String> oscillation() {
        return Optional.empty();
    }

    void save(Sections state);

    /** Returns false, and does nothing, if the state belongs to another mesh. */
    boolean restore(Sections state);

    void describe(Map<String, Object> summary);
}
