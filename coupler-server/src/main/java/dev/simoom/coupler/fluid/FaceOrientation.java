package dev.simoom.coupler.fluid;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.simoom.core.exchange.SplitMix;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.Groups;
import dev.simoom.core.mesh.Polygons;

/** Finds which way round each face of a part is listed, and checks that the faces enclose the cells. */
final class FaceOrientation {
    /** The share of a cell's surface by which it may be open, where its faces' edges do not pair up. */
    private static final double GAP = 1e-3;
    /** The factor by which a cell's given volume may differ. Solvers treat warped faces in different ways. */
    private static final double VOLUME_FACTOR = 2;

    private final PolyhedralPart part;
    private final Polygons faces;
    private final Groups cellFaces;
    private final boolean[] reversed;

    private FaceOrientation(PolyhedralPart part) {
        this.part = part;
        faces = part.faces();
        cellFaces = Groups.of(part.volumes().length, part.owners(), part.neighbours());
        reversed = new boolean[faces.count()];
    }

    /**
     * For each face, whether its normal points into its owner.
     *
     * @throws InputException if a cell is open, or does not fit its centre and volume
     */
    static boolean[] reversed(PolyhedralPart part) {
        FaceOrientation orientation = new FaceOrientation(part);
        orientation.orient();
        return orientation.reversed;
    }

    private void orient() {
        for (int face = 0; face < faces.count(); face++) {
            int neighbour = part.neighbours()[face];
            Vec3 beyond = neighbour >= 0 ? centre(neighbour) : faces.middle(face);
            reversed[face] = faces.area(face).dot(beyond.minus(centre(part.owners()[face]))) < 0;
        }
        // That guess can fail for a concave or strongly skewed cell.
        for (int cell = 0; cell < part.volumes().length; cell++) {
            if (!edgesCancel(cell) && followEdges(cell) && enclosed(cell).dot(new Vec3(1, 1, 1)) < 0) {
                for (int k = 0; k < cellFaces.size(cell); k++) {
                    reversed[cellFaces.item(cell, k)] ^= true;
                }
            }
        }
        for (int cell = 0; cell < part.volumes().length; cell++) {
            check(cell);
        }
    }

    /** Whether each edge is passed as often in one direction as in the other. */
    private boolean edgesCancel(int cell) {
        long sum = 0;
        for (int k = 0; k < cellFaces.size(cell); k++) {
            int face = cellFaces.item(cell, k);
            for (int edge = 0; edge < faces.size(face); edge++) {
                long key = edge(cell, face, edge);
                sum += SplitMix.mix(key) - SplitMix.mix(Long.rotateLeft(key, 32));
            }
        }
        return sum == 0;
    }

    /** Turns each face to agree with those it shares an edge with. Does nothing, and returns false, if an edge is free. */
    private boolean followEdges(int cell) {
        // The two faces of an edge are kept as their exclusive or, so that either gives the other.
        LongIntHashMap sharing = new LongIntHashMap();
        LongIntHashMap counts = new LongIntHashMap();
        for (int k = 0; k < cellFaces.size(cell); k++) {
            int face = cellFaces.item(cell, k);
            for (int edge = 0; edge < faces.size(face); edge++) {
                long key = undirected(edge(cell, face, edge));
                sharing.put(key, sharing.get(key) ^ k);
                counts.addTo(key, 1);
            }
        }
        for (int count : counts.values().toArray()) {
            if (count != 2) {
                return false;
            }
        }
        boolean[] reached = new boolean[cellFaces.size(cell)];
        reached[0] = true;
        for (IntArrayDeque queue = IntArrayDeque.from(0); !queue.isEmpty(); ) {
            int k = queue.removeFirst();
            int face = cellFaces.item(cell, k);
            for (int edge = 0; edge < faces.size(face); edge++) {
                long key = edge(cell, face, edge);
                int next = sharing.get(undirected(key)) ^ k;
                if (!reached[next]) {
                    reached[next] = true;
                    reversed[cellFaces.item(cell, next)] ^= passes(cell, cellFaces.item(cell, next), key);
                    queue.addLast(next);
                }
            }
        }
        return true;
    }

    private boolean passes(int cell, int face, long key) {
        for (int edge = 0; edge < faces.size(face); edge++) {
            if (edge(cell, face, edge) == key) {
                return true;
            }
        }
        return false;
    }

    private void check(int cell) {
        Vec3 centre = centre(cell);
        Vec3 gap = Vec3.ZERO;
        double surface = 0;
        Bounds bounds = new Bounds();
        for (int k = 0; k < cellFaces.size(cell); k++) {
            int face = cellFaces.item(cell, k);
            Vec3 area = outwardArea(cell, face);
            gap = gap.plus(area);
            surface += area.length();
            for (int corner = 0; corner < faces.size(face); corner++) {
                Vec3 at = faces.corner(face, corner);
                bounds.include(at.x(), at.y(), at.z());
            }
        }
        if (surface > 0 && !bounds.box().contains(centre.x(), centre.y(), centre.z())) {
            throw fault(
                    cell,
                    "lies outside its faces, which span " + bounds.box()
                            + ". Check face_owner and face_neighbour, and that the vertices are in metres.");
        }
        Vec3 volumes = enclosed(cell);
        double volume = (volumes.x() + volumes.y() + volumes.z()) / 3;
        // Edges do not pair up at a hanging vertex. Two missing opposite faces show in the volumes along the axes.
        boolean closed = edgesCancel(cell)
                || (gap.length() <= GAP * surface
                        && volumes.minus(new Vec3(volume, volume, volume)).length() <= 0.1 * volume);
        if (cellFaces.size(cell) < 4 || !closed) {
            throw fault(
                    cell,
                    "is not closed by its " + cellFaces.size(cell) + " faces. List every face, those on"
                            + " empty patches and between ranks too, with its vertices in order around it.");
        }
        double given = part.volumes()[cell];
        if (!(volume < VOLUME_FACTOR * given && given < VOLUME_FACTOR * volume)) {
            throw fault(cell, "has the volume " + given + " m3, but its faces enclose " + volume + " m3");
        }
    }

    /** A cell's volume by the divergence theorem, along each axis. */
    private Vec3 enclosed(int cell) {
        Vec3 sum = Vec3.ZERO;
        for (int k = 0; k < cellFaces.size(cell); k++) {
            int face = cellFaces.item(cell, k);
            Vec3 area = outwardArea(cell, face);
            Vec3 arm = faces.middle(face).minus(centre(cell));
            sum = sum.plus(new Vec3(area.x() * arm.x(), area.y() * arm.y(), area.z() * arm.z()));
        }
        return sum;
    }

    private Vec3 outwardArea(int cell, int face) {
        return faces.area(face).times(pointsOut(cell, face) ? 1 : -1);
    }

    private boolean pointsOut(int cell, int face) {
        return (part.owners()[face] == cell) != reversed[face];
    }

    /** An edge's two vertices, in their order as seen from outside the cell. */
    private long edge(int cell, int face, int edge) {
        long key = (long) faces.vertex(face, edge) << 32 | faces.vertex(face, edge + 1);
        return pointsOut(cell, face) ? key : Long.rotateLeft(key, 32);
    }

    private static long undirected(long edge) {
        return Math.min(edge, Long.rotateLeft(edge, 32));
    }

    private Vec3 centre(int cell) {
        return Vec3.at(part.centres(), 3 * cell);
    }

    private InputException fault(int cell, String what) {
        return new InputException(
                "the mesh of " + part.name() + " is unsound: cell " + cell + ", at " + centre(cell) + ", " + what);
    }
}
