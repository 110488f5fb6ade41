package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The weights of a {@link PolyhedralMesh}, or of some of its cells. Its nodes are the cells, then the boundary faces, then
 * the vertices.
 */
final class TetrahedralWeights implements RegionPiece.Weights {
    /** The points along each axis of a region from which the distance to the mesh is measured. */
    private static final int PROBES = 6;

    private final Polyhedra shapes;
    private final Polygons faces;
    private final int firstVertex;
    private final int[] nodeOfCorner;
    private final int largestFace;

    /** Periodic along the cyclic axes. */
    private final Domain cycle;

    private final double cyclicSlack;

    /**
     * @param nodeOfCorner counted from the first vertex
     * @param cyclicSlack how far the vertices of cyclic faces stray from the bounds, by rounding
     */
    TetrahedralWeights(Polyhedra shapes, int[] nodeOfCorner, double cyclicSlack) {
        this.shapes = shapes;
        this.nodeOfCorner = nodeOfCorner;
        this.cyclicSlack = cyclicSlack;
        faces = shapes.faces();
        firstVertex = shapes.cellCount() + shapes.boundaryCount();
        largestFace = IntStream.range(0, faces.count()).map(faces::size).max().orElse(0);
        cycle = new Domain(shapes.bounds(), shapes.isCyclic(0), shapes.isCyclic(1), shapes.isCyclic(2));
    }

    static TetrahedralWeights read(ArrayReader in) {
        return new TetrahedralWeights(Polyhedra.readPart(in), in.ints(), in.number());
    }

    @Override
    public void write(ArrayWriter out) {
        shapes.writePart(out);
        out.ints(nodeOfCorner).number(cyclicSlack);
    }

    @Override
    public double tag() {
        return PolyhedralMesh.TAG;
    }

    @Override
    public Stencil newStencil() {
        return new CellPoint();
    }

    /** The cells that a point of a region can be in, or be nearest to. They keep their order, so searches end alike. */
    RegionPiece piece(Box wanted) {
        Box region = wanted.size(0) < 0 ? wanted : wanted.unbounded(axis -> mayMove(wanted, axis));
        CellSelection part = new CellSelection(shapes, cellsAround(region));
        int[] corners = part.corners();
        Renumbering vertices = new Renumbering(IntStream.of(corners).map(corner -> nodeOfCorner[corner]));
        int[] nodes = Stream.of(
                        IntStream.of(part.cells()),
                        IntStream.of(part.boundaryFaces()).map(face -> shapes.cellCount() + face),
                        IntStream.of(vertices.kept()).map(vertex -> firstVertex + vertex))
                .flatMapToInt(some -> some)
                .toArray();
        int[] local = IntStream.of(corners)
                .map(corner -> vertices.of(nodeOfCorner[corner]))
                .toArray();
        return new RegionPiece(region, nodes, new TetrahedralWeights(part.shapes(), local, cyclicSlack));
    }

    /** The cells that touch a region, and those with the boundary faces that its points outside the mesh are nearest to. */
    BitSet cellsAround(Box region) {
        BitSet cells = new BitSet();
        if (region.size(0) < 0) {
            return cells;
        }
        double size = shapes.bounds().diagonal();
        Box box = RegionPiece.widened(
                region, axis -> mayMove(region, axis) || Double.isInfinite(region.size(axis)), shapes.bounds());
        // The search for a point in a gap between cells looks this far.
        Box reach = box.grow(cyclicSlack + 0.005 * size);
        shapes.cellTree().forEachIn(reach, cells::set);
        double distance = furthestFromMesh(box);
        if (distance == Double.POSITIVE_INFINITY) {
            cells.set(0);
        } else {
            shapes.boundaryTree().forEachIn(reach.grow(distance), face -> cells.set(shapes.owner(face)));
        }
        return cells;
    }

    /** A bound: no point is further than the probe nearest to it, plus the way to that probe. */
    private double furthestFromMesh(Box box) {
        CellLocator locator = new CellLocator(shapes);
        Vec3 pitch = Vec3.of(axis -> shapes.isEmpty(axis) ? 0 : box.size(axis) / PROBES);
        double furthest = 0;
        for (int probe = 0; probe < PROBES * PROBES * PROBES; probe++) {
            int[] index = {probe % PROBES, probe / PROBES % PROBES, probe / PROBES / PROBES};
            Vec3 at = Vec3.of(axis -> into(axis, box.min().get(axis) + pitch.get(axis) * (index[axis] + 0.5)));
            if (locator.find(at.x(), at.y(), at.z()) < 0
                    && locator.nearestBoundary(at.x(), at.y(), at.z(), furthest) < 0) {
                furthest = locator.distanceToBoundary(at.x(), at.y(), at.z(), Double.MAX_VALUE);
            }
        }
        return furthest == Double.MAX_VALUE ? Double.POSITIVE_INFINITY : furthest + 0.5 * pitch.length();
    }

    /** The cell itself, and the nodes on its faces. */
    void markNodes(int cell, BitSet marks) {
        marks.set(cell);
        for (int k = 0; k < shapes.cellFaces().size(cell); k++) {
            int face = shapes.cellFaces().item(cell, k);
            if (face < shapes.boundaryCount()) {
                marks.set(shapes.cellCount() + face);
            }
            for (int at = faces.offsets()[face]; at < faces.offsets()[face + 1]; at++) {
                marks.set(firstVertex + nodeOfCorner[at]);
            }
        }
    }

    /** Whether {@link #into} can move a point of the box far along an axis. */
    boolean mayMove(Box box, int axis) {
        return shapes.isEmpty(axis)
                || (shapes.isCyclic(axis)
                        && (box.min().get(axis) < shapes.bounds().min().get(axis)
                                || box.max().get(axis) >= shapes.bounds().max().get(axis)));
    }

    /** A coordinate, moved into the mesh along a cyclic axis, and to its middle along an empty one. */
    private double into(int axis, double x) {
        double min = shapes.bounds().min().get(axis);
        double max = shapes.bounds().max().get(axis);
        if (shapes.isCyclic(axis)) {
            return Math.max(min + cyclicSlack, Math.min(max - cyclicSlack, cycle.wrap(axis, x)));
        }
        return shapes.isEmpty(axis) ? 0.5 * (min + max) : x;
    }

    private final class CellPoint extends Stencil {
        private final CellLocator place = new CellLocator(shapes);
        private boolean inside;

        CellPoint() {
            super(1 + largestFace);
        }

        @Override
        public void moveTo(double x, double y, double z) {
            inside = place.moveTo(into(0, x), into(1, y), into(2, z));
            setWeights();
        }

        @Override
        void moveNear(double x, double y, double z) {
            if (inside && place.staysInCell(into(0, x), into(1, y), into(2, z))) {
                setWeights();
            } else {
                moveTo(x, y, z);
            }
        }

        private void setWeights() {
            nodes[0] = place.cell;
            weights[0] = Math.max(0, 1 - place.atApex - place.atStart - place.atEnd);
            int first = faces.offsets()[place.face];
            int count = faces.size(place.face);
            int end = place.edge + 1 < count ? place.edge + 1 : 0;
            if (shapes.hasValues(place.face)) {
                size = 4;
                set(1, shapes.cellCount() + place.face, place.atApex);
                set(2, firstVertex + nodeOfCorner[first + place.edge], place.atStart);
                set(3, firstVertex + nodeOfCorner[first + end], place.atEnd);
                return;
            }
            // This apex is the mean of the face's vertices, and so is its value.
            size = 1 + count;
            for (int k = 0; k < count; k++) {
                set(1 + k, firstVertex + nodeOfCorner[first + k], place.atApex / count);
            }
            weights[1 + place.edge] += place.atStart;
            weights[1 + end] += place.atEnd;
        }

        @Override
        public boolean isInside() {
            return inside;
        }

        @Override
        double freeRadius(double x, double y, double z, double radius) {
            return place.freeRadius(into(0, x), into(1, y), into(2, z), radius);
        }

        private void set(int k, int node, double weight) {
            nodes[k] = node;
            weights[k] = weight;
        }
    }
}
