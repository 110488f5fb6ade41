package dev.simoom.fluid.flow;

import java.util.stream.IntStream;

/**
 * The term ∇·(ν ∇uᵀ) for one velocity component, where walls cut the cells and ν varies. It is left out on the faces
 * beside a wall. There the gradients of ν and u are normal to the wall and u is along it, so the term tends to zero.
 */
final class TransposedStress {
    private final Grid grid;
    private final int component;
    /** The faces that are whole, as are all in their stencils. */
    private final Stretches clear;

    private final int[] others;

    TransposedStress(Grid grid, Openings openings, int component) {
        this.grid = grid;
        this.component = component;
        others = IntStream.range(0, 3)
                .filter(axis -> axis != component && !grid.isFlat(axis))
                .toArray();
        boolean[] whole = new boolean[grid.size()];
        double[] area = openings.area(component);
        int own = grid.stride(component);
        for (int c : grid.freeFaces(component).indices()) {
            whole[c] = grid.isPeriodic(component) || grid.coordinate(c, component) % grid.cells(component) != 0;
            whole[c] &= !openings.isBesideSheet(component, c);
            for (int side = 0; side < 6; side++) {
                whole[c] &= area[c + (2 * (side % 2) - 1) * grid.stride(side / 2)] == 1
                        && openings.areaAt(c, side) == 1
                        && openings.areaAt(c - own, side) == 1;
            }
        }
        clear = new Stretches(grid, c -> whole[c]);
    }

    /** Adds dt times its rate of change to {@code target}, and returns the sum, in mean cell volumes times m/s. */
    double apply(double[][] velocity, double[] viscosity, double dt, double[] target) {
        if (grid.isFlat(component)) {
            return 0;
        }
        return clear.sum((from, to) -> {
            double sum = addNormal(velocity[component], viscosity, dt, target, from, to);
            for (int axis : others) {
                sum += addShear(axis, velocity[axis], viscosity, dt, target, from, to);
            }
            return sum;
        });
    }

    private double addNormal(double[] q, double[] viscosity, double dt, double[] target, int from, int to) {
        int own = grid.stride(component);
        Measure perWidth = grid.perWidth(component);
        Measure perDistance = grid.perDistance(component);
        Measure sizes = grid.faceSizes(component);
        double sum = 0;
        for (int c = from; c < to; c++) {
            double stress = viscosity[c] * perWidth.at(c) * (q[c + own] - q[c])
                    - viscosity[c - own] * perWidth.at(c - own) * (q[c] - q[c - own]);
            double change = dt * perDistance.at(c) * stress;
            target[c] += change;
            sum += sizes.at(c) * change;
        }
        return sum;
    }

    private double addShear(int axis, double[] u, double[] viscosity, double dt, double[] target, int from, int to) {
        int own = grid.stride(component);
        int s = grid.stride(axis);
        Measure perWidth = grid.perWidth(axis);
        Measure perDistance = grid.perDistance(component);
        Measure sizes = grid.faceSizes(component);
        double sum = 0;
        for (int c = from; c < to; c++) {
            double middle = viscosity[c] + viscosity[c - own];
            double stress = (middle + viscosity[c + s] + viscosity[c + s - own]) * (u[c + s] - u[c + s - own])
                    - (middle + viscosity[c - s] + viscosity[c - s - own]) * (u[c] - u[c - own]);
            double change = 0.25 * dt * perDistance.at(c) * perWidth.at(c) * stress;
            target[c] += change;
            sum += sizes.at(c) * change;
        }
        return sum;
    }
}
