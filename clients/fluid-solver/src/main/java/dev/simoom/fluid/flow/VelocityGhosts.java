package dev.simoom.fluid.flow;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.fluid.FluidBoundary;

/** Sets the velocity on closed faces and inlets, and beyond the boundaries where stencils reach. */
final class VelocityGhosts {
    private final Grid grid;
    private final Cells cells;
    private final Vec3[] velocities = new Vec3[6];

    VelocityGhosts(Grid grid) {
        this.grid = grid;
        cells = grid.cellFields();
        setTime(0);
    }

    /** Moves the boundaries' velocities to this time. */
    void setTime(double time) {
        for (int face = 0; face < 6; face++) {
            velocities[face] = grid.boundary(face).velocity(time);
        }
    }

    /** The velocity of a face of the domain, numbered as in {@link Grid#boundary(int)}. */
    Vec3 velocity(int face) {
        return velocities[face];
    }

    /**
     * Refills the ghosts after a superficial velocity was divided by the void fraction, since a wall's velocity must
     * not be divided.
     */
    void fillInterstitial(double[][] velocity) {
        for (int component = 0; component < 3; component++) {
            for (int turn = 0; turn < 3; turn++) {
                int axis = (component + turn) % 3;
                if (grid.isPeriodic(axis)) {
                    cells.wrap(velocity[component], axis);
                }
                for (int side = 0; side < 2; side++) {
                    if (turn > 0 && grid.boundary(axis, side).type().isWall()) {
                        fillTangential(velocity[component], component, axis, side);
                    }
                }
            }
        }
    }

    void fill(double[][] velocity) {
        for (int component = 0; component < 3; component++) {
            double[] u = velocity[component];
            // The component's own axis is first, since the other two copy its boundary faces.
            for (int turn = 0; turn < 3; turn++) {
                int axis = (component + turn) % 3;
                if (grid.isPeriodic(axis)) {
                    cells.wrap(u, axis);
                } else if (axis == component) {
                    fillNormal(u, axis);
                } else {
                    fillTangential(u, component, axis, 0);
                    fillTangential(u, component, axis, 1);
                }
            }
        }
    }

    private void fillNormal(double[] u, int axis) {
        int s = grid.stride(axis);
        int top = grid.cells(axis) * s;
        FluidBoundary low = grid.boundary(axis, 0);
        FluidBoundary high = grid.boundary(axis, 1);
        boolean lowFree = low.setsPressure();
        boolean highFree = high.setsPressure();
        double lowValue = velocity(2 * axis).get(axis);
        double highValue = velocity(2 * axis + 1).get(axis);
        for (int c : cells.widePlane(axis)) {
            double first = lowFree ? u[c] : lowValue;
            double last = highFree ? u[c + top] : highValue;
            u[c] = first;
            u[c + top] = last;
            u[c - s] = lowFree ? first : 2 * first - u[c + s];
            u[c + top + s] = highFree ? last : 2 * last - u[c + top - s];
        }
    }

    private void fillTangential(double[] u, int component, int axis, int side) {
        FluidBoundary boundary = grid.boundary(axis, side);
        boolean sticks = boundary.type().hasVelocity();
        double value = velocity(2 * axis + side).get(component);
        int inside = side * (grid.cells(axis) - 1) * grid.stride(axis);
        int ghost = inside + (2 * side - 1) * grid.stride(axis);
        for (int c : cells.widePlane(axis)) {
            u[c + ghost] = sticks ? 2 * value - u[c + inside] : u[c + inside];
        }
    }
}
