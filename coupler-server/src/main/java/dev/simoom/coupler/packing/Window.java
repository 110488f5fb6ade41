package dev.simoom.coupler.packing;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.List;

/**
 * A box for the centres of spheres: a tile, or a tile with its margin. It may reach across a periodic face.
 *
 * @param cut for each axis, whether the box has ends along it
 */
record Window(Domain domain, Box box, List<Boolean> cut) {
    Window grow(double margin) {
        return new Window(domain, box.grow(margin), cut);
    }

    boolean contains(double[] point) {
        return excess(point, 0) == 0 && excess(point, 1) == 0 && excess(point, 2) == 0;
    }

    void confine(double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            point[axis] -= excess(point, axis);
        }
    }

    /** The domain in which this box is periodic between its own ends. */
    Domain asPeriodic() {
        return new Domain(
                new Box(
                        Vec3.of(axis ->
                                (cut.get(axis) ? box : domain.box()).min().get(axis)),
                        Vec3.of(axis ->
                                (cut.get(axis) ? box : domain.box()).max().get(axis))),
                cut.get(0) || domain.periodicX(),
                cut.get(1) || domain.periodicY(),
                cut.get(2) || domain.periodicZ());
    }

    /** How far a point is beyond the nearer end, with its sign. */
    private double excess(double[] point, int axis) {
        if (!cut.get(axis)) {
            return 0;
        }
        double half = 0.5 * box.size(axis);
        double offset = Domain.nearest(point[axis] - (box.min().get(axis) + half), domain.period(axis));
        return offset - Math.max(-half, Math.min(half, offset));
    }
}
