package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Domain;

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

    /**
     * Shares amounts among the nodes around a point, as whole numbers whose sum is the amount's whole part. It may move
     * the stencil.
     *
     * @param quanta an amount below 2^61 for each of the components that {@code sums} has at a node
     */
    void deposit(double x, double y, double z, double[] quanta, long[] sums) {
        moveTo(x, y, z);
        for (int component = 0; component < quanta.length; component++) {
            share(quanta[component], sums, quanta.length, component);
        }
    }

    /** Likewise for one component, from each of the {@link #CORNERS} around a centre. */
    void depositCorners(double x, double y, double z, double offset, Domain domain, double quanta, long[] sums) {
        for (int corner = 0; corner < CORNERS; corner++) {
            double cx = domain.wrap(0, x + offset * corner(corner, 0));
            double cy = domain.wrap(1, y + offset * corner(corner, 1));
            double cz = domain.wrap(2, z + offset * corner(corner, 2));
            if (corner == 0) {
                moveTo(cx, cy, cz);
            } else {
                moveNear(cx, cy, cz);
            }
            share(quanta, sums, 1, 0);
        }
    }

    private void share(double quanta, long[] sums, int components, int component) {
        long left = (long) quanta;
        for (int k = 1; k < size; k++) {
            long share = (long) (weights[k] * quanta);
            sums[components * nodes[k] + component] += share;
            left -= share;
        }
        sums[components * nodes[0] + component] += left;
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

    /** The values here of several fields at once. Each node has a row as long as {@code into}, a multiple of four. */
    public final void interpolateRows(double[] rows, double[] into) {
        // The compiler unrolls a loop of fixed length.
        if (size == 8) {
            interpolateRows(rows, into, 8);
        } else {
            interpolateRows(rows, into, size);
        }
    }

    private void interpolateRows(double[] rows, double[] into, int count) {
        int width = into.length;
        for (int first = 0; first < width; first += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int k = 0; k < count; k++) {
                int at = width * nodes[k] + first;
                double weight = weights[k];
                a += weight * rows[at];
                b += weight * rows[at + 1];
                c += weight * rows[at + 2];
                d += weight * rows[at + 3];
            }
            into[first] = a;
            into[first + 1] = b;
            into[first + 2] = c;
            into[first + 3] = d;
        }
    }
}
