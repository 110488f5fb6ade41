package dev.simoom.core.walls;

import dev.simoom.core.geometry.Vec3;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.hipparchus.util.FastMath;

/** Draws a perforated plate: a tube for each hole, and both faces in strips along x, which end at the holes. */
final class PlateTessellation {
    private static final int HOLE_SIDES = 16;

    private final Tessellation tessellation;
    /** Their centres, by rising x. */
    private final List<Vec3> holes;

    private final double radius;
    private final double halfThickness;
    private final NavigableSet<Double> columns = new TreeSet<>();

    PlateTessellation(Tessellation tessellation, List<Vec3> holes, double radius, double halfThickness) {
        this.tessellation = tessellation;
        this.holes = holes.stream().sorted(Comparator.comparingDouble(Vec3::x)).toList();
        this.radius = radius;
        this.halfThickness = halfThickness;
        holes.forEach(hole -> columns.add(hole.x()));
    }

    void draw() {
        Vec3 up = new Vec3(0, 0, halfThickness);
        NavigableSet<Double> levels = new TreeSet<>(List.of(tessellation.from(1), tessellation.to(1)));
        for (Vec3 hole : holes) {
            tessellation.band(2, hole.minus(up), radius, hole.plus(up), radius, HOLE_SIDES);
            for (int corner = 0; corner <= HOLE_SIDES / 2; corner++) {
                levels.add(hole.y() + radius * FastMath.cos(2 * Math.PI * corner / HOLE_SIDES));
            }
        }
        double low = tessellation.from(1);
        for (double high : levels.subSet(low, false, tessellation.to(1), true)) {
            stripsBetween(low, high);
            low = high;
        }
    }

    private void stripsBetween(double low, double high) {
        double[] start = {tessellation.from(0), tessellation.from(0)};
        for (Vec3 hole : holes) {
            if (Math.abs(0.5 * (low + high) - hole.y()) < radius) {
                double below = halfChord(low - hole.y());
                double above = halfChord(high - hole.y());
                strip(low, high, start, new double[] {hole.x() - below, hole.x() - above});
                start = new double[] {hole.x() + below, hole.x() + above};
            }
        }
        strip(low, high, start, new double[] {tessellation.to(0), tessellation.to(0)});
    }

    private double halfChord(double offset) {
        return Math.sqrt(Math.max(0, radius * radius - offset * offset));
    }

    /** Cut at every column of holes, so that it shares its corners with the next. The ends give x at low and high. */
    private void strip(double low, double high, double[] start, double[] end) {
        double[] from = start;
        for (double x : columns.tailSet(Math.max(start[0], start[1]), false)) {
            if (x >= Math.min(end[0], end[1])) {
                break;
            }
            piece(low, high, from, new double[] {x, x});
            from = new double[] {x, x};
        }
        if (from[0] + from[1] < end[0] + end[1]) {
            piece(low, high, from, end);
        }
    }

    private void piece(double low, double high, double[] start, double[] end) {
        for (double z : new double[] {-halfThickness, halfThickness}) {
            tessellation.quad(
                    new Vec3(start[0], low, z),
                    new Vec3(end[0], low, z),
                    new Vec3(end[1], high, z),
                    new Vec3(start[1], high, z));
        }
    }
}
