package dev.simoom.coupler.fluid;

import dev.simoom.core.mesh.CellRanges;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array over all cells or nodes that is known in only some cells, and is NaN in the others. It is reused from step to step. */
public final class PartialArray {
    private final double[] values;
    private final int components;
    private @Nullable CellRanges known;

    public PartialArray(int places, int components) {
        this.components = components;
        values = new double[places * components];
        Arrays.fill(values, Double.NaN);
    }

    /** Returns the array, for the caller to fill in these cells. */
    public double[] on(CellRanges cells) {
        if (known != null && !known.equals(cells)) {
            known.fill(values, components, Double.NaN);
        }
        known = cells;
        return values;
    }
}
