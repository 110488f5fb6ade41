package dev.simoom.fluid.flow;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The particles' impulse as a constant acceleration over a coupling step. Along each axis, a cell's two faces get half
 * each.
 */
final class Forcing {
    private final Grid grid;
    private final Faces[] faces;
    private final double[][] acceleration;

    /** By axis; empty if no wall bounds the fluid. */
    private final WallPressure[] walls;

    private final CutFactors[] felt;
    /** The faces with no fluid on either side. */
    private final Stretches[] solid;

    private final double[] fromSolid = new double[3];

    Forcing(Grid grid, WallPressure[] walls) {
        this.walls = walls;
        this.grid = grid;
        faces = grid.faceSets();
        acceleration = new double[3][grid.size()];
        felt = new CutFactors[walls.length];
        solid = new Stretches[walls.length];
        Openings openings = grid.openings();
        for (int axis = 0; openings != null && axis < 3; axis++) {
            findCutFaces(openings, axis);
        }
    }

    private void findCutFaces(Openings openings, int axis) {
        felt[axis] = new CutFactors(grid, c -> openings.perOpenVolume(axis, c) * openings.area(axis)[c]);
        double[] open = openings.volume();
        BitSet buried = new BitSet();
        IntStream.of(faces[axis].all.indices())
                .filter(c -> open[c] + open[c - grid.stride(axis)] == 0)
                .forEach(buried::set);
        solid[axis] = new Stretches(grid, buried::get);
    }

    /**
     * Takes a new impulse.
     *
     * @param impulse three components a cell, x fastest
     * @param scale turns an impulse into the acceleration of a cell of the mean volume
     */
    void set(double[] impulse, double scale, double duration) {
        spread(impulse, 0.5 * scale);
        for (int axis = 0; axis < 3; axis++) {
            closeEnds(axis);
            Openings openings = grid.openings();
            if (openings != null) {
                fitOpenings(axis, openings, duration);
            }
        }
    }

    private void spread(double[] impulse, double half) {
        for (double[] a : acceleration) {
            grid.whole().fill(a, 0);
        }
        grid.cellFields().forNumberedRows((from, to, first, step) -> {
            for (int axis = 0; axis < 3; axis++) {
                spreadRow(impulse, half, axis, from, to, first, step);
            }
        });
    }

    /** Each cell sets the face below it, and the last along the axis also the one above. */
    private void spreadRow(double[] impulse, double half, int axis, int from, int to, int first, int step) {
        double[] a = acceleration[axis];
        int s = grid.stride(axis);
        int back = 3 * (axis == 0 ? 1 : axis == 1 ? grid.cells(0) : grid.cells(0) * grid.cells(1));
        int layer = grid.coordinate(from, axis);
        // The cells before the first of these have none below them, and those from the second have none above.
        int inner = s == 1 ? from + 1 : layer == 0 ? to : from;
        int last = s == 1 ? to - 1 : layer == grid.cells(axis) - 1 ? from : to;
        Measure sizes = grid.faceSizes(axis);
        for (int c = from, at = 3 * first + axis; c < to; c++, at += 3 * step) {
            double sum = half * impulse[at] + (c < inner ? 0 : half * impulse[at - back]);
            a[c] = sizes.isConstant() ? sum : sum / sizes.at(c);
        }
        for (int c = last; c < to; c++) {
            a[c + s] = half * impulse[3 * (first + (c - from) * step) + axis] / sizes.at(c + s);
        }
    }

    /** A face feels the force per open volume over its open area, as it does the pressure gradient. */
    private void fitOpenings(int axis, Openings openings, double duration) {
        double[] a = acceleration[axis];
        walls[axis].addBorne(a, duration);
        fromSolid[axis] = -duration
                * solid[axis].sum((from, to) -> {
                    double sum = 0;
                    for (int c = from; c < to; c++) {
                        if (a[c] != 0) {
                            sum += a[c] * openings.controlVolume(axis, c);
                        }
                    }
                    return sum;
                });
        felt[axis].multiply(a);
    }

    /** The impulse that cancels that of particles in the solid, where there is no fluid. In mean cell volumes times m/s. */
    double fromSolid(int axis) {
        return fromSolid[axis];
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
