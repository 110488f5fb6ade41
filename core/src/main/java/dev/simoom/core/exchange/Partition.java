package dev.simoom.core.exchange;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A domain decomposition by recursive bisection: among workers, and again among each worker's threads. It affects only
 * who does the work, never the result.
 */
public final class Partition {
    /** A sample holds x, y, z and load for each of its particles. */
    public static final int SAMPLE_STRIDE = 4;

    /** All of space as one part. */
    public static final Partition WHOLE = new Partition(1);

    // The cut that splits parts [first, end) at their middle part m is stored at index m - 1.
    private final int[] axes;
    private final double[] cuts;

    private Partition(int parts) {
        axes = new int[parts - 1];
        cuts = new double[parts - 1];
    }

    /**
     * Cuts the domain so that the parts carry equal loads.
     *
     * @param range how far from a cut a particle adds work on both sides
     */
    public static Partition bisect(double[] sample, int parts, Domain domain, double range) {
        Partition partition = new Partition(parts);
        partition.split(0, parts, new LoadSample(sample, domain, range), domain.box());
        return partition;
    }

    public int parts() {
        return axes.length + 1;
    }

    /** The axis of the first cut; z if there is none. */
    public int firstAxis() {
        return parts() == 1 ? 2 : axes[parts() / 2 - 1];
    }

    public int owner(double x, double y, double z) {
        int first = 0;
        int end = parts();
        while (end - first > 1) {
            int middle = (first + end) >>> 1;
            int axis = axes[middle - 1];
            if ((axis == 0 ? x : axis == 1 ? y : z) < cuts[middle - 1]) {
                end = middle;
            } else {
                first = middle;
            }
        }
        return first;
    }

    /**
     * A part's box. It is unbounded at a non-periodic face, since particles are removed only when the coupling step
     * ends.
     */
    public Box region(int part, Domain domain) {
        double far = Double.POSITIVE_INFINITY;
        Box box = new Box(
                Vec3.of(axis -> domain.isPeriodic(axis) ? domain.box().min().get(axis) : -far),
                Vec3.of(axis -> domain.isPeriodic(axis) ? domain.box().max().get(axis) : far));
        int first = 0;
        int end = parts();
        while (end - first > 1) {
            int middle = (first + end) >>> 1;
            box = side(box, middle, part < middle);
            if (part < middle) {
                end = middle;
            } else {
                first = middle;
            }
        }
        return box;
    }

    public List<Double> toList() {
        return IntStream.range(0, 2 * axes.length)
                .mapToObj(i -> i % 2 == 0 ? axes[i / 2] : cuts[i / 2])
                .toList();
    }

    public static Partition of(List<Double> values) {
        Partition partition = new Partition(values.size() / 2 + 1);
        Arrays.setAll(partition.axes, i -> values.get(2 * i).intValue());
        Arrays.setAll(partition.cuts, i -> values.get(2 * i + 1));
        return partition;
    }

    private void split(int first, int end, LoadSample points, Box box) {
        if (end - first < 2) {
            return;
        }
        int middle = (first + end) >>> 1;
        double share = (double) (middle - first) / (end - first);
        LoadSample.Cut best = points.bestCut(share, box);
        axes[middle - 1] = best.axis();
        cuts[middle - 1] = best.position();
        split(first, middle, points.side(best, true), side(box, middle, true));
        split(middle, end, points.side(best, false), side(box, middle, false));
    }

    private Box side(Box box, int middle, boolean lower) {
        Vec3 old = lower ? box.max() : box.min();
        Vec3 moved = Vec3.of(axis -> axis == axes[middle - 1] ? cuts[middle - 1] : old.get(axis));
        return lower ? new Box(box.min(), moved) : new Box(moved, box.max());
    }
}
