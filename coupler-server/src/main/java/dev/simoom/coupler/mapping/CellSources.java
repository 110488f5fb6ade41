package dev.simoom.coupler.mapping;

import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.coupler.fluid.DragSplit;
import dev.simoom.proto.message.Payload;
import java.util.BitSet;
import java.util.Optional;

/**
 * What the solver is given for one step, over all cells.
 *
 * @param voids empty unless the flow is volume-averaged
 * @param heat empty if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
record CellSources(DragSplit.Sources drag, double[] voids, double[] heat) {
    /** The cells that have a source. Absent if they are more than half of all. */
    Optional<BitSet> cells(CellRanges all) {
        double[] impulse = drag.impulse();
        double[] coefficient = drag.coefficient().orElse(new double[0]);
        BitSet cells = (voids.length > 0 || heat.length > 0 ? all : drag.cells())
                .where(cell -> impulse[3 * cell] != 0
                        || impulse[3 * cell + 1] != 0
                        || impulse[3 * cell + 2] != 0
                        || (coefficient.length > 0 && coefficient[cell] != 0)
                        || (voids.length > 0 && voids[cell] != 1)
                        || (heat.length > 0 && heat[cell] != 0));
        return cells.cardinality() > all.size() / 2 ? Optional.empty() : Optional.of(cells);
    }

    /** The arrays of a rank's FluidStep, over some cells. */
    Payload of(RankCells cells, int rank) {
        Payload arrays = new Payload();
        cells.putRanges(arrays, "source_ranges", rank);
        cells.put(arrays, "impulse", drag.impulse(), 3, rank);
        drag.coefficient().ifPresent(coefficient -> cells.put(arrays, "drag_coefficient", coefficient, 1, rank));
        cells.put(arrays, FluidField.VOID_FRACTION.array(), voids, 1, rank);
        cells.put(arrays, "heat", heat, 1, rank);
        return arrays;
    }
}
