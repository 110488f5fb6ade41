package dev.simoom.client;

import dev.simoom.proto.message.Payload;
import java.util.Arrays;

/**
 * The faces of one rank's {@linkplain Mesh#polyhedral polyhedral} cells. Indices count from 0 within the rank.
 *
 * <p>A face between two ranks is listed by both, with no neighbour and no patch. A baffle is two faces, each on a patch.
 * The faces that have a patch, in the order listed, are the rank's boundary faces.
 */
public final class Faces {
    /** Stands for no neighbour, or no patch. */
    public static final int NONE = -1;

    final int[] offsets;
    final int[] vertices;
    final int[] owner;
    final int[] neighbour;
    final int[] patch;

    /**
     * The arrays are not copied until {@link Mesh#polyhedral} is called.
     *
     * @param offsets one more than the faces. Face f has the entries of {@code vertices} from {@code offsets[f]} up to,
     *     but not including, {@code offsets[f + 1]}
     * @param vertices each face's vertices, in order around it, in either direction
     * @param owner for each face, a cell that it bounds
     * @param neighbour for each face, the cell on its other side, or {@link #NONE} if this rank has no cell there
     * @param patch for each face, its index in the list of patches, or {@link #NONE} if it lies between two cells
     */
    public Faces(int[] offsets, int[] vertices, int[] owner, int[] neighbour, int[] patch) {
        this.offsets = offsets;
        this.vertices = vertices;
        this.owner = owner;
        this.neighbour = neighbour;
        this.patch = patch;
    }

    int boundaryCount() {
        return (int) Arrays.stream(patch).filter(index -> index != NONE).count();
    }

    /** The box around the vertices in use, with the lower corner first. A rank may list other ranks' vertices too. */
    double[] bounds(double[] coordinates) {
        double[] box = new double[6];
        for (int i = 0; i < vertices.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                double x = coordinates[3 * vertices[i] + axis];
                box[axis] = i == 0 ? x : Math.min(box[axis], x);
                box[3 + axis] = i == 0 ? x : Math.max(box[3 + axis], x);
            }
        }
        return box;
    }

    void putInto(Payload arrays) {
        arrays.putLongs("face_offsets", widen(offsets))
                .putLongs("face_vertices", widen(vertices))
                .putLongs("face_owner", widen(owner))
                .putLongs("face_neighbour", widen(neighbour))
                .putLongs("face_patch", widen(patch));
    }

    private static long[] widen(int[] indices) {
        return Arrays.stream(indices).asLongStream().toArray();
    }
}
