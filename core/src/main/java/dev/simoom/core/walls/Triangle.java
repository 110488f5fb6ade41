package dev.simoom.core.walls;

import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import java.util.List;
import java.util.function.UnaryOperator;

/** Three corners, for set-up. */
record Triangle(Vec3 a, Vec3 b, Vec3 c) {
    /** A height below this fraction of the longest side is within the round-off of single precision. */
    private static final double FLAT = 1e-7;

    /** Corner 0, 1 or 2, and round again. */
    Vec3 corner(int index) {
        return index % 3 == 0 ? a : index % 3 == 1 ? b : c;
    }

    Triangle map(UnaryOperator<Vec3> move) {
        return new Triangle(move.apply(a), move.apply(b), move.apply(c));
    }

    /** Along the normal, and twice the area long. */
    Vec3 areaVector() {
        return b.minus(a).cross(c.minus(a));
    }

    double min(int axis) {
        return Math.min(a.get(axis), Math.min(b.get(axis), c.get(axis)));
    }

    double max(int axis) {
        return Math.max(a.get(axis), Math.max(b.get(axis), c.get(axis)));
    }

    /** The same triangle, with its longest side from a to b. */
    Triangle longestSideFirst() {
        double ab = b.minus(a).length();
        double bc = c.minus(b).length();
        double ca = a.minus(c).length();
        return ab >= bc && ab >= ca ? this : bc >= ca ? new Triangle(b, c, a) : new Triangle(c, a, b);
    }

    boolean hasArea() {
        Triangle turned = longestSideFirst();
        Vec3 longest = turned.b.minus(turned.a);
        return areaVector().length() > FLAT * longest.dot(longest);
    }

    static Box bounds(List<Triangle> triangles) {
        Bounds bounds = new Bounds();
        for (Triangle triangle : triangles) {
            bounds.include(triangle.min(0), triangle.min(1), triangle.min(2));
            bounds.include(triangle.max(0), triangle.max(1), triangle.max(2));
        }
        return bounds.box();
    }
}
