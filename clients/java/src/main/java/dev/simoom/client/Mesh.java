package dev.simoom.client;

import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.MeshPart;
import java.util.List;
import java.util.stream.DoubleStream;

/** One rank's cells. The coupler checks the geometry, and ends the run if it is unsound or does not cover the particles. */
public final class Mesh {
    private static final int MAX_CELLS = Integer.MAX_VALUE / 24;

    final MeshPart part;
    final Payload arrays;
    final int cells;

    private Mesh(MeshPart.Builder part, Payload arrays, double cells) {
        if (cells > MAX_CELLS) {
            throw new IllegalArgumentException("a rank can have at most " + MAX_CELLS + " cells, not " + cells);
        }
        this.part = part.build();
        this.arrays = arrays;
        this.cells = (int) cells;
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
     * Cells of any shape, in any order.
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

    /** Only the box around the cells, which is all that points exchange needs. */
    public static Mesh bounds(double[] min, double[] max) {
        return new Mesh(within(MeshPart.Kind.KIND_BOUNDS, min, max), new Payload(), 0);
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
