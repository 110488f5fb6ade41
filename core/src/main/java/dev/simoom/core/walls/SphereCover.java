package dev.simoom.core.walls;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import java.util.function.DoubleConsumer;
import org.hipparchus.util.FastMath;

/**
 * Covers a shape with spheres. The shape proposes positions in its own frame, twice: a diameter apart, for an even layer, and
 * then finely, to fill the gaps. A position is used if it is in the domain and no sphere, or image of one, is near it.
 */
final class SphereCover {
    /** Receives the points of a circle about the origin. */
    interface Circle {
        void accept(double a, double b);
    }

    /** The least distance between centres, in diameters: no sphere fits in the middle of a square of four. */
    private static final double APART = 0.72;

    private static final double FINE = 0.25;
    private static final int MAX_SPHERES = 5_000_000;
    private static final double MAX_IN_A_ROW = 1e6;

    private final Frame frame;
    private final Domain domain;
    private final Box window;
    private final double diameter;
    private final Origin origin;
    private final Wall.Centres into;
    private double spacing;

    // The spheres so far and their images at the seams, chained by cell. A link is an index plus 1, and 0 ends a chain.
    private final LongIntHashMap firstInCell = new LongIntHashMap();
    private final IntArrayList nextInCell = new IntArrayList();
    private final DoubleArrayList centres = new DoubleArrayList();

    private SphereCover(Frame frame, Domain domain, double diameter, Origin origin, Wall.Centres into) {
        this.frame = frame;
        this.domain = domain;
        this.diameter = diameter;
        this.origin = origin;
        this.into = into;
        // A shape with ends may reach across a periodic face, and come back in on the other side.
        Vec3 margin = Vec3.of(axis -> frame.imagePeriod(axis, domain));
        Vec3 shift = Vec3.of(axis -> margin.get(axis) > 0
                ? frame.centre().get(axis) - domain.wrap(axis, frame.centre().get(axis))
                : 0);
        window = frame.toLocal(new Box(
                domain.box().min().plus(shift).minus(margin),
                domain.box().max().plus(shift).plus(margin)));
    }

    static void lay(Shape shape, Domain domain, double diameter, Origin origin, Wall.Centres into) {
        SphereCover cover = new SphereCover(shape.frame(), domain, diameter, origin, into);
        for (double spacing : new double[] {diameter, FINE * diameter}) {
            cover.spacing = spacing;
            shape.cover(cover);
        }
        if (cover.centres.isEmpty()) {
            throw origin.error("has no surface in the domain, " + domain.box() + ", to lay spheres on. Move it there.");
        }
    }

    /** A half size, less the inset that keeps spheres within a solid. A thin solid gets one layer, in its middle. */
    static double shrunk(double half, double inset) {
        return half - inset < APART * inset ? 0 : half - inset;
    }

    double radius() {
        return diameter / 2;
    }

    double spacing() {
        return spacing;
    }

    /** The lower end, in one direction of the frame, of the part that may lie in the domain. */
    double from(int index, double inset) {
        return Math.max(window.min().get(index), -shrunk(frame.half().get(index), inset));
    }

    double to(int index, double inset) {
        return Math.min(window.max().get(index), shrunk(frame.half().get(index), inset));
    }

    void along(int index, double inset, DoubleConsumer each) {
        between(from(index, inset), to(index, inset), each);
    }

    /** Even steps of at most the spacing, with both ends. */
    void between(double from, double to, DoubleConsumer each) {
        if (to - from > -Frame.ALIGNED * diameter) {
            long steps = steps(to - from);
            for (long step = 0; step <= steps; step++) {
                each.accept(step == 0 ? from : from + (to - from) * step / steps);
            }
        }
    }

    void circle(double radius, Circle each) {
        long steps = Math.max(1, steps(2 * Math.PI * radius));
        for (long step = 0; step < steps; step++) {
            double angle = 2 * Math.PI * step / steps;
            each.accept(radius * FastMath.cos(angle), radius * FastMath.sin(angle));
        }
    }

    void ring(double x, double y, double z, double radius) {
        circle(radius, (a, b) -> offer(x + a, y + b, z));
    }

    void offer(double x, double y, double z) {
        Vec3 world = frame.toWorld(x, y, z);
        Vec3 point = Vec3.of(axis -> intoDomain(axis, world.get(axis)));
        if (!domain.box().contains(point.x(), point.y(), point.z()) || isCrowded(point)) {
            return;
        }
        if (nextInCell.size() > MAX_SPHERES) {
            throw tooMany();
        }
        into.accept(point.x(), point.y(), point.z());
        remember(point, 0);
    }

    private long steps(double length) {
        if (length > MAX_IN_A_ROW * diameter) {
            throw tooMany();
        }
        return (long) Math.ceil(length / spacing - 1e-6);
    }

    private InputException tooMany() {
        return origin.error("would take more than " + MAX_SPHERES + " spheres of " + diameter
                + " m. Raise as_spheres.diameter, or remove as_spheres.");
    }

    /** Wraps a coordinate, and undoes the round-off that would put a wall on the domain's face outside it. */
    private double intoDomain(int axis, double x) {
        double wrapped = domain.wrap(axis, x);
        double clamped = Math.max(
                domain.box().min().get(axis), Math.min(domain.box().max().get(axis), wrapped));
        return Math.abs(clamped - wrapped) < 1e-6 * diameter ? clamped : wrapped;
    }

    private void remember(Vec3 point, int axis) {
        if (axis == 3) {
            centres.add(point.x(), point.y(), point.z());
            nextInCell.add(
                    firstInCell.put(key(cell(point.x()), cell(point.y()), cell(point.z())), nextInCell.size() + 1));
            return;
        }
        remember(point, axis + 1);
        Vec3 period = Vec3.of(other -> other == axis ? domain.period(axis) : 0);
        if (domain.isPeriodic(axis) && point.get(axis) < domain.box().min().get(axis) + diameter) {
            remember(point.plus(period), axis + 1);
        }
        if (domain.isPeriodic(axis) && point.get(axis) > domain.box().max().get(axis) - diameter) {
            remember(point.minus(period), axis + 1);
        }
    }

    private boolean isCrowded(Vec3 point) {
        double apart = APART * diameter;
        for (long i = cell(point.x() - apart); i <= cell(point.x() + apart); i++) {
            for (long j = cell(point.y() - apart); j <= cell(point.y() + apart); j++) {
                for (long k = cell(point.z() - apart); k <= cell(point.z() + apart); k++) {
                    for (int link = firstInCell.get(key(i, j, k)); link > 0; link = nextInCell.get(link - 1)) {
                        double dx = centres.get(3 * link - 3) - point.x();
                        double dy = centres.get(3 * link - 2) - point.y();
                        double dz = centres.get(3 * link - 1) - point.z();
                        if (dx * dx + dy * dy + dz * dz < apart * apart) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    private long cell(double coordinate) {
        return (long) Math.floor(coordinate / (2 * diameter));
    }

    /** Two cells may have the same key. They then share a chain, which is slower but still correct. */
    private static long key(long i, long j, long k) {
        return (i << 42) + (j << 21) + k;
    }
}
