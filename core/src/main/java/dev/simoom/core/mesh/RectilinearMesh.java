package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A box of rectangular cells, equal or stretched, numbered with x fastest, then y, then z. Weights are trilinear between
 * nodes. Where the boundary has no nodes, the cells next to it take the whole weight beyond their centres.
 */
@SuppressWarnings("EnumOrdinal") // Only processes of one release exchange the ordinals.
public final class RectilinearMesh implements FluidMesh {
    static final double TAG = 1;

    /** A closed cell keeps this fraction of its volume, so that an amount can be divided by it. */
    private static final double TRACE = 1e-12;

    /** The kind of each boundary face. Sides are counted as {@link Box#FACES} counts them. */
    public interface Sides {
        Patch.Kind kind(int side, int cell);
    }

    private final MeshAxis[] axes = new MeshAxis[3];
    private final Domain domain;
    private final @Nullable GridBoundary boundary;
    private final Nodes nodes;
    private final boolean spreadsSources;
    private final @Nullable OpenCells open;
    private final AxisPlaces[] places = new AxisPlaces[3];
    private final GridPiece piece;

    /** @param faces for each axis, rising; along a periodic one they span the domain */
    public RectilinearMesh(double[][] faces, Domain domain) {
        this(faces, domain, axis -> false, (side, cell) -> Patch.Kind.EMPTY, false, null);
    }

    private RectilinearMesh(
            double[][] faces,
            Domain domain,
            IntPredicate bounded,
            Sides sides,
            boolean spreadsSources,
            @Nullable OpenCells open) {
        this.domain = domain;
        this.open = open;
        this.spreadsSources = spreadsSources;
        Arrays.setAll(
                axes,
                axis -> new MeshAxis(
                        faces[axis], domain.isPeriodic(axis), bounded.test(axis) && !domain.isPeriodic(axis)));
        boundary = Stream.of(axes).anyMatch(axis -> axis.bounded) ? new GridBoundary(axes, sides) : null;
        Nodes whole = boundary == null ? Nodes.ofCells(cellCount()) : boundary.nodes();
        nodes = open == null ? whole : new Nodes(whole, open);
        Arrays.setAll(
                places,
                axis -> new AxisPlaces(
                        axes[axis], IntStream.range(0, cells(axis)).toArray(), stride(axis)));
        piece = new GridPiece(axes, spreadsSources, thin(), domain, boundary);
    }

    /** These cells, with nodes on the boundary at both ends of the chosen axes, unless those are periodic. */
    public RectilinearMesh withBoundary(IntPredicate bounded, Sides sides, boolean spreadsSources) {
        double[][] faces = Stream.of(axes).map(axis -> axis.faces).toArray(double[][]::new);
        return new RectilinearMesh(faces, domain, bounded, sides, spreadsSources, open);
    }

    /** These cells without boundary nodes, and cut by walls. */
    public RectilinearMesh cutTo(OpenCells cells) {
        double[][] faces = Stream.of(axes).map(axis -> axis.faces).toArray(double[][]::new);
        return new RectilinearMesh(
                faces, domain, axis -> false, (side, cell) -> Patch.Kind.EMPTY, spreadsSources, cells);
    }

    /** Whether walls leave no fluid in a cell. */
    public boolean isClosed(int cell) {
        return open != null && open.volume(cell) == 0;
    }

    @Override
    public boolean isSolid(Vec3 point) {
        return open != null && open.isSolid(point);
    }

    public static RectilinearMesh uniform(Box box, int[] counts, Domain domain) {
        double[][] faces = new double[3][];
        Arrays.setAll(faces, axis -> equalFaces(box.min().get(axis), box.max().get(axis), counts[axis]));
        return new RectilinearMesh(faces, domain);
    }

    public static double[] equalFaces(double min, double max, int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(face -> face == cells ? max : min + (max - min) * face / cells)
                .toArray();
    }

    static RectilinearMesh fromDoubles(double[] values, Domain domain, Supplier<? extends ThinWalls.Sight> sights) {
        double[][] faces = new double[3][];
        int at = 4;
        for (int axis = 0; axis < 3; at += faces[axis++].length) {
            faces[axis] = Arrays.copyOfRange(values, at, at + (int) values[1 + axis] + 1);
        }
        int flags = at;
        int firstKind = flags + 5 + (int) values[flags + 4];
        OpenCells open = firstKind == flags + 5
                ? null
                : new OpenCells(
                        Arrays.copyOfRange(values, flags + 5, firstKind),
                        (int) (values[1] * values[2] * values[3]),
                        sights);
        // The kinds are asked for in the order in which they were written.
        PrimitiveIterator.OfDouble kinds =
                Arrays.stream(values, firstKind, values.length).iterator();
        Patch.Kind[] known = Patch.Kind.values();
        return new RectilinearMesh(
                faces,
                domain,
                axis -> values[flags + axis] != 0,
                (side, cell) -> known[(int) kinds.nextDouble()],
                values[flags + 3] != 0,
                open);
    }

    @Override
    public double[] toDoubles() {
        double[] cut = open == null ? new double[0] : open.toDoubles();
        return Stream.of(
                        DoubleStream.of(cellsAsDoubles()),
                        Stream.of(axes).mapToDouble(axis -> axis.bounded ? 1 : 0),
                        DoubleStream.of(spreadsSources ? 1 : 0, cut.length),
                        DoubleStream.of(cut),
                        nodes.boundary().stream()
                                .mapToDouble(face -> face.kind().ordinal()))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    /** The start of {@link #toDoubles}, which describes the cells but not the boundary. */
    public double[] cellsAsDoubles() {
        return DoubleStream.concat(
                        DoubleStream.of(TAG, cells(0), cells(1), cells(2)),
                        Stream.of(axes).flatMapToDouble(axis -> DoubleStream.of(axis.faces)))
                .toArray();
    }

    public int cells(int axis) {
        return axes[axis].count;
    }

    public double[] faces(int axis) {
        return axes[axis].faces.clone();
    }

    @Override
    public int cellCount() {
        return cells(0) * cells(1) * cells(2);
    }

    @Override
    public Box bounds() {
        return new Box(Vec3.of(axis -> axes[axis].faces[0]), Vec3.of(axis -> axes[axis].faces[cells(axis)]));
    }

    @Override
    public double volume(int cell) {
        return open == null ? wholeVolume(cell) : wholeVolume(cell) * Math.max(TRACE, open.volume(cell));
    }

    @Override
    public double wholeVolume(int cell) {
        return width(cell, 0) * width(cell, 1) * width(cell, 2);
    }

    public double width(int cell, int axis) {
        return axes[axis].width(index(cell, axis));
    }

    @Override
    public double centre(int cell, int axis) {
        return axes[axis].centre(index(cell, axis));
    }

    @Override
    public Nodes nodes() {
        return nodes;
    }

    /** What a boundary node receives goes to the nearest cell, so deposits can leave those nodes out. */
    @Override
    public FluidMesh forDeposits() {
        RectilinearMesh plain = withBoundary(axis -> false, (side, cell) -> Patch.Kind.EMPTY, spreadsSources);
        // The other meshes keep linear weights, which gave the void fraction in checkpoints of format 1.
        Arrays.setAll(plain.axes, axis -> axes[axis].forDeposits(spreadsSources));
        return plain;
    }

    @Override
    public boolean spreadsSources() {
        return spreadsSources;
    }

    @Override
    public int[] nodesAround(Box box) {
        return IntStream.of(window(box).nodes()).sorted().toArray();
    }

    @Override
    public NodeWindow window(Box box) {
        return piece.window(box);
    }

    @Override
    public NodeWindow depositWindow(Box box) {
        return piece.depositWindow(box);
    }

    @Override
    public MeshPiece piece(Box region) {
        return piece;
    }

    /** Also across edges and corners, so that a box of cells grows into a box. */
    @Override
    public BitSet adjacent(BitSet some) {
        BitSet around = new BitSet();
        for (int first = some.nextSetBit(0); first >= 0; ) {
            int i = index(first, 0);
            int j = index(first, 1);
            int k = index(first, 2);
            int length = 1;
            while (i + length < cells(0) && some.get(first + length)) {
                length++;
            }
            for (int beside = 0; beside < 9; beside++) {
                int row = cells(0) * (axes[1].beside(j, beside % 3 - 1) + cells(1) * axes[2].beside(k, beside / 3 - 1));
                around.set(row + i, row + i + length);
                around.set(row + axes[0].beside(i, -1));
                around.set(row + axes[0].beside(i + length - 1, 1));
            }
            first = some.nextSetBit(first + length);
        }
        return around;
    }

    @Override
    public void forEachNeighbours(Neighbours action) {
        for (int cell = 0; cell < cellCount(); cell++) {
            for (int axis = 0; axis < 3; axis++) {
                int index = index(cell, axis);
                double gap = axes[axis].gapAbove(index);
                if (gap < Double.POSITIVE_INFINITY && (open == null || open.isOpenAbove(cell, axis))) {
                    action.accept(cell, cell + stride(axis) * (axes[axis].upper[index + 1] - index), gap);
                }
            }
        }
    }

    @Override
    public Stencil newStencil() {
        ThinWalls thin = thin();
        return thin == null ? new Trilinear(axes, places, boundary) : newStencil(thin);
    }

    /** A stencil that keeps to one side of these walls. */
    public SidedStencil newStencil(ThinWalls thin) {
        return new SidedStencil(axes, places, new Trilinear(axes, places, boundary), thin, domain);
    }

    private @Nullable ThinWalls thin() {
        return open == null ? null : open.thin();
    }

    private int stride(int axis) {
        return axis == 0 ? 1 : axis == 1 ? cells(0) : cells(0) * cells(1);
    }

    private int index(int cell, int axis) {
        return cell / stride(axis) % cells(axis);
    }
}
