package dev.simoom.core.geometry;

import java.util.List;
import java.util.function.IntPredicate;

/** An axis-aligned box. */
public record Box(Vec3 min, Vec3 max) {
    /** Face 2 * axis is the lower one along an axis, and the next is the upper. */
    public static final List<String> FACES = List.of("x_min", "x_max", "y_min", "y_max", "z_min", "z_max");

    public double size(int axis) {
        return max.get(axis) - min.get(axis);
    }

    public Vec3 centre() {
        return min.plus(max).times(0.5);
    }

    public double diagonal() {
        return max.minus(min).length();
    }

    public double volume() {
        return size(0) * size(1) * size(2);
    }

    /** Whether the point is inside or on a face. */
    public boolean contains(double x, double y, double z) {
        return x >= min.x() && x <= max.x() && y >= min.y() && y <= max.y() && z >= min.z() && z <= max.z();
    }

    /** Whether the two share some volume. */
    public boolean intersects(Box other) {
        for (int axis = 0; axis < 3; axis++) {
            if (min.get(axis) >= other.max.get(axis) || max.get(axis) <= other.min.get(axis)) {
                return false;
            }
        }
        return true;
    }

    public Box grow(double margin) {
        Vec3 by = new Vec3(margin, margin, margin);
        return new Box(min.minus(by), max.plus(by));
    }

    @Override
    public String toString() {
        return min + " to " + max;
    }

    /** This box without ends along the chosen axes. */
    public Box unbounded(IntPredicate along) {
        return new Box(
                Vec3.of(axis -> along.test(axis) ? Double.NEGATIVE_INFINITY : min.get(axis)),
                Vec3.of(axis -> along.test(axis) ? Double.POSITIVE_INFINITY : max.get(axis)));
    }
}
