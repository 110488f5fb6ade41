package dev.simoom.core.geometry;

import java.util.Arrays;
import java.util.List;

/** A bounding box that grows to include the points given to it. While it is empty, its minimum is above its maximum. */
public final class Bounds {
    private final double[] min = new double[3];
    private final double[] max = new double[3];

    public Bounds() {
        clear();
    }

    public void clear() {
        Arrays.fill(min, Double.POSITIVE_INFINITY);
        Arrays.fill(max, Double.NEGATIVE_INFINITY);
    }

    public void include(double x, double y, double z) {
        include(0, x, x);
        include(1, y, y);
        include(2, z, z);
    }

    public void include(Bounds other) {
        for (int axis = 0; axis < 3; axis++) {
            include(axis, other.min[axis], other.max[axis]);
        }
    }

    public double min(int axis) {
        return min[axis];
    }

    public double max(int axis) {
        return max[axis];
    }

    public Box box() {
        return new Box(Vec3.of(this::min), Vec3.of(this::max));
    }

    public List<Double> toList() {
        return List.of(min[0], min[1], min[2], max[0], max[1], max[2]);
    }

    public static Bounds of(List<Double> corners) {
        Bounds bounds = new Bounds();
        for (int axis = 0; axis < 3; axis++) {
            bounds.include(axis, corners.get(axis), corners.get(axis + 3));
        }
        return bounds;
    }

    private void include(int axis, double low, double high) {
        if (low < min[axis]) {
            min[axis] = low;
        }
        if (high > max[axis]) {
            max[axis] = high;
        }
    }
}
