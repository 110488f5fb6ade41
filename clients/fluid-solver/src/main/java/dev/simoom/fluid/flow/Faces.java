package dev.simoom.fluid.flow;

/** The faces normal to one axis. Each has a control volume of one cell, or half a cell on a boundary. */
final class Faces {
    final Grid.Block all;
    /** Those whose velocity is solved for. */
    final Grid.Block free;
    /** The indices of the faces at the low end of the axis. */
    final int[] plane;
    /** The index offset from a face at the low end to the opposite face at the high end. */
    final int top;

    private final boolean periodic;

    Faces(Grid grid, int axis) {
        all = grid.faces(axis);
        free = grid.freeFaces(axis);
        plane = grid.plane(axis, 0);
        top = grid.cells(axis) * grid.stride(axis);
        periodic = grid.isPeriodic(axis);
    }

    /** The integral of a field over the domain, in cell volumes. */
    double total(double[] field) {
        double ends = 0;
        if (!periodic) {
            for (int c : plane) {
                ends += field[c] + field[c + top];
            }
        }
        return all.sum(field) - 0.5 * ends;
    }
}
