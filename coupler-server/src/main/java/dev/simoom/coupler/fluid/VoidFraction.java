package dev.simoom.coupler.fluid;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Spreading;
import java.util.stream.IntStream;

/**
 * Turns the solid volume deposited on cells into a void fraction, without losing any of it.
 *
 * <p>The volume is first {@linkplain Spreading spread} over small cells. A cell that is then too full passes its excess to its
 * neighbours. Only what finds no room is clipped.
 */
public final class VoidFraction {
    private static final int MAX_SWEEPS = 32;

    /**
     * @param limited whether any cell was too full
     * @param clipped the share of all solid volume that found no room
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    public record Result(double[] values, double lowest, boolean limited, double clipped) {}

    private final double minimum;
    private final double[] volumes;
    /** Neighbours, two entries a pair. */
    private final int[] pairs;

    private final int[] degrees;
    private final Spreading spreading;
    private final CellRanges all;

    /** @param diameter for which deposits are spread */
    public VoidFraction(FluidMesh mesh, double diameter, double minimum, CellRanges all) {
        this.all = all;
        this.minimum = minimum;
        volumes = IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).toArray();
        degrees = new int[volumes.length];
        IntArrayList ends = new IntArrayList();
        mesh.forEachNeighbours((cell, other, distance) -> {
            ends.add(cell, other);
            degrees[cell]++;
            degrees[other]++;
        });
        pairs = ends.toArray();
        spreading = Spreading.of(mesh, diameter).on(all.threads());
    }

    /** @param solid the volume in each cell; it is used up */
    public Result of(double[] solid) {
        double[] scratch = new double[solid.length];
        spreading.spread(solid, 1);
        int spills = 0;
        while (spills < MAX_SWEEPS && spill(solid, scratch)) {
            spills++;
        }
        double[] sums = all.sum(2, (from, to, part) -> {
            for (int cell = from; cell < to; cell++) {
                part[0] += solid[cell];
                part[1] += solid[cell] > room(cell) ? solid[cell] - room(cell) : 0;
            }
        });
        double lowest = 1;
        for (double[] least :
                all.collect(() -> new double[] {1}, (from, to, part) -> setVoids(from, to, solid, scratch, part))) {
            lowest = Math.min(lowest, least[0]);
        }
        double clipped = sums[1];
        return new Result(scratch, lowest, spills > 0 || clipped > 0, clipped > 0 ? clipped / sums[0] : 0);
    }

    private void setVoids(int from, int to, double[] solid, double[] voids, double[] lowest) {
        for (int cell = from; cell < to; cell++) {
            double free = 1 - solid[cell] / volumes[cell];
            voids[cell] = free > 1 ? 1 : free < minimum ? minimum : free;
            if (voids[cell] < lowest[0]) {
                lowest[0] = voids[cell];
            }
        }
    }

    private double room(int cell) {
        return (1 - minimum) * volumes[cell];
    }

    /** Returns whether any cell had an excess to pass on. */
    private boolean spill(double[] solid, double[] shares) {
        double[] tooFull = all.sum(1, (from, to, count) -> {
            for (int cell = from; cell < to; cell++) {
                shares[cell] = 0;
                if (solid[cell] > room(cell) && degrees[cell] > 0) {
                    shares[cell] = (solid[cell] - room(cell)) / degrees[cell];
                    count[0]++;
                }
            }
        });
        boolean any = tooFull[0] > 0;
        for (int pair = 0; any && pair < pairs.length / 2; pair++) {
            move(solid, pair, shares[pairs[2 * pair]] - shares[pairs[2 * pair + 1]]);
        }
        return any;
    }

    private void move(double[] solid, int pair, double volume) {
        solid[pairs[2 * pair]] -= volume;
        solid[pairs[2 * pair + 1]] += volume;
    }
}
