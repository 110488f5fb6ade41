package dev.simoom.core.mesh;

/** Some of a mesh's nodes, with places counted from 0. A worker's arrays span a window, never the whole mesh. */
public interface NodeWindow {
    int size();

    /** The mesh's node at each place. None appears twice. The caller must not change the array. */
    int[] nodes();

    /** A cursor for one thread. It has the mesh's weights, and its nodes are places in this window. */
    Stencil newStencil();

    /**
     * Whether the stencil serves all points within a distance of this one, along each axis. It always does within the box
     * that was asked of a whole mesh, but a {@link MeshPiece} may not have those cells.
     */
    default boolean covers(double x, double y, double z, double distance) {
        return true;
    }

    /** The window's part of an array over all nodes. */
    default double[] gather(double[] whole, int components) {
        return CellRows.gather(whole, nodes(), components);
    }
}
