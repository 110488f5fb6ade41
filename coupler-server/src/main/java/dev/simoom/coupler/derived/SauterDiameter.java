package dev.simoom.coupler.derived;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Spreading;
import java.util.Arrays;
import java.util.List;

/**
 * The Sauter mean diameter of the particles in each cell: the sum of their volumes V over the sum of V/d. Both sums are spread
 * as the void fraction is.
 */
public final class SauterDiameter {
    /** Interpolation reaches cells without particles. Each borrows this share of its neighbours' sums, several times. */
    private static final double BORROWED = 1e-6;

    private static final int SWEEPS = 3;

    private final CellSums sums;
    private final Spreading spreading;
    /** Neighbours, two entries a pair. */
    private final IntArrayList pairs = new IntArrayList();

    /** @param diameter for which deposits are spread */
    public SauterDiameter(FluidMesh mesh, Domain domain, double diameter) {
        sums = new CellSums(mesh, 2, domain);
        spreading = Spreading.of(mesh, diameter);
        mesh.forEachNeighbours((cell, other, distance) -> pairs.add(cell, other));
    }

    /**
     * A cell that is far from any particle takes the mean of them all. Without particles, it is 0.
     *
     * @param deposits each worker's {@link dev.simoom.core.exchange.Reactions#SIZES}
     */
    public double[] of(List<long[]> deposits) {
        deposits.forEach(sums::add);
        double[] both = sums.take();
        spreading.spread(both, 2);
        double[] totals = new double[2];
        for (int at = 0; at < both.length; at++) {
            totals[at % 2] += both[at];
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] before = both.clone();
            for (int end = 0; end < pairs.size(); end++) {
                int cell = 2 * pairs.get(end);
                int other = 2 * pairs.get(end ^ 1);
                both[cell] += BORROWED * before[other];
                both[cell + 1] += BORROWED * before[other + 1];
            }
        }
        double overall = totals[1] > 0 ? totals[0] / totals[1] : 0;
        double[] diameters = new double[both.length / 2];
        Arrays.setAll(
                diameters,
                cell -> both[2 * cell] > 0 && both[2 * cell + 1] > 0 ? both[2 * cell] / both[2 * cell + 1] : overall);
        return diameters;
    }
}
