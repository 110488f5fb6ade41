package dev.simoom.client;

import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.MeshPart;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** One rank's cells. The coupler checks the geometry, and ends the run if it is invalid or does not cover the particles. */
public final class Mesh {
    private static final int MAX_CELLS = Integer.MAX_VALUE / 24;

    final MeshPart part;
    final Payload arrays;
    final int cells;
    /** What is wrong with the faces. It is kept for setMesh, which can report it to the coupler. */
    final Optional<String> mistake;

    private final int boundaryFaces;

    private Mesh(MeshPart.Builder part, Payload arrays, double cells) {
        this(part, arrays, cells, 0, Optional.empty());
    }

    private Mesh(MeshPart.Builder part, Payload arrays, double cells, int boundaryFaces, Optional<String> mistake) {
        if (cells > MAX_CELLS) {
            throw new IllegalArgumentException("a rank can have at most " + MAX_CELLS + " cells, not " + cells);
        }
        this.part = part.build();
        this.arrays = arrays;
        this.cells = (int) cells;
        this.boundaryFaces = boundaryFaces;
        this.mistake = mistake;
    }

    /** Equal cells that fill a box, numbered with x fastest, then y, then z. */
    public static Mesh cartesian(double[] min, double[] max, int nx, int ny, int nz) {
        if (nx < 1 || ny < 1 || nz < 1) {
            throw new IllegalArgumentException("a mesh needs cells on each axis, not " + nx + " x " + ny + " x " + nz);
        }
        return new Mesh(
                within(MeshPart.Kind.KIND_CARTESIAN, min, max).addAllCells(List.of(nx, ny, nz)),
                new Payload(),
                (double) nx * ny * nz);
    }

    /** Rectangular cells between the given rising coordinates, numbered with x fastest, then y, then z. */
    public static Mesh stretched(double[] xFaces, double[] yFaces, double[] zFaces) {
        if (xFaces.length < 2 || yFaces.length < 2 || zFaces.length < 2) {
            throw new IllegalArgumentException("a stretched mesh needs at least two faces on each axis");
        }
        return new Mesh(
                MeshPart.newBuilder().setKind(MeshPart.Kind.KIND_STRETCHED),
                new Payload()
                        .putDoubles("x_faces", xFaces)
                        .putDoubles("y_faces", yFaces)
                        .putDoubles("z_faces", zFaces),
                (xFaces.length - 1.0) * (yFaces.length - 1.0) * (zFaces.length - 1.0));
    }

    /**
     * Cells of any shape, in any order, known only by their centres and volumes. Prefer {@link #polyhedral}.
     *
     * @param centres three values a cell
     * @param min the lower corner of the box around the cells' vertices
     */
    public static Mesh unstructured(double[] centres, double[] volumes, double[] min, double[] max) {
        return new Mesh(
                within(MeshPart.Kind.KIND_UNSTRUCTURED, min, max),
                new Payload().putDoubles("centres", centres).putDoubles("volumes", volumes),
                volumes.length);
    }

    /**
     * Any polyhedra, with their faces and the patches of the boundary. If one rank uses this, all must. The arrays are
     * copied, and {@link Participant#setMesh} reports a wrong length or index.
     *
     * @param centres three values a cell
     * @param vertices three values a vertex
     * @param patches those that the faces refer to. Patches of different ranks with the same name are one patch
     */
    public static Mesh polyhedral(
            double[] centres, double[] volumes, double[] vertices, Faces faces, List<Patch> patches) {
        Optional<String> mistake = new MeshCheck(centres, volumes, vertices, faces, patches).firstMistake();
        MeshPart.Builder part = MeshPart.newBuilder().setKind(MeshPart.Kind.KIND_UNSTRUCTURED);
        if (mistake.isEmpty()) {
            DoubleStream.of(faces.bounds(vertices)).forEach(part::addBounds);
        }
        patches.forEach(patch -> part.addPatches(patch.toMessage()));
        Payload arrays = new Payload()
                .putDoubles("centres", centres)
                .putDoubles("volumes", volumes)
                .putDoubles("vertices", vertices);
        faces.putInto(arrays);
        return new Mesh(part, arrays, volumes.length, faces.boundaryCount(), mistake);
    }

    /** Only the box around the cells, which is all that points exchange needs. */
    public static Mesh bounds(double[] min, double[] max) {
        return new Mesh(within(MeshPart.Kind.KIND_BOUNDS, min, max), new Payload(), 0);
    }

    /** The number of faces that have a patch. {@link Participant#writeBoundary} takes values for these. */
    public int boundaryFaceCount() {
        return boundaryFaces;
    }

    boolean hasFaces() {
        return arrays.has("vertices");
    }

    private static MeshPart.Builder within(MeshPart.Kind kind, double[] min, double[] max) {
        MeshPart.Builder part = MeshPart.newBuilder().setKind(kind);
        DoubleStream.concat(DoubleStream.of(min), DoubleStream.of(max)).forEach(part::addBounds);
        return part;
    }

    /** Names a cell for a message. */
    String describe(int cell) {
        if (part.getKind() != MeshPart.Kind.KIND_CARTESIAN) {
            return "cell " + cell;
        }
        int row = cell / part.getCells(0);
        return "cell (" + cell % part.getCells(0) + ", " + row % part.getCells(1) + ", " + row / part.getCells(1) + ")";
    }
}
