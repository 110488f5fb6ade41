package dev.simoom.thermal.radiation.trace;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ArrayLimit;
import dev.simoom.thermal.scene.Spheres;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A uniform grid whose cells list the spheres that overlap them. Rays traverse it by the method of Amanatides and Woo.
 * A sphere that crosses a periodic face has an image on each side. Only the images that reach into the worker's region
 * are listed. Immutable.
 */
final class RayGrid {
    private static final int CELLS_PER_SPHERE = 8;

    /** Centre and squared radius of each image. */
    private final double[] images;

    private final int[] owners;
    private final long[] ids;
    private final boolean[] clouds;
    private final boolean hasClouds;
    private final RayRegions regions;
    private final double[] min = new double[3];
    private final double[] max = new double[3];
    private final int[] cells = new int[3];
    private final double width;
    private final int[] first;
    private final int[] members;

    /** @param clouds by sphere; see {@link Surfaces} */
    RayGrid(Domain domain, Spheres spheres, boolean[] clouds, RayRegions regions) {
        this.clouds = clouds;
        this.regions = regions;
        ids = spheres.id;
        hasClouds = IntStream.range(0, clouds.length).anyMatch(i -> clouds[i]);
        DoubleArrayList placed = new DoubleArrayList(4 * spheres.count());
        IntArrayList placedOwners = new IntArrayList(spheres.count());
        double diameters = 0;
        for (int i = 0; i < spheres.count(); i++) {
            place(domain, spheres, i, 0, new double[3], placed, placedOwners);
            diameters += 2 * spheres.radius[i];
        }
        images = placed.toArray();
        owners = placedOwners.toArray();
        measure(spheres);
        double trial = owners.length == 0 ? 1 : diameters / spheres.count();
        while (divide(trial) > Math.min((double) CELLS_PER_SPHERE * owners.length + 1, (double) ArrayLimit.ENTRIES)) {
            trial *= 1.25;
        }
        width = trial;
        first = new int[cells[0] * cells[1] * cells[2] + 1];
        forEachReach(spheres, (cell, image) -> first[cell]++);
        ArrayLimit.require(
                Arrays.stream(first).asLongStream().sum(),
                "the spheres in the cells of the ray grid",
                "Use more thermal workers.");
        Arrays.parallelPrefix(first, Integer::sum);
        int[] filled = new int[first[first.length - 1]];
        forEachReach(spheres, (cell, image) -> filled[--first[cell]] = image);
        members = filled;
    }

    int owner(int image) {
        return owners[image];
    }

    double centre(int image, int axis) {
        return images[4 * image + axis];
    }

    /** Whether a point lies within a sphere, by more than round-off. */
    boolean isBuried(double[] point) {
        int cell = (cell(2, point[2]) * cells[1] + cell(1, point[1])) * cells[0] + cell(0, point[0]);
        for (int member = first[cell]; member < first[cell + 1]; member++) {
            int at = 4 * members[member];
            double x = images[at] - point[0];
            double y = images[at + 1] - point[1];
            double z = images[at + 2] - point[2];
            if (x * x + y * y + z * z < (1 - 1e-7) * images[at + 3] && !clouds[owners[members[member]]]) {
                return true;
            }
        }
        return false;
    }

    /**
     * The first image that a ray hits, or -1. A ray that points away from a sphere's centre does not hit it.
     *
     * @param length holds the maximum distance on entry, and the distance to any hit on return
     * @param flight says where the ray meets a cloud
     */
    int cast(double[] from, double[] along, double[] length, CloudFlight flight) {
        double best = length[0];
        double enter = 0;
        double leave = best;
        for (int axis = 0; axis < 3; axis++) {
            if (along[axis] != 0) {
                double near = ((along[axis] > 0 ? min : max)[axis] - from[axis]) / along[axis];
                double far = ((along[axis] > 0 ? max : min)[axis] - from[axis]) / along[axis];
                enter = near > enter ? near : enter;
                leave = far < leave ? far : leave;
            } else if (from[axis] < min[axis] || from[axis] > max[axis]) {
                return -1;
            }
        }
        if (enter > leave) {
            return -1;
        }
        double dx = along[0];
        double dy = along[1];
        double dz = along[2];
        int i = cell(0, from[0] + enter * dx);
        int j = cell(1, from[1] + enter * dy);
        int k = cell(2, from[2] + enter * dz);
        double nextX = toSide(0, i, from[0], dx);
        double nextY = toSide(1, j, from[1], dy);
        double nextZ = toSide(2, k, from[2], dz);
        double acrossX = width / Math.abs(dx);
        double acrossY = width / Math.abs(dy);
        double acrossZ = width / Math.abs(dz);
        int hit = -1;
        double reached = enter;
        while (reached <= best && i >= 0 && i < cells[0] && j >= 0 && j < cells[1] && k >= 0 && k < cells[2]) {
            int cell = (k * cells[1] + j) * cells[0] + i;
            for (int member = first[cell], end = first[cell + 1]; member < end; member++) {
                int at = 4 * members[member];
                double x = images[at] - from[0];
                double y = images[at + 1] - from[1];
                double z = images[at + 2] - from[2];
                double nearest = x * dx + y * dy + z * dz;
                double chord = images[at + 3] + nearest * nearest - (x * x + y * y + z * z);
                boolean cloud = hasClouds && chord > 0 && clouds[owners[members[member]]];
                if (cloud || (chord > 0 && nearest > 0)) {
                    double distance = cloud
                            ? flight.distance(ids[owners[members[member]]], x, y, z, nearest, chord)
                            : nearest - Math.sqrt(chord);
                    if (distance < best) {
                        best = distance;
                        hit = members[member];
                    }
                }
            }
            if (nextX <= nextY && nextX <= nextZ) {
                reached = nextX;
                nextX += acrossX;
                i += dx > 0 ? 1 : -1;
            } else if (nextY <= nextZ) {
                reached = nextY;
                nextY += acrossY;
                j += dy > 0 ? 1 : -1;
            } else {
                reached = nextZ;
                nextZ += acrossZ;
                k += dz > 0 ? 1 : -1;
            }
        }
        length[0] = Math.max(0, best);
        return hit;
    }

    private double toSide(int axis, int cell, double from, double along) {
        return along == 0
                ? Double.POSITIVE_INFINITY
                : (min[axis] + (along > 0 ? cell + 1 : cell) * width - from) / along;
    }

    private int cell(int axis, double coordinate) {
        return Math.max(0, Math.min(cells[axis] - 1, (int) ((coordinate - min[axis]) / width)));
    }

    private void place(
            Domain domain,
            Spheres spheres,
            int i,
            int axis,
            double[] centre,
            DoubleArrayList into,
            IntArrayList owners) {
        double radius = spheres.radius[i];
        if (axis == 3) {
            if (regions.touches(centre, radius)) {
                into.add(centre, 0, 3);
                into.add(radius * radius);
                owners.add(i);
            }
            return;
        }
        double wrapped = domain.wrap(axis, spheres.position[3 * i + axis]);
        boolean periodic = domain.isPeriodic(axis);
        double size = domain.box().size(axis);
        int least = periodic
                ? -(int) Math.max(
                        0, Math.ceil((wrapped + radius - domain.box().max().get(axis)) / size))
                : 0;
        int most =
                periodic ? (int) Math.max(0, Math.ceil((domain.box().min().get(axis) - (wrapped - radius)) / size)) : 0;
        for (int shift = least; shift <= most; shift++) {
            centre[axis] = wrapped + shift * size;
            place(domain, spheres, i, axis + 1, centre, into, owners);
        }
    }

    private void measure(Spheres spheres) {
        for (int image = 0; image < owners.length; image++) {
            for (int axis = 0; axis < 3; axis++) {
                double low = centre(image, axis) - spheres.radius[owners[image]];
                double high = centre(image, axis) + spheres.radius[owners[image]];
                min[axis] = image == 0 ? low : Math.min(min[axis], low);
                max[axis] = image == 0 ? high : Math.max(max[axis], high);
            }
        }
    }

    /** Cuts the bounds into cells of a width, and returns their number. */
    private double divide(double cellWidth) {
        Arrays.setAll(cells, axis -> (int) Math.max(1, Math.ceil((max[axis] - min[axis]) / cellWidth)));
        return (double) cells[0] * cells[1] * cells[2];
    }

    private interface Reach {
        void accept(int cell, int image);
    }

    private void forEachReach(Spheres spheres, Reach each) {
        for (int image = 0; image < owners.length; image++) {
            double radius = (1 + 1e-9) * spheres.radius[owners[image]];
            double x = centre(image, 0);
            double y = centre(image, 1);
            double z = centre(image, 2);
            for (int k = cell(2, z - radius), lastK = cell(2, z + radius); k <= lastK; k++) {
                for (int j = cell(1, y - radius), lastJ = cell(1, y + radius); j <= lastJ; j++) {
                    double left = radius * radius - squaredGap(2, k, z) - squaredGap(1, j, y);
                    if (left >= 0) {
                        double half = Math.sqrt(left);
                        for (int i = cell(0, x - half), lastI = cell(0, x + half); i <= lastI; i++) {
                            each.accept((k * cells[1] + j) * cells[0] + i, image);
                        }
                    }
                }
            }
        }
    }

    private double squaredGap(int axis, int cell, double coordinate) {
        double gap = Math.max(0, Math.abs(coordinate - min[axis] - (cell + 0.5) * width) - 0.5 * width);
        return gap * gap;
    }
}
