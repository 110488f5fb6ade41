package dev.simoom.dem.drag;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.mesh.NodeWindows;
import dev.simoom.core.spec.Case;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.dem.state.ParticleArrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one worker's particles do to a solved fluid, as the arrays that {@link Reactions} names. */
public interface Feedback {
    /** Turns one worker's largest term into a bound on any sum over all workers' particles. All must call it alike. */
    interface SumBound {
        double of(double largest);
    }

    /**
     * The reaction to this step's forces and torques. Call it once, before any particle is removed.
     *
     * @param totals one for each thread that is to work
     */
    void addDrag(Map<String, long[]> arrays, List<StepTotals> totals, SumBound bound);

    /**
     * The particles' volume in each cell now, if the flow is volume-averaged.
     *
     * @param width how many threads are to work
     */
    void addVolume(Map<String, long[]> arrays, Box centres, int width);

    /** @param mesh null for points exchange */
    static Feedback of(
            Case spec,
            @Nullable NodeWindows mesh,
            ParticleArrays particles,
            FluidForces forces,
            Scales scales,
            ThreadPool pool) {
        return mesh == null
                ? new PointFeedback(particles)
                : new CellFeedback(spec, mesh, particles, forces, scales, pool);
    }
}
