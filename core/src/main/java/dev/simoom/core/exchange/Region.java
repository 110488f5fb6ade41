package dev.simoom.core.exchange;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import java.util.List;
import java.util.stream.IntStream;

/** A worker's part of space. Distances from it are the largest along any axis, to the nearest periodic image. */
public final class Region {
    private final double[] min = new double[3];
    private final double[] max = new double[3];
    private final double[] period = new double[3];

    private Region(Box box, Domain domain) {
        for (int axis = 0; axis < 3; axis++) {
            min[axis] = box.min().get(axis);
            max[axis] = box.max().get(axis);
            period[axis] = domain.period(axis);
        }
    }

    /** By rank. */
    public static List<Region> all(Partition partition, Domain domain) {
        return IntStream.range(0, partition.parts())
                .mapToObj(part -> new Region(partition.region(part, domain), domain))
                .toList();
    }

    public double distance(Region other) {
        double distance = 0;
        for (int axis = 0; axis < 3; axis++) {
            distance = Math.max(distance, gap(axis, other.min[axis], other.max[axis]));
        }
        return distance;
    }

    /** @param at where a point's coordinates begin in the array */
    public double distance(double[] x, int at) {
        return Math.max(gap(0, x[at], x[at]), Math.max(gap(1, x[at + 1], x[at + 1]), gap(2, x[at + 2], x[at + 2])));
    }

    /** Whether a point is inside, and further than a depth from every face. */
    public boolean holds(double[] x, int at, double depth) {
        return x[at] > min[0] + depth
                && x[at] < max[0] - depth
                && x[at + 1] > min[1] + depth
                && x[at + 1] < max[1] - depth
                && x[at + 2] > min[2] + depth
                && x[at + 2] < max[2] - depth;
    }

    private double gap(int axis, double low, double high) {
        double direct = Math.max(low - max[axis], min[axis] - high);
        if (direct <= 0 || period[axis] == Double.POSITIVE_INFINITY) {
            return Math.max(0, direct);
        }
        double around = period[axis] - (Math.max(high, max[axis]) - Math.min(low, min[axis]));
        return Math.max(0, Math.min(direct, around));
    }
}
