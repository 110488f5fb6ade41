package dev.simoom.dem.drag;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one worker's particles do to a solved fluid, as the arrays that {@link Reactions} names. */
public interface Feedback {
    /** Turns one worker's largest term into a bound on any sum over all workers' particles. All must call it alike. */
    interface SumBound {
        double of(double largest);
    }

    /** The reaction to this step's forces and torques. Call it before any particle is removed. */
    void addDrag(Map<String, long[]> arrays, StepTotals totals, SumBound bound);

    /** The particles' volume in each cell now, if the flow is volume-averaged. */
    void addVolume(Map<String, long[]> arrays);

    /** @param mesh null for points exchange */
    static Feedback of(
            Case spec, @Nullable FluidMesh mesh, ParticleArrays particles, FluidForces forces, Scales scales) {
        return mesh == null ? new PointFeedback(particles) : new CellFeedback(spec, mesh, particles, forces, scales);
    }
}
