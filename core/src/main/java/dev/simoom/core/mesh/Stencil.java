package dev.simoom.core.mesh;

/**
 * The {@link Nodes} around a point, with weights that are not negative, sum to 1, and change continuously as it moves,
 * across periodic faces too. It serves interpolation and deposition alike. A node may appear twice. Not thread-safe.
 */
public abstract class Stencil {
    /** Of a tetrahedron, the fewest points that stand for a body evenly along every axis. */
    static final int CORNERS = 4;

    /** The first {@link #size} entries are in use. */
    public final int[] nodes;

    public final double[] weights;
    int size;

    Stencil(int capacity) {
        nodes = new int[capacity];
        weights = new double[capacity];
        size = capacity;
    }

    /** 1 or -1. */
    static int corner(int corner, int axis) {
        return corner == 0 || corner == axis + 1 ? 1 : -1;
    }

    /** A point outside the mesh gets nodes at the boundary nearby. */
    public abstract void moveTo(double x, double y, double z);

    /** As {@link #moveTo}, but faster for a point near the last one. On a face, the last one decides between its cells. */
    void moveNear(double x, double y, double z) {
        moveTo(x, y, z);
    }

    public final int size() {
        return size;
    }

    /** Whether the last point is in a cell. Only a polyhedral mesh can tell; the others say that it is. */
    public boolean isInside() {
        return true;
    }

    /** The largest radius, up to the given one, of a sphere about a point that no baffle or curved boundary cuts. */
    double freeRadius(double x, double y, double z, double radius) {
        return radius;
    }

    /** The value here of a field with one value a node. */
    public final double interpolate(double[] field) {
        return interpolate(field, 1, 0);
    }

    /** The value here of one component of a field over the nodes. */
    public final double interpolate(double[] field, int components, int component) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += weights[k] * field[components * nodes[k] + component];
        }
        return sum;
    }
}
