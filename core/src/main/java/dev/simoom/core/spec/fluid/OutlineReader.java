package dev.simoom.core.spec.fluid;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.fluid.FacePatch.Circle;
import dev.simoom.core.spec.fluid.FacePatch.Outline;
import dev.simoom.core.spec.fluid.FacePatch.Rectangle;
import java.util.List;

/** Reads the shape of a patch, and checks that it lies on its face. */
final class OutlineReader {
    /** A fraction of the domain's size that only round-off accounts for. */
    private static final double SLACK = 1e-9;

    private static final Key<Vec3> CENTRE = Key.of("centre", Types.vector(Dimension.LENGTH), "A point on the face.");
    private static final Key<Double> RADIUS = Key.of("radius", Types.positive(Dimension.LENGTH), "The radius.");
    private static final Key<Vec3> MIN =
            Key.of("min", Types.vector(Dimension.LENGTH), "The lower corner, on the face.");
    private static final Key<Vec3> MAX =
            Key.of("max", Types.vector(Dimension.LENGTH), "The upper corner, on the face.");
    private static final Key<Mapping> CIRCLE = Key.of("circle", Section.of(CENTRE, RADIUS), "A round patch.");
    private static final Key<Mapping> RECTANGLE =
            Key.of("rectangle", Section.of(MIN, MAX), "A patch whose sides follow the axes.");

    static final List<Key<Mapping>> SHAPES = List.of(CIRCLE, RECTANGLE);

    private final Box box;
    private final int axis;
    private final int side;
    private final int a;
    private final int b;

    OutlineReader(Box box, int axis, int side) {
        this.box = box;
        this.axis = axis;
        this.side = side;
        a = (axis + 1) % 3;
        b = (axis + 2) % 3;
    }

    Outline read(Mapping patch) {
        Key<Mapping> shape = patch.oneOf(SHAPES);
        Outline outline = shape.equals(CIRCLE) ? circle(patch.get(shape)) : rectangle(patch.get(shape));
        Rectangle bounds = outline.bounds();
        if (!isWithin(a, bounds.minA(), bounds.maxA()) || !isWithin(b, bounds.minB(), bounds.maxB())) {
            throw patch.error(
                    shape, "reaches beyond its face. Move it or make it smaller, so that it lies within " + box + ".");
        }
        if (!(outline.area() > SLACK * SLACK * box.size(a) * box.size(b))) {
            throw patch.error(shape, "has almost no area beside its face. Check its size and units.");
        }
        return outline;
    }

    private Outline circle(Mapping circle) {
        Vec3 centre = onFace(circle, CENTRE);
        return new Circle(centre.get(a), centre.get(b), circle.get(RADIUS));
    }

    private Outline rectangle(Mapping rectangle) {
        Vec3 min = onFace(rectangle, MIN);
        Vec3 max = onFace(rectangle, MAX);
        for (int along : new int[] {a, b}) {
            rectangle.check(MAX, max.get(along) > min.get(along), "above min in " + Axis.label(along));
        }
        return new Rectangle(min.get(a), max.get(a), min.get(b), max.get(b));
    }

    private Vec3 onFace(Mapping shape, Key<Vec3> key) {
        Vec3 point = shape.get(key);
        double plane = (side == 0 ? box.min() : box.max()).get(axis);
        shape.check(
                key,
                Math.abs(point.get(axis) - plane) <= SLACK * box.size(axis),
                "on the face, with " + Axis.label(axis) + " = " + plane + " m");
        return point;
    }

    private boolean isWithin(int along, double from, double to) {
        double slack = SLACK * box.size(along);
        return from >= box.min().get(along) - slack && to <= box.max().get(along) + slack;
    }
}
