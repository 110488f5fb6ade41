package dev.simoom.core.walls;

import java.util.Arrays;

/**
 * The surface points near one sphere, and the rule that leaves one for each surface.
 *
 * <p>A point is dropped if it lies on or behind the tangent plane of a nearer one, as the shared edges of a flat or
 * convex surface do. It is also dropped if its normal is nearly that of a nearer one, as on the facets of a curved
 * surface. The faces of a concave corner pass both tests.
 */
final class ContactPoints {
    /**
     * 1 - cos(12 degrees). Facets that meet at less are one surface. A point this far in front of a tangent plane, as a
     * fraction of its distance, still counts as on it, which hides the cracks and seams of a hollow mesh.
     */
    private static final double SAME_SURFACE = 0.022;

    /** Distance, unit normal, and the centre that they were measured from, which differs between periodic images. */
    private static final int WIDTH = 7;

    private double[] rows = new double[8 * WIDTH];
    private int count;
    private double centreX;
    private double centreY;
    private double centreZ;

    void clear() {
        count = 0;
    }

    int count() {
        return count;
    }

    void measureFrom(double x, double y, double z) {
        centreX = x;
        centreY = y;
        centreZ = z;
    }

    double distance(int k) {
        return rows[k * WIDTH];
    }

    double normal(int k, int index) {
        return rows[k * WIDTH + 1 + index];
    }

    double point(int k, int index) {
        return rows[k * WIDTH + 4 + index] - distance(k) * normal(k, index);
    }

    /** Keeps the rows sorted by their values, so that the result does not depend on their order of arrival. */
    void add(double distance, double nx, double ny, double nz) {
        if ((count + 1) * WIDTH > rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
        }
        int at = count++ * WIDTH;
        for (; at > 0 && sortsAfter(at - WIDTH, distance, nx, ny, nz); at -= WIDTH) {
            System.arraycopy(rows, at - WIDTH, rows, at, WIDTH);
        }
        rows[at] = distance;
        rows[at + 1] = nx;
        rows[at + 2] = ny;
        rows[at + 3] = nz;
        rows[at + 4] = centreX;
        rows[at + 5] = centreY;
        rows[at + 6] = centreZ;
    }

    /** Adds the surface point from which this offset leads to the centre, if within reach. Its normal is +z at 0. */
    void addOffset(double dx, double dy, double dz, double reach) {
        addRounded(dx, dy, dz, 0, reach);
    }

    /** As {@link #addOffset}, for a surface that lies a radius out from the point. */
    void addRounded(double dx, double dy, double dz, double radius, double reach) {
        double squared = dx * dx + dy * dy + dz * dz;
        if (squared < (reach + radius) * (reach + radius)) {
            double length = Math.sqrt(squared);
            if (length == 0) {
                add(0 - radius, 0, 0, 1);
            } else if (length - radius < reach) {
                add(length - radius, dx / length, dy / length, dz / length);
            }
        }
    }

    /**
     * Adds the nearest point of a solid that is a plane figure, extruded along z in both directions.
     *
     * @param across the signed distance from the figure's outline, whose outward normal is (nx, ny)
     */
    void addPrism(double across, double nx, double ny, double z, double halfHeight, double reach) {
        double above = Math.abs(z) - halfHeight;
        double nz = z < 0 ? -1 : 1;
        if (across > 0 && above > 0) {
            addOffset(across * nx, across * ny, above * nz, reach);
        } else if (across > above) {
            if (across < reach) {
                add(across, nx, ny, 0);
            }
        } else if (above < reach) {
            add(above, 0, 0, nz);
        }
    }

    /** Leaves one point for each surface, nearest first, and returns their number. */
    int distinct() {
        for (int k = count - 1; k > 0; k--) {
            if (isHidden(k * WIDTH)) {
                count--;
                System.arraycopy(rows, (k + 1) * WIDTH, rows, k * WIDTH, (count - k) * WIDTH);
            }
        }
        return count;
    }

    private boolean isHidden(int at) {
        for (int nearer = 0; nearer < at; nearer += WIDTH) {
            double cosine =
                    rows[at + 1] * rows[nearer + 1] + rows[at + 2] * rows[nearer + 2] + rows[at + 3] * rows[nearer + 3];
            if (cosine + SAME_SURFACE > 1 || rows[at] * (cosine + SAME_SURFACE) >= Math.abs(rows[nearer])) {
                return true;
            }
        }
        return false;
    }

    private boolean sortsAfter(int at, double distance, double nx, double ny, double nz) {
        int order = Double.compare(rows[at], distance);
        order = order != 0 ? order : Double.compare(rows[at + 1], nx);
        order = order != 0 ? order : Double.compare(rows[at + 2], ny);
        return (order != 0 ? order : Double.compare(rows[at + 3], nz)) > 0;
    }
}
