package dev.simoom.thermal.radiation.trace;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.thermal.scene.Spheres;
import dev.simoom.thermal.scene.Workers;
import java.util.Arrays;

/**
 * Which worker traces which part of a ray. A worker knows every sphere that reaches into its region, so it can find the
 * hits that lie there. A ray that crosses the region without one goes on to the next worker.
 */
public final class RayRegions {
    /** Spheres count as this much larger, to cover round-off. */
    static final double MARGIN = 1.0001;

    final int rank;
    /** Of all workers' spheres. */
    final double largestRadius;

    private final Partition partition;
    // This worker's region. It has no end at the domain's faces, periodic or not.
    private final double[] min = new double[3];
    private final double[] max = new double[3];
    // The box around all workers' spheres and their periodic images.
    private final double[] lowest = new double[3];
    private final double[] highest = new double[3];

    /** All workers must call it together. */
    public RayRegions(Domain domain, Spheres spheres, Partition partition, Workers workers) {
        this.partition = partition;
        rank = workers.rank();
        double[] extremes = new double[7];
        Arrays.fill(extremes, 1, 7, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < spheres.count(); i++) {
            extremes[0] = Math.max(extremes[0], spheres.radius[i]);
            for (int axis = 0; axis < 3; axis++) {
                double x = spheres.position[3 * i + axis];
                extremes[1 + axis] = Math.max(extremes[1 + axis], MARGIN * spheres.radius[i] - x);
                extremes[4 + axis] = Math.max(extremes[4 + axis], MARGIN * spheres.radius[i] + x);
            }
        }
        extremes = workers.max(extremes);
        largestRadius = extremes[0];
        Box region = partition.region(rank, new Domain(domain.box(), false, false, false));
        for (int axis = 0; axis < 3; axis++) {
            min[axis] = region.min().get(axis);
            max[axis] = region.max().get(axis);
            lowest[axis] = domain.isPeriodic(axis) ? Double.NEGATIVE_INFINITY : -extremes[1 + axis];
            highest[axis] = domain.isPeriodic(axis) ? Double.POSITIVE_INFINITY : extremes[4 + axis];
        }
    }

    /** How far beyond its region a worker needs the centres of spheres up to this radius. */
    public static double range(double radius) {
        return MARGIN * radius;
    }

    boolean isDivided() {
        return partition.parts() > 1;
    }

    /** Whether a sphere may reach into this worker's region. */
    boolean touches(double[] centre, double radius) {
        for (int axis = 0; axis < 3; axis++) {
            if (centre[axis] + MARGIN * radius < min[axis] || centre[axis] - MARGIN * radius > max[axis]) {
                return false;
            }
        }
        return true;
    }

    int owner(double[] point) {
        return partition.owner(point[0], point[1], point[2]);
    }

    /** The distance, up to a limit, beyond which a ray can hit no sphere of any worker; -1 if it can hit none at all. */
    double lastSphere(double[] from, double[] along, double limit) {
        double enter = 0;
        double leave = limit;
        for (int axis = 0; axis < 3; axis++) {
            if (along[axis] != 0) {
                enter = Math.max(enter, ((along[axis] > 0 ? lowest : highest)[axis] - from[axis]) / along[axis]);
                leave = Math.min(leave, ((along[axis] > 0 ? highest : lowest)[axis] - from[axis]) / along[axis]);
            } else if (from[axis] < lowest[axis] || from[axis] > highest[axis]) {
                return -1;
            }
        }
        return enter <= leave ? leave : -1;
    }

    /** The distance at which a ray leaves this worker's region; infinite if it never does. */
    double exit(double[] from, double[] along) {
        return Math.min(toFace(0, from, along), Math.min(toFace(1, from, along), toFace(2, from, along)));
    }

    /** The worker whose region a ray enters at its {@link #exit}. */
    int beyond(double[] from, double[] along) {
        double exit = exit(from, along);
        double[] point = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            // Round-off must not take the point across any other face, or the ray could come back.
            point[axis] = toFace(axis, from, along) == exit
                    ? along[axis] > 0 ? max[axis] : Math.nextDown(min[axis])
                    : Math.max(min[axis], Math.min(Math.nextDown(max[axis]), from[axis] + exit * along[axis]));
        }
        return owner(point);
    }

    private double toFace(int axis, double[] from, double[] along) {
        return along[axis] == 0
                ? Double.POSITIVE_INFINITY
                : ((along[axis] > 0 ? max : min)[axis] - from[axis]) / along[axis];
    }
}
