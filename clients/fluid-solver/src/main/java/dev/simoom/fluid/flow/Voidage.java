package dev.simoom.fluid.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The void fraction of each cell. It changes linearly over a coupling step, and is 1 in dilute flow. */
final class Voidage {
    private final Block interior;
    private final Block whole;
    private final Cells cells;
    private final boolean varies;
    private final double[] now;
    private final double[] start;
    private final double[] end;
    private final double[][] faces = new double[3][];
    private final double[][] filled = new double[3][];
    private final double[][] inertia = new double[3][];
    private final double[][] unwalledInertia = new double[3][];
    private final Medium medium;
    private final @Nullable Openings openings;
    private double least = 1;

    Voidage(Grid grid, boolean varies, Medium medium) {
        this.medium = medium;
        cells = grid.cellFields();
        this.varies = varies;
        interior = grid.interior();
        whole = grid.whole();
        now = new double[grid.size()];
        Arrays.fill(now, 1);
        start = varies ? now.clone() : now;
        end = varies ? now.clone() : now;
        Arrays.setAll(faces, axis -> varies ? now.clone() : now);
        openings = grid.openings();
        for (int axis = 0; axis < 3; axis++) {
            filled[axis] = openings == null ? faces[axis] : openings.area(axis).clone();
            inertia[axis] = medium.isGas() ? filled[axis].clone() : filled[axis];
            unwalledInertia[axis] =
                    openings == null ? inertia[axis] : medium.isGas() ? faces[axis].clone() : faces[axis];
        }
    }

    boolean varies() {
        return varies;
    }

    /** In the cells, with ghosts. */
    double[] now() {
        return now;
    }

    /** As it will be when the coupling step ends. */
    double[] end() {
        return end;
    }

    double[] onFaces(int axis) {
        return faces[axis];
    }

    /** The fraction of each face that the fluid fills: the void fraction, times the part that walls leave open. */
    double[] filled(int axis) {
        return filled[axis];
    }

    /** {@link #filled} times the relative density. It turns a velocity into the flux that the solver stores. */
    double[] inertia(int axis) {
        return inertia[axis];
    }

    /** {@link #inertia} as it would be if walls left the whole face open. It is never zero in the domain. */
    double[] unwalledInertia(int axis) {
        return unwalledInertia[axis];
    }

    /** The properties of the fluid that fills the voids. */
    Medium medium() {
        return medium;
    }

    /** Whether the fluid fills all of every face. */
    boolean isWhole() {
        return !varies && openings == null;
    }

    /** The least in any cell at any time in this coupling step. */
    double least() {
        return least;
    }

    /** Starts a coupling step that ends with these values, x fastest. */
    void beginStep(double[] values) {
        if (!varies) {
            return;
        }
        whole.copy(now, start);
        cells.load(values, 1, end);
        least = -interior.max((from, to) -> {
            double lowest = 1;
            for (int c = from; c < to; c++) {
                if (start[c] < lowest || end[c] < lowest) {
                    lowest = Math.min(start[c], end[c]);
                }
            }
            return -lowest;
        });
    }

    /** Interpolates to the time at which this fraction of the coupling step remains. */
    void moveTo(double shareLeft) {
        if (varies) {
            whole.forRows((from, to) -> {
                for (int c = from; c < to; c++) {
                    now[c] = end[c] - shareLeft * (end[c] - start[c]);
                }
            });
            refresh();
        }
    }

    /** Updates the ghosts and faces from the cells. */
    void refresh() {
        if (varies) {
            cells.extend(now);
            for (int axis = 0; axis < 3; axis++) {
                cells.toFaces(now, axis, faces[axis]);
                if (openings != null) {
                    multiply(faces[axis], openings.area(axis), filled[axis]);
                }
            }
            refreshInertia();
        }
    }

    /** Call it when the density has changed. */
    void refreshInertia() {
        if (medium.isGas()) {
            whole.forRows((from, to) -> {
                for (int axis = 0; axis < 3; axis++) {
                    for (int c = from; c < to; c++) {
                        inertia[axis][c] = filled[axis][c] * medium.faceDensity(axis, c);
                    }
                    for (int c = from; openings != null && c < to; c++) {
                        unwalledInertia[axis][c] = faces[axis][c] * medium.faceDensity(axis, c);
                    }
                }
            });
        }
    }

    /** Sets the rate at which the particles displace fluid from each cell, −∂ε/∂t. */
    void displacement(double duration, double[] rate) {
        whole.forRows((from, to) -> {
            for (int c = from; c < to; c++) {
                rate[c] = (start[c] - end[c]) / duration;
            }
        });
        if (openings != null) {
            multiply(rate, openings.volume(), rate);
        }
    }

    private void multiply(double[] a, double[] b, double[] product) {
        whole.forRows((from, to) -> {
            for (int c = from; c < to; c++) {
                product[c] = a[c] * b[c];
            }
        });
    }
}
