package dev.simoom.core.walls;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.Figures;
import dev.simoom.core.spec.walls.WallMotion;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.core.spec.walls.WearSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A wall's surface, divided into the cells on which its wear is recorded. Immutable, and the same on every machine.
 *
 * <p>The cells move with the wall. But a smooth wall without ends may slide along itself for ever, so its cells stay behind.
 */
public final class WearMap {
    private static final int CELLS_ACROSS = 64;
    /** How many more pieces the map may have than the shape itself. */
    private static final int MAX_ADDED_PIECES = 500_000;

    /** Of a piece's own size. Below this, round-off would leave its parts without area. */
    private static final double SMALLEST_SIZE = 1e-7;

    private final Frame frame;
    private final WallMotion motion;
    private final boolean patterned;
    private final boolean flattened;
    /** Along each direction of the frame: the period, or 0 without one, and where the map starts. */
    private final double[] periods = new double[3];

    private final double[] starts = new double[3];
    private final double size;

    private final TriangleTree tree;
    /** In the tree's order, and in the frame's coordinates. */
    private final Triangle[] triangles;

    private final int[] cells;
    private final double[] areas;

    WearMap(Shape shape, WallSpec wall, WearSpec wear, Domain domain) {
        frame = shape.frame();
        motion = wall.motion();
        patterned = shape instanceof PerforatedPlate || shape instanceof WireMesh;
        List<Quad> whole = new ArrayList<>();
        Tessellation tessellation = Tessellation.exact(frame, covered(domain), whole::add);
        shape.tessellation(tessellation);
        flattened = patterned && whole.size() == 1;
        for (int index = 0; index < 3; index++) {
            double period = frame.period(index, domain);
            periods[index] = frame.isEndless(index) && Double.isFinite(period) ? period : 0;
            starts[index] = tessellation.from(index);
            if (patterned && frame.isEndless(index) && periods[index] == 0 && slidesAlong(index)) {
                throw wear.origin()
                        .error("cannot be mapped on a pattern that has no ends and moves along itself."
                                + " Give the wall a length and a width.");
            }
        }
        size = wear.cellSize()
                .orElse(Math.sqrt(whole.stream().mapToDouble(Quad::area).sum()) / CELLS_ACROSS);
        List<Quad> pieces = divide(whole, wear);
        int[] cellOfPiece = WearCells.of(pieces, size);
        areas = new double[IntStream.of(cellOfPiece).max().orElseThrow() + 1];
        List<Triangle> unsorted = new ArrayList<>();
        IntArrayList owners = new IntArrayList();
        for (int piece = 0; piece < cellOfPiece.length; piece++) {
            areas[cellOfPiece[piece]] += pieces.get(piece).area();
            for (Triangle triangle : pieces.get(piece).triangles()) {
                unsorted.add(triangle);
                owners.add(cellOfPiece[piece]);
            }
        }
        tree = new TriangleTree(unsorted);
        int[] order = IntStream.range(0, unsorted.size()).map(tree::triangleAt).toArray();
        triangles = IntStream.of(order).mapToObj(unsorted::get).toArray(Triangle[]::new);
        cells = IntStream.of(order).map(owners::get).toArray();
    }

    public int cellCount() {
        return areas.length;
    }

    public double area(int cell) {
        return areas[cell];
    }

    public int triangleCount() {
        return triangles.length;
    }

    public int cellOf(int triangle) {
        return cells[triangle];
    }

    /** What the user should hear about this map. */
    public Optional<String> warning() {
        return flattened
                ? Optional.of(
                        "has more than " + Tessellation.MOST_REPEATS + " holes or wires, so its wear is mapped on a"
                                + " plain sheet. The volume is right, but the depth is that volume over the sheet's whole area.")
                : Optional.empty();
    }

    /** How far the wall has moved past its cells at a time, in its own coordinates. */
    public Vec3 slide(double time) {
        return patterned || !motion.moves() ? Vec3.ZERO : endlessShift(pose(time), time);
    }

    /** @param point in the wall's own coordinates, as {@link WallQuery#point} gives it, plus the {@link #slide} */
    public int cellAt(Vec3 point) {
        Vec3 wrapped = new Vec3(wrap(0, point.x()), wrap(1, point.y()), wrap(2, point.z()));
        double x = wrapped.x();
        double y = wrapped.y();
        double z = wrapped.z();
        // A point on a flat face is found at once. One on a round face lies a little off the triangles.
        for (double reach = 1e-6 * size; reach < Double.POSITIVE_INFINITY; reach *= 64) {
            int nearest = -1;
            double least = reach;
            for (int leaf = tree.nextLeaf(0, x, y, z, least);
                    leaf >= 0;
                    leaf = tree.nextLeaf(leaf + 1, x, y, z, least)) {
                for (int triangle = tree.start(leaf); triangle < tree.start(leaf + 1); triangle++) {
                    double distance = triangles[triangle].distance(wrapped);
                    if (distance < least) {
                        least = distance;
                        nearest = triangle;
                    }
                }
            }
            if (nearest >= 0) {
                return cells[nearest];
            }
        }
        throw new IllegalArgumentException("no cell is near " + point);
    }

    /** The triangles where they are at a time: nine numbers each. */
    public double[] corners(double time) {
        Pose pose = pose(time);
        Vec3 shift = endlessShift(pose, time);
        // A pattern's cells move with it, so they are drawn in its periodic image that is nearest to the domain.
        Vec3 back = !patterned
                ? shift
                : Vec3.of(index ->
                        periods[index] > 0 ? periods[index] * Math.rint(shift.get(index) / periods[index]) : 0);
        double[] corners = new double[9 * triangles.length];
        for (int at = 0; at < corners.length; at++) {
            Vec3 local = triangles[at / 9].corner(at / 3).minus(back);
            corners[at] = pose.centre[at % 3] + pose.toWorld(at % 3, local.x(), local.y(), local.z());
        }
        return corners;
    }

    private List<Quad> divide(List<Quad> whole, WearSpec wear) {
        List<Quad> pieces = new ArrayList<>();
        for (Quad quad : whole) {
            quad.divide(size, piece -> {
                if (pieces.size() > whole.size() + MAX_ADDED_PIECES
                        || size < SMALLEST_SIZE * quad.middle().minus(quad.a()).length()) {
                    throw wear.origin()
                            .error("cells of " + Figures.of(size) + " m would give the map more than "
                                    + MAX_ADDED_PIECES + " pieces. Give a larger cell_size.");
                } else if (piece.area() > 0) {
                    pieces.add(piece);
                }
            });
        }
        if (pieces.isEmpty()) {
            throw wear.origin().error("cannot be mapped, because the wall has no surface in the domain. Remove it.");
        }
        return pieces;
    }

    /** The domain. But if the wall's endless directions turn, all that they can bring into the domain. */
    private Box covered(Domain domain) {
        Box box = domain.box();
        if (!motion.rotation().moves() || !PeriodicFit.swingsEndlessly(frame, motion.axis())) {
            return box;
        }
        double reach = box.centre().minus(motion.pivot()).length() + 0.5 * box.diagonal();
        return new Box(
                Vec3.of(axis -> domain.isPeriodic(axis)
                        ? box.min().get(axis)
                        : motion.pivot().get(axis) - reach),
                Vec3.of(axis -> domain.isPeriodic(axis)
                        ? box.max().get(axis)
                        : motion.pivot().get(axis) + reach));
    }

    private boolean slidesAlong(int index) {
        return IntStream.range(0, 3)
                .anyMatch(axis -> motion.translation().get(axis).moves()
                        && Math.abs(frame.direction(index).get(axis)) > Frame.ALIGNED);
    }

    private Pose pose(double time) {
        Pose pose = new Pose(frame, motion);
        pose.moveTo(time);
        return pose;
    }

    private Vec3 endlessShift(Pose pose, double time) {
        Vec3 shift = motion.displacement(time);
        return Vec3.of(index -> frame.isEndless(index) ? pose.toLocal(index, shift.x(), shift.y(), shift.z()) : 0);
    }

    private double wrap(int index, double coordinate) {
        double period = periods[index];
        return period > 0 ? coordinate - period * Math.floor((coordinate - starts[index]) / period) : coordinate;
    }
}
