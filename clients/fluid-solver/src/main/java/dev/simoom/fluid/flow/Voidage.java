package dev.simoom.fluid.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The void fraction of each cell. It changes linearly over a coupling step, and is 1 in dilute flow. */
final class Voidage {
    private final Grid.Block interior;
    private final Cells cells;
    private final boolean varies;
    private final double[] now;
    private final double[] start;
    private final double[] end;
    private final double[][] faces = new double[3][];
    private final double[][] filled = new double[3][];
    private final @Nullable Openings openings;
    private double least = 1;

    Voidage(Grid grid, boolean varies) {
        cells = grid.cellFields();
        this.varies = varies;
        interior = grid.interior();
        now = new double[grid.size()];
        Arrays.fill(now, 1);
        start = varies ? now.clone() : now;
        end = varies ? now.clone() : now;
        Arrays.setAll(faces, axis -> varies ? now.clone() : now);
        openings = grid.openings();
        for (int axis = 0; axis < 3; axis++) {
            filled[axis] = openings == null ? faces[axis] : openings.area(axis).clone();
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
        System.arraycopy(now, 0, start, 0, now.length);
        cells.load(values, 1, end);
        least = 1;
        for (int row : interior.rows) {
            for (int c = row; c < row + interior.length; c++) {
                if (start[c] < least || end[c] < least) {
                    least = Math.min(start[c], end[c]);
                }
            }
        }
    }

    /** Interpolates to the time at which this fraction of the coupling step remains. */
    void moveTo(double shareLeft) {
        if (varies) {
            for (int c = 0; c < now.length; c++) {
                now[c] = end[c] - shareLeft * (end[c] - start[c]);
            }
            refresh();
        }
    }

    /** Updates the ghosts and faces from the cells. */
    void refresh() {
        if (varies) {
            cells.extend(now);
            for (int axis = 0; axis < 3; axis++) {
                cells.toFaces(now, axis, faces[axis]);
                for (int c = 0; openings != null && c < now.length; c++) {
                    filled[axis][c] = faces[axis][c] * openings.area(axis)[c];
                }
            }
        }
    }

    /** Sets the rate at which the particles displace fluid from each cell, −∂ε/∂t. */
    void displacement(double duration, double[] rate) {
        for (int c = 0; c < rate.length; c++) {
            rate[c] = (start[c] - end[c]) / duration;
        }
        for (int c = 0; openings != null && c < rate.length; c++) {
            rate[c] *= openings.volume()[c];
        }
    }
}
