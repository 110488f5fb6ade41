package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The nodes at the vertices of polyhedra, with their weights. A vertex on a baffle is one node for each side, and the
 * matching vertices of cyclic patches are one node together. Here they are counted from 0.
 */
final class VertexNodes {
    /** A fit on a curved or folded boundary may take faces from this many rings around its node. */
    private static final int MAX_RINGS = 3;

    /** A node, and where it lies as seen from the one being fitted. */
    private record Reached(int node, Vec3 offset) {}

    private final Polyhedra mesh;
    private final Polygons faces;
    /** For each entry of {@link Polygons#corners}. */
    private final int[] nodeOfCorner;

    private final int count;

    VertexNodes(Polyhedra mesh) {
        this.mesh = mesh;
        faces = mesh.faces();
        int[] corners = faces.corners();
        DisjointSets same = new DisjointSets(corners.length);
        int[] lastCell = new int[faces.vertexCount()];
        int[] lastCorner = new int[faces.vertexCount()];
        Arrays.fill(lastCell, -1);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < mesh.cellFaces().size(cell); k++) {
                int face = mesh.cellFaces().item(cell, k);
                for (int at = faces.offsets()[face]; at < faces.offsets()[face + 1]; at++) {
                    if (lastCell[corners[at]] == cell) {
                        same.join(at, lastCorner[corners[at]]);
                    }
                    lastCell[corners[at]] = cell;
                    lastCorner[corners[at]] = at;
                }
            }
        }
        for (int face = 0; face < mesh.boundaryCount(); face++) {
            int partner = mesh.partner(face);
            for (int k = 0; partner > face && k < faces.size(face); k++) {
                Vec3 image = faces.corner(face, k).plus(mesh.apex(partner).minus(mesh.apex(face)));
                same.join(faces.offsets()[face] + k, faces.offsets()[partner] + faces.nearestCorner(partner, image));
            }
        }
        nodeOfCorner = new int[corners.length];
        int next = 0;
        for (int at = 0; at < corners.length; at++) {
            nodeOfCorner[at] = same.find(at) == at ? next++ : nodeOfCorner[same.find(at)];
        }
        count = next;
    }

    int count() {
        return count;
    }

    int[] nodeOfCorner() {
        return nodeOfCorner;
    }

    /**
     * Divides a node's deposits among its cells by how much of its weight, integrated over space, lies in each. Evenly
     * spread matter then gives each cell exactly its share by volume.
     */
    WeightRows shares() {
        Fitter fitter = new Fitter();
        // What a tetrahedron's corner takes of it. Along empty axes the stencil stays in the middle, so it is a
        // triangle.
        double dimensions = (double)
                IntStream.range(0, 3).filter(axis -> !mesh.isEmpty(axis)).count();
        double atApex = 1 / (dimensions + 1);
        double atEnds = Math.max(1e-9, (dimensions - 1) / (2 * (dimensions + 1)));
        WeightRows rows = new WeightRows();
        double[] pieces = new double[2 * nodeOfCorner.length];
        for (int face = 0; face < faces.count(); face++) {
            boolean empty = face < mesh.boundaryCount() && mesh.patch(face).kind() == Patch.Kind.EMPTY;
            int first = faces.offsets()[face];
            int size = faces.size(face);
            for (int side = 0; side < (face < mesh.boundaryCount() ? 1 : 2); side++) {
                int cell = side == 0 ? mesh.owner(face) : mesh.neighbour(face);
                double whole = 0;
                for (int edge = 0; edge < size; edge++) {
                    double volume = Math.max(1e-12 * mesh.volume(cell), empty ? 0 : mesh.tetrahedron(cell, face, edge));
                    pieces[2 * (first + edge) + side] += atEnds * volume;
                    pieces[2 * (first + (edge + 1) % size) + side] += atEnds * volume;
                    whole += volume;
                }
                for (int k = 0; k < size && !mesh.hasValues(face); k++) {
                    pieces[2 * (first + k) + side] += atApex * whole / size;
                }
            }
        }
        for (int node = 0; node < count; node++) {
            for (int k = 0; k < fitter.cornersOf.size(node); k++) {
                int corner = fitter.cornersOf.item(node, k);
                rows.add(mesh.owner(fitter.faceOf[corner]), pieces[2 * corner]);
                rows.add(mesh.neighbour(fitter.faceOf[corner]), pieces[2 * corner + 1]);
            }
            rows.endRow();
        }
        return rows;
    }

    /**
     * Weights that are exact for a linear field. An inner node takes the cells around it. A node on the boundary takes only
     * faces of its own patches if it can, so that a wall's value holds all over the wall.
     */
    WeightRows interpolation() {
        Fitter fitter = new Fitter();
        for (int node = 0; node < count; node++) {
            fitter.addRow(node);
        }
        return fitter.rows;
    }

    private final class Fitter {
        final Groups cornersOf = Groups.of(count, nodeOfCorner);
        final int[] faceOf = new int[nodeOfCorner.length];
        final WeightRows rows = new WeightRows();
        private final LinearFit fit = new LinearFit();
        /** 0 along empty axes, where fields do not vary, and else 1. */
        private final Vec3 varies = Vec3.of(axis -> mesh.isEmpty(axis) ? 0 : 1);

        Fitter() {
            for (int face = 0; face < faces.count(); face++) {
                Arrays.fill(faceOf, faces.offsets()[face], faces.offsets()[face + 1], face);
            }
        }

        void addRow(int node) {
            List<Patch> here = new ArrayList<>();
            for (int k = 0; k < cornersOf.size(node); k++) {
                int face = faceOf[cornersOf.item(node, k)];
                if (mesh.hasValues(face)) {
                    here.add(mesh.patch(face));
                }
            }
            if (!here.isEmpty()) {
                Patch.Kind kind =
                        here.stream().map(Patch::kind).sorted().findFirst().orElseThrow();
                IntPredicate ofKind =
                        face -> mesh.hasValues(face) && mesh.patch(face).kind() == kind;
                if (tryRings(node, ofKind.and(face -> here.contains(mesh.patch(face))), false)
                        || tryRings(node, ofKind, false)) {
                    return;
                }
            }
            if (!tryRings(node, face -> true, true)) {
                fit.addMeanRow(rows);
            }
        }

        /** Fits to the chosen faces at the node, then also to those at their other nodes, and so on, until it succeeds. */
        private boolean tryRings(int node, IntPredicate chosen, boolean withCells) {
            fit.clear();
            List<Reached> reached = new ArrayList<>(List.of(new Reached(node, Vec3.ZERO)));
            for (int ring = 0, from = 0; ring < MAX_RINGS; ring++) {
                int to = reached.size();
                for (int k = from; k < to; k++) {
                    offer(reached.get(k), chosen, withCells);
                }
                if (fit.addRow(rows)) {
                    return true;
                }
                for (; from < to; from++) {
                    widen(reached.get(from), chosen, reached);
                }
            }
            return false;
        }

        private void offer(Reached at, IntPredicate chosen, boolean withCells) {
            for (int k = 0; k < cornersOf.size(at.node); k++) {
                int corner = cornersOf.item(at.node, k);
                int face = faceOf[corner];
                Vec3 origin = faces.position(faces.corners()[corner]).minus(at.offset);
                if (mesh.hasValues(face) && chosen.test(face)) {
                    fit.add(mesh.cellCount() + face, offset(origin, mesh.apex(face)));
                }
                if (withCells) {
                    fit.add(mesh.owner(face), offset(origin, mesh.centre(mesh.owner(face))));
                    if (mesh.neighbour(face) >= 0) {
                        fit.add(mesh.neighbour(face), offset(origin, mesh.centre(mesh.neighbour(face))));
                    }
                }
            }
        }

        private void widen(Reached at, IntPredicate chosen, List<Reached> reached) {
            for (int k = 0; k < cornersOf.size(at.node); k++) {
                int corner = cornersOf.item(at.node, k);
                int face = faceOf[corner];
                Vec3 origin = faces.position(faces.corners()[corner]).minus(at.offset);
                for (int next = 0; chosen.test(face) && next < faces.size(face); next++) {
                    int node = nodeOfCorner[faces.offsets()[face] + next];
                    if (reached.stream().noneMatch(known -> known.node == node)) {
                        reached.add(new Reached(node, offset(origin, faces.corner(face, next))));
                    }
                }
            }
        }

        private Vec3 offset(Vec3 from, Vec3 to) {
            return new Vec3(
                    varies.x() * (to.x() - from.x()),
                    varies.y() * (to.y() - from.y()),
                    varies.z() * (to.z() - from.z()));
        }
    }
}
