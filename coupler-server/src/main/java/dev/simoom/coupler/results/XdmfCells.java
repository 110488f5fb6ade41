package dev.simoom.coupler.results;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Polygons;
import dev.simoom.core.mesh.Polyhedra;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Polyhedra as the elements of an XDMF mixed topology. ParaView's XDMF Reader has no general polyhedron, so a cell that is
 * no tetrahedron, pyramid, prism or hexahedron is cut into pyramids and tetrahedra around its centre.
 */
final class XdmfCells {
    // XDMF's numbers for the elements.
    private static final int TETRAHEDRON = 6;
    private static final int PYRAMID = 7;
    private static final int WEDGE = 8;
    private static final int HEXAHEDRON = 9;

    /** The mesh's vertices, and then the centres of the cells that are cut. */
    final double[] points;
    /** Each element's type, followed by its points. */
    final int[] topology;
    /** Each element's cell. */
    final int[] cells;

    private final Polyhedra shapes;

    XdmfCells(Polyhedra shapes) {
        this.shapes = shapes;
        DoubleArrayList coordinates = DoubleArrayList.from(shapes.faces().vertices());
        IntArrayList entries = new IntArrayList();
        IntArrayList owners = new IntArrayList();
        for (int cell = 0; cell < shapes.cellCount(); cell++) {
            List<int[]> faces = inwardFaces(cell);
            if (addWhole(faces, entries)) {
                owners.add(cell);
                continue;
            }
            int centre = coordinates.size() / 3;
            Vec3 at = shapes.centre(cell);
            coordinates.add(at.x(), at.y(), at.z());
            for (int[] face : faces) {
                for (int k = 1; k + 1 < face.length; k += 2) {
                    boolean four = k + 2 < face.length;
                    entries.add(four ? PYRAMID : TETRAHEDRON, face[0]);
                    entries.add(face, k, four ? 3 : 2);
                    entries.add(centre);
                    owners.add(cell);
                }
            }
        }
        points = coordinates.toArray();
        topology = entries.toArray();
        cells = owners.toArray();
    }

    /** Whether some cells are cut, so that a field needs a value for each element. */
    boolean hasPieces() {
        return cells.length > shapes.cellCount();
    }

    private List<int[]> inwardFaces(int cell) {
        Polygons faces = shapes.faces();
        List<int[]> lists = new ArrayList<>();
        for (int k = 0; k < shapes.cellFaces().size(cell); k++) {
            int face = shapes.cellFaces().item(cell, k);
            int size = faces.size(face);
            lists.add(IntStream.range(0, size)
                    .map(corner -> faces.vertex(face, shapes.owner(face) == cell ? size - corner : corner))
                    .toArray());
        }
        return lists;
    }

    /** Adds a cell as one element, if it has the shape of one. */
    private static boolean addWhole(List<int[]> faces, IntArrayList entries) {
        List<int[]> triangles = faces.stream().filter(face -> face.length == 3).toList();
        List<int[]> quads = faces.stream().filter(face -> face.length == 4).toList();
        long vertices = faces.stream().flatMapToInt(IntStream::of).distinct().count();
        int type;
        if (triangles.size() + quads.size() < faces.size()) {
            return false;
        } else if (triangles.size() == 4 && quads.size() <= 1 && vertices == 4 + quads.size()) {
            type = quads.isEmpty() ? TETRAHEDRON : PYRAMID;
        } else if (triangles.size() == 2 && quads.size() == 3 && vertices == 6) {
            type = WEDGE;
        } else if (triangles.isEmpty() && quads.size() == 6 && vertices == 8) {
            type = HEXAHEDRON;
        } else {
            return false;
        }
        int[] inward = (type == PYRAMID || type == HEXAHEDRON ? quads : triangles).get(0);
        // Only a wedge's base faces outwards.
        int[] base = type == WEDGE ? new int[] {inward[0], inward[2], inward[1]} : inward;
        int[] top = IntStream.of(base)
                .map(vertex -> above(vertex, base, faces))
                .distinct()
                .toArray();
        if (base.length + top.length != vertices || IntStream.of(top).anyMatch(vertex -> vertex < 0)) {
            return false;
        }
        entries.add(type);
        entries.add(base);
        entries.add(top);
        return true;
    }

    /** The other end of the edge that leaves the base at a vertex; -1 if there is none. */
    private static int above(int vertex, int[] base, List<int[]> faces) {
        for (int[] face : faces) {
            for (int k = 0; k < face.length; k++) {
                int next = face[(k + 1) % face.length];
                if (face[k] == vertex && IntStream.of(base).noneMatch(other -> other == next)) {
                    return next;
                }
            }
        }
        return -1;
    }
}
