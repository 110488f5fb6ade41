package dev.simoom.core.walls;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.walls.WallShape;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A shape's own coordinates at time 0, and the box in them that holds its surface.
 *
 * @param half the box's half sizes along u, v and w; infinite where the shape has no ends
 */
record Frame(Vec3 centre, Vec3 u, Vec3 v, Vec3 w, Vec3 half) {
    /** A component of a unit vector below this is round-off. */
    static final double ALIGNED = 1e-9;

    /** A size within this fraction of a period is that period. It allows for the single precision of STL. */
    static final double SPANS = 1e-5;

    static Frame upright(Box box) {
        Vec3 half = box.max().minus(box.min()).times(0.5);
        return new Frame(box.centre(), new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1), half);
    }

    /** A frame whose u is as near to a coordinate axis as w allows. */
    static Frame around(Vec3 centre, Vec3 w, Vec3 half) {
        int least = IntStream.range(0, 3)
                .boxed()
                .min(Comparator.comparingDouble(axis -> Math.abs(w.get(axis))))
                .orElseThrow();
        Vec3 u = Vec3.of(axis -> axis == least ? 1 : 0)
                .minus(w.times(w.get(least)))
                .unit();
        return new Frame(centre, u, w.cross(u), w, half);
    }

    static Frame of(WallShape.Sheet sheet, double thickness) {
        return new Frame(
                sheet.point(),
                sheet.along(),
                sheet.normal().cross(sheet.along()),
                sheet.normal(),
                new Vec3(sheet.length(), sheet.width(), thickness).times(0.5));
    }

    Vec3 direction(int index) {
        return index == 0 ? u : index == 1 ? v : w;
    }

    boolean isEndless(int index) {
        return Double.isInfinite(half.get(index));
    }

    Frame turned(Vec3 pivot, Rotation by) {
        return new Frame(by.applyAbout(pivot, centre), by.apply(u), by.apply(v), by.apply(w), half);
    }

    /** The domain's period along one of this frame's directions; infinite unless that is a periodic axis. */
    double period(int index, Domain domain) {
        for (int axis = 0; axis < 3; axis++) {
            if (isAlong(direction(index), axis)) {
                return domain.period(axis);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** This frame without ends in those of the given directions in which it spans a period. */
    Frame joinedUp(Domain domain, int... indices) {
        double[] joined = {half.x(), half.y(), half.z()};
        for (int index : indices) {
            if (2 * joined[index] >= period(index, domain) * (1 - SPANS)) {
                joined[index] = Double.POSITIVE_INFINITY;
            }
        }
        return new Frame(centre, u, v, w, Vec3.of(index -> joined[index]));
    }

    /** The squared length of the part of a coordinate axis that lies in the endless directions. */
    double endlessShare(int axis) {
        double share = 0;
        for (int index = 0; index < 3; index++) {
            double component = direction(index).get(axis);
            share += isEndless(index) ? component * component : 0;
        }
        return share;
    }

    /** The distance between the shape's images along a coordinate axis; 0 if it has none. */
    double imagePeriod(int axis, Domain domain) {
        return domain.isPeriodic(axis) && endlessShare(axis) < 0.5 ? domain.period(axis) : 0;
    }

    Vec3 toWorld(double x, double y, double z) {
        return centre.plus(u.times(x)).plus(v.times(y)).plus(w.times(z));
    }

    /** The smallest box in this frame that holds a box of the world. */
    Box toLocal(Box world) {
        Vec3 offset = world.centre().minus(centre);
        Vec3 middle = Vec3.of(index -> direction(index).dot(offset));
        Vec3 reach = Vec3.of(index -> {
            Vec3 d = direction(index);
            return 0.5
                    * (Math.abs(d.x()) * world.size(0)
                            + Math.abs(d.y()) * world.size(1)
                            + Math.abs(d.z()) * world.size(2));
        });
        return new Box(middle.minus(reach), middle.plus(reach));
    }

    static boolean isAlong(Vec3 direction, int axis) {
        return Math.abs(direction.get((axis + 1) % 3)) < ALIGNED && Math.abs(direction.get((axis + 2) % 3)) < ALIGNED;
    }
}
