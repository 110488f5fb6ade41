package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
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
    private final TetrahedralWeights weights;

    /** The nodes around the rounded boxes last asked for. */
    private final Map<Box, int[]> recent = new HashMap<>();

    public PolyhedralMesh(Polyhedra shapes) {
        this.shapes = shapes;
        faces = shapes.faces();
        VertexNodes vertices = new VertexNodes(shapes);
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
        double slack = 0;
        for (int face = 0; face < shapes.boundaryCount(); face++) {
            for (int k = 0; shapes.partner(face) >= 0 && k < faces.size(face); k++) {
                int axis = shapes.normalAxis(face);
                double x = faces.corner(face, k).get(axis);
                slack = Math.max(
                        slack,
                        Math.min(x - bounds().min().get(axis), bounds().max().get(axis) - x));
            }
        }
        weights = new TetrahedralWeights(shapes, vertices.nodeOfCorner(), slack);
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
        return weights.newStencil();
    }

    @Override
    public MeshPiece piece(Box region) {
        return weights.piece(region);
    }

    @Override
    public BitSet adjacent(BitSet cells) {
        BitSet around = new BitSet();
        cells.stream().forEach(cell -> forEachAdjacent(cell, around::set));
        return around;
    }

    private void forEachAdjacent(int cell, IntConsumer action) {
        for (int k = 0; k < shapes.cellFaces().size(cell); k++) {
            int face = shapes.cellFaces().item(cell, k);
            if (face >= shapes.boundaryCount()) {
                action.accept(shapes.owner(face) + shapes.neighbour(face) - cell);
            } else if (shapes.partner(face) >= 0) {
                action.accept(shapes.owner(shapes.partner(face)));
            }
        }
    }

    @Override
    public int[] nodesAround(Box box) {
        if (box.size(0) < 0) {
            return new int[0];
        }
        Box rounded = new Box(
                Vec3.of(axis ->
                        weights.mayMove(box, axis) ? bounds().min().get(axis) : snap(box.min(), axis, Math::floor)),
                Vec3.of(axis ->
                        weights.mayMove(box, axis) ? bounds().max().get(axis) : snap(box.max(), axis, Math::ceil)));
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
        BitSet around = new BitSet();
        weights.cellsAround(box).stream().forEach(cell -> weights.markNodes(cell, around));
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
}
