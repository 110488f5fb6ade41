package dev.simoom.core.geometry;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** A point or direction, for configuration and set-up. Hot loops use flat arrays. */
public record Vec3(double x, double y, double z) {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);

    public static Vec3 of(IntToDoubleFunction component) {
        return new Vec3(component.applyAsDouble(0), component.applyAsDouble(1), component.applyAsDouble(2));
    }

    /** The three values that start at a place in an array. */
    public static Vec3 at(double[] values, int first) {
        return new Vec3(values[first], values[first + 1], values[first + 2]);
    }

    /** Component 0, 1 or 2. */
    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Vec3 unit() {
        double length = length();
        return new Vec3(x / length, y / length, z / length);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "[%.6g, %.6g, %.6g]", x, y, z);
    }
}
