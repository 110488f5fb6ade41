package dev.simoom.core.probes;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.time.Schedule;

/** Slices of equal width along an axis, counted from {@code from}. The last may be thinner. */
public record Slabs(int axis, double from, double to, double width) {
    public int count() {
        return (int) Schedule.stepsToCover(Math.abs(to - from), width);
    }

    /** How far a coordinate lies past {@code from}, towards {@code to}. */
    public double distance(double coordinate) {
        return to > from ? coordinate - from : from - coordinate;
    }

    /** The slab that holds a coordinate, or -1. */
    public int slabOf(double coordinate) {
        double distance = distance(coordinate);
        if (!(distance >= 0 && distance <= distance(to))) {
            return -1;
        }
        int slab = (int) (distance / width);
        // Counting is slow, and only the far end needs it.
        return (slab + 1) * width < distance(to) ? slab : Math.min(slab, count() - 1);
    }

    /** The part of a box between two distances. */
    public Box part(Box box, double near, double far) {
        double low = to > from ? from + near : from - far;
        double high = to > from ? from + far : from - near;
        return new Box(
                Vec3.of(a -> a == axis ? low : box.min().get(a)),
                Vec3.of(a -> a == axis ? high : box.max().get(a)));
    }

    /** The distance at which a slab starts; for {@code count()}, that at which the last one ends. */
    public double edge(int slab) {
        return Math.min(slab * width, Math.abs(to - from));
    }
}
