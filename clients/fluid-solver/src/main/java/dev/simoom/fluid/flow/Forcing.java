package dev.simoom.fluid.flow;

import java.util.Arrays;

/**
 * The particles' impulse as a constant acceleration over a coupling step. Along each axis, a cell's two faces get half
 * each.
 */
final class Forcing {
    private final Grid grid;
    private final Faces[] faces;
    private final double[][] acceleration;
    private final double[] fromWalls = new double[3];

    Forcing(Grid grid) {
        this.grid = grid;
        faces = grid.faceSets();
        acceleration = new double[3][grid.size()];
    }

    /**
     * Takes a new impulse.
     *
     * @param impulse three components a cell, x fastest
     * @param scale turns an impulse into its cell's acceleration
     */
    void set(double[] impulse, double scale) {
        for (int axis = 0; axis < 3; axis++) {
            double[] a = acceleration[axis];
            int s = grid.stride(axis);
            int step = grid.stride(0);
            int next = axis;
            Arrays.fill(a, 0);
            for (int k = 0; k < grid.cells(2); k++) {
                for (int j = 0; j < grid.cells(1); j++) {
                    for (int c = grid.index(0, j, k), end = grid.index(grid.cells(0), j, k); c < end; c += step) {
                        double half = 0.5 * scale * impulse[next];
                        a[c] += half;
                        a[c + s] += half;
                        next += 3;
                    }
                }
            }
            closeEnds(axis);
            Openings openings = grid.openings();
            if (openings != null) {
                fitOpenings(axis, openings);
            }
        }
    }

    /** A face feels the force per open volume over its open area, as it does the pressure gradient. */
    private void fitOpenings(int axis, Openings openings) {
        double[] a = acceleration[axis];
        double given = faces[axis].total(a);
        openings.perOpenVolume(axis, a);
        double[] area = openings.area(axis);
        for (int c = 0; c < a.length; c++) {
            a[c] *= area[c];
        }
        fromWalls[axis] = faces[axis].total(a) - given;
    }

    /** What the faces feel beyond the particles' force, since the walls bear some of it. In cell volumes times m/s². */
    double fromWalls(int axis) {
        return fromWalls[axis];
    }

    /**
     * A boundary face has half the control volume, so its acceleration doubles. A periodic face also gets the half from
     * the opposite end.
     */
    private void closeEnds(int axis) {
        double[] a = acceleration[axis];
        int top = faces[axis].top;
        boolean periodic = grid.isPeriodic(axis);
        for (int c : faces[axis].plane) {
            a[c] += periodic ? a[c + top] : a[c];
            a[c + top] *= 2;
        }
    }

    /** By component, on the faces (m/s²). */
    double[][] acceleration() {
        return acceleration;
    }
}
