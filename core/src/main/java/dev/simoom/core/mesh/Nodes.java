package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The places between which a mesh interpolates: first the cells' centres, then the centres of the boundary faces, then
 * vertices. A mesh that knows no boundary has only the first. This carries fields from cells to nodes, and deposits back.
 */
public final class Nodes {
    /** How a vertex's value is kept within bounds, since its weights may be negative. */
    public enum Limit {
        NONE,
        /** No less than a quarter of the least value that it is made from. */
        POSITIVE,
        /** Between the least and the greatest value that it is made from. */
        RANGE
    }

    /**
     * A face of the boundary.
     *
     * @param normal of unit length, out of the fluid
     * @param distance of the cell's centre from the face
     */
    public record BoundaryFace(Patch.Kind kind, int cell, Vec3 normal, double distance) {}

    /** Weights for each vertex, which are worked out when first needed. DEM workers never need them. */
    static final class LazyRows {
        private final Supplier<WeightRows> source;
        private @Nullable WeightRows rows;

        LazyRows(Supplier<WeightRows> source) {
            this.source = source;
        }

        synchronized WeightRows get() {
            if (rows == null) {
                rows = source.get();
            }
            return rows;
        }
    }

    private final int cellCount;
    private final List<BoundaryFace> boundary;
    private final int firstVertex;
    private final int count;
    private final LazyRows withBoundary;
    private final LazyRows withoutBoundary;
    private final LazyRows shares;
    private final @Nullable OpenCells open;

    /**
     * @param withBoundary over cells and boundary faces, for a field that has boundary values
     * @param withoutBoundary likewise, for one whose boundary faces take their cells' values
     * @param shares over cells, and not negative: how a deposit on a vertex is divided
     */
    Nodes(
            int cellCount,
            List<BoundaryFace> boundary,
            int vertexCount,
            LazyRows withBoundary,
            LazyRows withoutBoundary,
            LazyRows shares) {
        this.cellCount = cellCount;
        this.boundary = List.copyOf(boundary);
        firstVertex = cellCount + boundary.size();
        count = firstVertex + vertexCount;
        this.withBoundary = withBoundary;
        this.withoutBoundary = withoutBoundary;
        this.shares = shares;
        open = null;
    }

    /** The same nodes, on cells that walls cut. */
    Nodes(Nodes whole, OpenCells open) {
        cellCount = whole.cellCount;
        boundary = whole.boundary;
        firstVertex = whole.firstVertex;
        count = whole.count;
        withBoundary = whole.withBoundary;
        withoutBoundary = whole.withoutBoundary;
        shares = whole.shares;
        this.open = open;
    }

    static Nodes ofCells(int cellCount) {
        LazyRows none = new LazyRows(WeightRows::new);
        return new Nodes(cellCount, List.of(), 0, none, none, none);
    }

    public int count() {
        return count;
    }

    /** Whether each node is a whole cell, so that values and deposits pass between them unchanged. */
    public boolean areCells() {
        return count == cellCount && open == null;
    }

    public List<BoundaryFace> boundary() {
        return boundary;
    }

    /**
     * A field's value at every node. Where there are only cells, it is the array given.
     *
     * @param faces the values on the boundary faces; empty if each has its cell's
     */
    public double[] values(double[] cells, double[] faces, int components, Limit limit) {
        return areCells() ? cells : values(cells, faces, limit, allCells(), new double[components * count]);
    }

    /**
     * As {@link #values(double[], double[], int, Limit)}, where the field may be known in only some cells. A node whose
     * value depends on any other cell gets NaN.
     *
     * @param cells NaN where it is not known
     * @param into over all nodes, and NaN in the cells that are not known. It is filled and returned
     */
    public double[] values(double[] cells, double[] faces, Limit limit, CellRanges known, double[] into) {
        return extend(cells, faces, faces.length > 0 ? withBoundary : withoutBoundary, limit, known, into);
    }

    /** Turns weights on the nodes into weights on the cells, for a field without boundary values. It uses them up. */
    public double[] cellWeights(double[] weights) {
        return collect(weights, 1, withoutBoundary);
    }

    /** Hands what was deposited on the nodes to the cells, without loss. The array is used up. */
    public double[] toCells(double[] amounts, int components) {
        return collect(amounts, components, shares);
    }

    /** The transpose of {@link #toCells}: at each node, the mean of the cells that its deposits go to. */
    public double[] means(double[] cells) {
        return areCells() ? cells : extend(cells, new double[0], shares, Limit.NONE, allCells(), new double[count]);
    }

    /** Adds the amounts on a boundary face or a vertex to the cells that share them, and marks those. */
    void share(int node, double[] amounts, double[] cells, BitSet marks) {
        if (node >= firstVertex) {
            shares.get().share(node - firstVertex, amounts, cells, marks);
            return;
        }
        int cell = boundary.get(node - cellCount).cell;
        marks.set(cell);
        for (int c = 0; c < amounts.length; c++) {
            cells[amounts.length * cell + c] += amounts[c];
        }
    }

    /** Moves the amounts on marked cells that walls cut to the cells that receive them, and marks those. */
    void handOver(double[] cells, int components, BitSet marks) {
        if (open != null) {
            open.handOver(cells, components, marks);
        }
    }

    private CellRanges allCells() {
        return CellRanges.all(cellCount, CellThreads.ONE);
    }

    private double[] extend(
            double[] cells, double[] faces, LazyRows rows, Limit limit, CellRanges known, double[] values) {
        int components = values.length / count;
        known.forEach((from, to) -> {
            System.arraycopy(cells, components * from, values, components * from, components * (to - from));
            if (open != null) {
                // Convection relaxes each open cell from its own temperature, so only the closed cells take a mean.
                open.takeMeans(cells, values, components, from, to, limit == Limit.POSITIVE);
            }
        });
        known.threads().forRanges(boundary.size(), (from, to) -> {
            for (int face = from; face < to; face++) {
                int cell = boundary.get(face).cell;
                boolean copied = faces.length == 0
                        || Double.isNaN(values[components * cell])
                        || (open != null && open.volume(cell) == 0);
                for (int c = 0; c < components; c++) {
                    values[components * (cellCount + face) + c] =
                            copied ? values[components * cell + c] : faces[components * face + c];
                }
            }
        });
        rows.get().gather(values, components, firstVertex, limit, known.threads());
        return values;
    }

    private double[] collect(double[] sums, int components, LazyRows rows) {
        if (areCells()) {
            return sums;
        }
        rows.get().scatter(sums, components, firstVertex);
        for (int face = 0; face < boundary.size(); face++) {
            for (int c = 0; c < components; c++) {
                sums[components * boundary.get(face).cell + c] += sums[components * (cellCount + face) + c];
            }
        }
        if (open != null) {
            open.handOver(sums, components);
        }
        return Arrays.copyOf(sums, components * cellCount);
    }
}
