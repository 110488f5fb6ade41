package dev.simoom.fluid.flow;

/** Operations on cell-centred fields that hide the grid's memory layout and its ghost cells. */
final class Cells {
    private final Grid grid;
    private final int[][] planes = new int[3][];

    Cells(Grid grid) {
        this.grid = grid;
        for (int axis = 0; axis < 3; axis++) {
            planes[axis] = grid.plane(axis, 1);
        }
    }

    /** Copies x-fastest values into a field, multiplied by the scale, and fills its ghost cells. */
    void load(double[] values, double scale, double[] field) {
        int next = 0;
        int step = grid.stride(0);
        for (int k = 0; k < grid.cells(2); k++) {
            for (int j = 0; j < grid.cells(1); j++) {
                for (int c = grid.index(0, j, k), end = grid.index(grid.cells(0), j, k); c < end; c += step) {
                    field[c] = scale * values[next++];
                }
            }
        }
        extend(field);
    }

    /** Copies a field into an array in x-fastest order. */
    void store(double[] field, double[] values) {
        int next = 0;
        int step = grid.stride(0);
        for (int k = 0; k < grid.cells(2); k++) {
            for (int j = 0; j < grid.cells(1); j++) {
                for (int c = grid.index(0, j, k), end = grid.index(grid.cells(0), j, k); c < end; c += step) {
                    values[next++] = field[c];
                }
            }
        }
    }

    /** Sets vectors at the cell centres, x fastest, to the scaled mean of each component on its two faces. */
    void storeCentred(double[][] faces, double scale, double[] vectors) {
        int step = grid.stride(0);
        Openings openings = grid.openings();
        for (int axis = 0; axis < 3; axis++) {
            double[] face = faces[axis];
            int s = grid.stride(axis);
            int next = axis;
            for (int k = 0; k < grid.cells(2); k++) {
                for (int j = 0; j < grid.cells(1); j++) {
                    for (int c = grid.index(0, j, k), end = grid.index(grid.cells(0), j, k); c < end; c += step) {
                        vectors[next] = openings == null
                                ? 0.5 * scale * (face[c] + face[c + s])
                                : scale * openings.cellMean(axis, c, face);
                        next += 3;
                    }
                }
            }
        }
    }

    /** Fills the ghosts with periodic images, or else with the nearest cell's value. */
    void extend(double[] field) {
        for (int axis = 0; axis < 3; axis++) {
            if (grid.isPeriodic(axis)) {
                wrap(field, axis);
            } else {
                int s = grid.stride(axis);
                int top = grid.cells(axis) * s;
                for (int c : planes[axis]) {
                    field[c - s] = field[c];
                    field[c - 2 * s] = field[c];
                    field[c + top] = field[c + top - s];
                    field[c + top + s] = field[c + top - s];
                }
            }
        }
    }

    /** Fills the ghosts along a periodic axis with their images. It also works for a field on faces. */
    void wrap(double[] field, int axis) {
        int s = grid.stride(axis);
        int period = grid.cells(axis) * s;
        for (int c : planes[axis]) {
            field[c + period] = field[c];
            field[c + period + s] = field[c + s];
            field[c - s] = field[c + period - s];
            field[c - 2 * s] = field[c + period - 2 * s];
        }
    }

    /** The indices with coordinate 0 on an axis, and the first layer of ghosts around them. */
    int[] widePlane(int axis) {
        return planes[axis];
    }

    /** Sets each face normal to an axis to the mean of the cells on its two sides. */
    void toFaces(double[] field, int axis, double[] faces) {
        int s = grid.stride(axis);
        for (int c = s; c < field.length; c++) {
            faces[c] = 0.5 * (field[c] + field[c - s]);
        }
    }
}
