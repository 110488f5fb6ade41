package dev.simoom.coupler.workers;

import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import java.util.List;
import java.util.Optional;

/** The fluid's part of the DEM workers' commands and reports. */
public interface FluidTransfer {
    /** Absent with points exchange. */
    Optional<FluidMesh> mesh();

    /** Adds the mesh around one worker's particles to its command, if it does not hold that yet. */
    default void packMesh(int worker, Bounds particles, Payload command) {}

    /** Adds the fluid around one worker's particles to its command. */
    void pack(int worker, Bounds particles, Payload command);

    /**
     * @param removed in id order, the particles that left at the end of the step
     * @param duration of the workers' step; 0 if they have only been loaded
     */
    void unpack(List<Message> reports, StepTotals totals, ParticleBatch removed, double duration);
}
