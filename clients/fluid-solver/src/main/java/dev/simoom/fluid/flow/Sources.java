package dev.simoom.fluid.flow;

import dev.simoom.core.spec.fluid.FluidSpec;
import java.util.Arrays;

/**
 * The particles' source terms for the fluid in one coupling step, by cell. An array that a case does not use is empty.
 */
public final class Sources {
    /** Three components a cell (N s). */
    public final double[] impulse;
    /** K in a further force −K (u − u₀), where u₀ is the velocity at the start of the step (kg/s). */
    public final double[] dragCoefficient;
    /** At the end of the step. */
    public final double[] voidFraction;
    /** In J. */
    public final double[] heat;

    /** Starts with no particles. The fluid must have a grid. */
    public Sources(FluidSpec fluid) {
        int cells = fluid.grid().orElseThrow().cellCount();
        impulse = new double[3 * cells];
        dragCoefficient = new double[cells];
        voidFraction = new double[fluid.isVolumeAveraged() ? cells : 0];
        Arrays.fill(voidFraction, 1);
        heat = new double[fluid.thermal().isPresent() ? cells : 0];
    }

    boolean hasImplicitDrag() {
        for (double coefficient : dragCoefficient) {
            if (coefficient != 0) {
                return true;
            }
        }
        return false;
    }
}
