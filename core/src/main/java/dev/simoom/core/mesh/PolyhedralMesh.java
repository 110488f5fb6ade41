package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Cells of any shape, known by their faces. A field is linear within each tetrahedron of a {@link CellLocator}, between
 * its values at the cell's centre, the face's apex and two vertices. So it is continuous, and a point reads only from
 * the nodes of its own cell.
 */
public final class PolyhedralMesh implements FluidMesh {
    static final double TAG = 3;

    /** A box is rounded outwards to this many steps of the bounds, so that its nodes seldom change from step to step. */
    private static final int SNAP = 32;

    private static final int MAX_RECENT = 16;

    private final Polyhedra shapes;
    private final Polygons faces;
    private final Nodes nodes;
    private final int firstVertex;
    private final int[] nodeOfCorner;
    /** The nodes that a point outside the mesh can have. */
    private final BitSet outerNodes = new BitSet();
    /** Periodic along the cyclic axes. */
    private final Domain cycle;
    /** How far the vertices of cyclic faces stray from the bounds, by rounding. */
    private final double cyclicSlack;

    private final int largestFace;
    /** The nodes around the rounded boxes last asked for. */
    private final Map<Box, int[]> recent = new HashMap<>();

    public PolyhedralMesh(Polyhedra shapes) {
        this.shapes = shapes;
        faces = shapes.faces();
        VertexNodes vertices = new VertexNodes(shapes);
        nodeOfCorner = vertices.nodeOfCorner();
        firstVertex = shapes.cellCount() + shapes.boundaryCount();
        List<Nodes.BoundaryFace> boundary = IntStream.range(0, shapes.boundaryCount())
                .mapToObj(this::boundaryFace)
                .toList();
        Nodes.LazyRows interpolation = new Nodes.LazyRows(vertices::interpolation);
        nodes = new Nodes(
                shapes.cellCount(),
                boundary,
                vertices.count(),
                interpolation,
                interpolation,
                new Nodes.LazyRows(vertices::shares));
        cycle = new Domain(shapes.bounds(), shapes.isCyclic(0), shapes.isCyclic(1), shapes.isCyclic(2));
        largestFace = IntStream.range(0, faces.count()).map(faces::size).max().orElse(0);
        double slack = 0;
        markCell(0, outerNodes);
        for (int face = 0; face < shapes.boundaryCount(); face++) {
            if (shapes.hasValues(face)) {
                outerNodes.set(shapes.owner(face));
                markFace(face, outerNodes);
            }
            for (int k = 0; shapes.partner(face) >= 0 && k < faces.size(face); k++) {
                int axis = shapes.normalAxis(face);
                double x = faces.corner(face, k).get(axis);
                slack = Math.max(
                        slack,
                        Math.min(x - bounds().min().get(axis), bounds().max().get(axis) - x));
            }
        }
        cyclicSlack = slack;
    }

    public Polyhedra shapes() {
        return shapes;
    }

    @Override
    public double[] toDoubles() {
        double[] rest = shapes.toDoubles();
        double[] values = new double[1 + rest.length];
        values[0] = TAG;
        System.arraycopy(rest, 0, values, 1, rest.length);
        return values;
    }

    @Override
    public int cellCount() {
        return shapes.cellCount();
    }

    @Override
    public Box bounds() {
        return shapes.bounds();
    }

    @Override
    public double volume(int cell) {
        return shapes.volume(cell);
    }

    @Override
    public double centre(int cell, int axis) {
        return shapes.centres()[3 * cell + axis];
    }

    @Override
    public Nodes nodes() {
        return nodes;
    }

    @Override
    public boolean spreadsSources() {
        return true;
    }

    @Override
    public Stencil newStencil() {
        return new CellPoint();
    }

    @Override
    public int[] nodesAround(Box box) {
        if (box.size(0) < 0) {
            return new int[0];
        }
        Box rounded = new Box(
                Vec3.of(axis -> mayMove(box, axis) ? bounds().min().get(axis) : snap(box.min(), axis, Math::floor)),
                Vec3.of(axis -> mayMove(box, axis) ? bounds().max().get(axis) : snap(box.max(), axis, Math::ceil)));
        synchronized (recent) {
            if (recent.size() >= MAX_RECENT && !recent.containsKey(rounded)) {
                recent.clear();
            }
            return recent.computeIfAbsent(rounded, this::search);
        }
    }

    private double snap(Vec3 corner, int axis, DoubleUnaryOperator round) {
        double min = bounds().min().get(axis);
        double pitch = bounds().size(axis) / SNAP;
        return min + pitch * round.applyAsDouble((corner.get(axis) - min) / pitch);
    }

    private int[] search(Box box) {
        Box reach = box.grow(cyclicSlack + 1e-9 * bounds().diagonal());
        BitSet around = (BitSet) outerNodes.clone();
        BoxTree tree = shapes.cellTree();
        for (int leaf = tree.next(0, reach); leaf >= 0; leaf = tree.next(leaf + 1, reach)) {
            markCell(tree.item(leaf), around);
        }
        return around.stream().toArray();
    }

    @Override
    public void forEachNeighbours(Neighbours action) {
        forEachSharedFace((cell, other, distance, area) -> action.accept(cell, other, distance));
    }

    @Override
    public void forEachSharedFace(SharedFaces action) {
        for (int face = 0; face < faces.count(); face++) {
            int twin = face < shapes.boundaryCount() ? shapes.partner(face) : face;
            if (twin < face) {
                continue;
            }
            int cell = shapes.owner(face);
            int other = twin == face ? shapes.neighbour(face) : shapes.owner(twin);
            Vec3 apart = shapes.centre(other)
                    .minus(shapes.centre(cell))
                    .minus(shapes.apex(twin).minus(shapes.apex(face)));
            if (other != cell) {
                action.accept(cell, other, apart.length(), faces.area(face).length());
            }
        }
    }

    private Nodes.BoundaryFace boundaryFace(int face) {
        Vec3 area = faces.area(face);
        Vec3 normal = area.length() > 0 ? area.unit() : area;
        int cell = shapes.owner(face);
        return new Nodes.BoundaryFace(
                shapes.patch(face).kind(),
                cell,
                normal,
                Math.abs(normal.dot(shapes.apex(face).minus(shapes.centre(cell)))));
    }

    /** Whether {@link #into} can move a point of the box far along an axis. */
    private boolean mayMove(Box box, int axis) {
        return shapes.isEmpty(axis)
                || (shapes.isCyclic(axis)
                        && (box.min().get(axis) < bounds().min().get(axis)
                                || box.max().get(axis) >= bounds().max().get(axis)));
    }

    /** A coordinate, moved into the mesh along a cyclic axis, and to its middle along an empty one. */
    private double into(int axis, double x) {
        double min = bounds().min().get(axis);
        double max = bounds().max().get(axis);
        if (shapes.isCyclic(axis)) {
            return Math.max(min + cyclicSlack, Math.min(max - cyclicSlack, cycle.wrap(axis, x)));
        }
        return shapes.isEmpty(axis) ? 0.5 * (min + max) : x;
    }

    private void markCell(int cell, BitSet marks) {
        marks.set(cell);
        for (int k = 0; k < shapes.cellFaces().size(cell); k++) {
            markFace(shapes.cellFaces().item(cell, k), marks);
        }
    }

    private void markFace(int face, BitSet marks) {
        if (face < shapes.boundaryCount()) {
            marks.set(shapes.cellCount() + face);
        }
        for (int at = faces.offsets()[face]; at < faces.offsets()[face + 1]; at++) {
            marks.set(firstVertex + nodeOfCorner[at]);
        }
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
            int end = (place.edge + 1) % count;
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
            return place.distanceToBoundary(into(0, x), into(1, y), into(2, z), radius);
        }

        private void set(int k, int node, double weight) {
            nodes[k] = node;
            weights[k] = weight;
        }
    }
}
