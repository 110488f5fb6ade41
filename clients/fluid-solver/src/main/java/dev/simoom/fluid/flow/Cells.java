package dev.simoom.fluid.flow;

import org.jspecify.annotations.Nullable;

/** Operations on cell-centred fields that hide the grid's memory layout and its ghost cells. */
final class Cells {
    private final Grid grid;
    private final int[][] planes = new int[3][];
    private final Block[] planeRanges = new Block[3];
    /** How far apart the cells of a row are in an array that has x fastest. */
    private final int step;

    /** The body of a loop over a row of cells, which an array with x fastest holds at first, first + step, and so on. */
    interface NumberedRow {
        void run(int from, int to, int first, int step);
    }

    Cells(Grid grid) {
        this.grid = grid;
        for (int axis = 0; axis < 3; axis++) {
            planes[axis] = grid.plane(axis, 1);
            planeRanges[axis] = grid.range(planes[axis].length);
        }
        step = numberStride(grid.axis(0));
    }

    private int numberStride(int axis) {
        return axis == 0 ? 1 : grid.cells(axis - 1) * numberStride(axis - 1);
    }

    /** Loops over the cells beside an array that has x fastest, under the rules of {@link Block}. */
    void forNumberedRows(NumberedRow body) {
        Block cells = grid.interior();
        int perLayer = grid.cells(grid.axis(1));
        int across = numberStride(grid.axis(1));
        int up = numberStride(grid.axis(2));
        cells.forRowNumbers(r ->
                body.run(cells.rows[r], cells.rows[r] + cells.length, r % perLayer * across + r / perLayer * up, step));
    }

    /** Copies x-fastest values into a field, multiplied by the scale, and fills its ghost cells. */
    void load(double[] values, double scale, double[] field) {
        load(values, scale, Measure.ONE, field);
    }

    /** The same for an amount in each cell, such as heat. The scale must hold for a cell of the mean volume. */
    void loadPerVolume(double[] values, double scale, double[] field) {
        load(values, scale, grid.cellSizes(), field);
    }

    private void load(double[] values, double scale, Measure divisor, double[] field) {
        forNumberedRows((from, to, first, step) -> {
            for (int c = from, cell = first; c < to; c++, cell += step) {
                field[c] = scale / divisor.at(c) * values[cell];
            }
        });
        extend(field);
    }

    /** Copies a field into an array in x-fastest order. */
    void store(double[] field, double[] values) {
        forNumberedRows((from, to, first, step) -> {
            for (int c = from, cell = first; c < to; c++, cell += step) {
                values[cell] = field[c];
            }
        });
    }

    /** Sets vectors at the cell centres, x fastest, to the scaled mean of each component on its two faces. */
    void storeCentred(double[][] faces, double scale, double[] vectors) {
        Openings openings = grid.openings();
        forNumberedRows((from, to, first, step) -> {
            for (int axis = 0; axis < 3; axis++) {
                double[] face = faces[axis];
                int s = grid.stride(axis);
                for (int c = from, cell = first; c < to; c++, cell += step) {
                    vectors[3 * cell + axis] = openings == null || openings.isClear(c)
                            ? 0.5 * scale * (face[c] + face[c + s])
                            : scale * openings.cellMean(axis, c, face);
                }
            }
        });
    }

    /** Sets the interstitial velocity at the cell centres, x fastest, from the flows through the faces. */
    void storeVelocity(double[][] flows, Voidage voidage, double[] vectors) {
        Openings openings = grid.openings();
        double[] share = voidage.now();
        forNumberedRows((from, to, first, step) -> {
            for (int axis = 0; axis < 3; axis++) {
                double[] u = flows[axis];
                int s = grid.stride(axis);
                for (int c = from, cell = first; c < to; c++, cell += step) {
                    vectors[3 * cell + axis] = (voidage.varies() ? 0.5 / share[c] : 0.5) * (u[c] + u[c + s]);
                }
            }
            for (int c = from, cell = first; openings != null && c < to; c++, cell += step) {
                if (!openings.isClear(c)) {
                    boolean solid = openings.volume()[c] == 0;
                    for (int axis = 0; axis < 3; axis++) {
                        vectors[3 * cell + axis] = solid ? 0 : openings.cellVelocity(axis, c, flows[axis]) / share[c];
                    }
                }
            }
        });
    }

    /** Sets the pressure, x fastest, from the pressure over the density. It is zero in a solid cell. */
    void storePressure(double[] pressure, @Nullable MeanGradient drive, double density, double[] values) {
        Openings openings = grid.openings();
        forNumberedRows((from, to, first, step) -> {
            for (int c = from, cell = first; c < to; c++, cell += step) {
                boolean solid = openings != null && !openings.isClear(c) && openings.volume()[c] == 0;
                values[cell] = solid ? 0 : density * (drive == null ? pressure[c] : pressure[c] + drive.pressure(c));
            }
        });
    }

    /** Fills the ghosts with periodic images, or else with the nearest cell's value. */
    void extend(double[] field) {
        for (int axis = 0; axis < 3; axis++) {
            if (grid.isPeriodic(axis)) {
                wrap(field, axis);
            } else {
                repeatEnds(field, axis);
            }
        }
    }

    private void repeatEnds(double[] field, int axis) {
        int s = grid.stride(axis);
        int top = grid.cells(axis) * s;
        int[] plane = planes[axis];
        forWidePlane(axis, (from, to) -> {
            for (int at = from; at < to; at++) {
                int c = plane[at];
                field[c - s] = field[c];
                field[c - 2 * s] = field[c];
                field[c + top] = field[c + top - s];
                field[c + top + s] = field[c + top - s];
            }
        });
    }

    /** Fills the ghosts along a periodic axis with their images. It also works for a field on faces. */
    void wrap(double[] field, int axis) {
        int s = grid.stride(axis);
        int period = grid.cells(axis) * s;
        int[] plane = planes[axis];
        forWidePlane(axis, (from, to) -> {
            for (int at = from; at < to; at++) {
                int c = plane[at];
                field[c + period] = field[c];
                field[c + period + s] = field[c + s];
                field[c - s] = field[c + period - s];
                field[c - 2 * s] = field[c + period - 2 * s];
            }
        });
    }

    /** The indices with coordinate 0 on an axis, and the first layer of ghosts around them. */
    int[] widePlane(int axis) {
        return planes[axis];
    }

    /** Loops over the places in {@link #widePlane}. */
    void forWidePlane(int axis, Block.Row body) {
        planeRanges[axis].forRows(body);
    }

    /** Sets each face normal to an axis to the mean of a cell field over its control volume. */
    void toFaces(double[] field, int axis, double[] faces) {
        int s = grid.stride(axis);
        Measure upper = grid.upperShare(axis);
        grid.whole().forRows((from, to) -> {
            for (int c = Math.max(s, from); c < to; c++) {
                faces[c] = upper.at(c) * field[c] + (1 - upper.at(c)) * field[c - s];
            }
        });
    }
}
