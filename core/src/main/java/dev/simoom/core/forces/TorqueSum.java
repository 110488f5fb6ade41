package dev.simoom.core.forces;

import dev.simoom.core.geometry.Vec3;

/** The total of the {@linkplain FluidForce.Torque torques} on one particle. */
public final class TorqueSum {
    private double dragCoefficient;
    private Vec3 atRest = Vec3.ZERO;

    /**
     * Adds a torque of this coefficient (N m s) times the fluid's angular velocity less the particle's. It is implicit where
     * needed, so it is stable at any step.
     */
    public void addDrag(double coefficient, Vec3 fluidSpin) {
        dragCoefficient += coefficient;
        add(fluidSpin.times(coefficient));
    }

    /** Adds a torque (N m) that stays constant until the next evaluation. */
    public void add(Vec3 torque) {
        atRest = atRest.plus(torque);
    }

    public void clear() {
        dragCoefficient = 0;
        atRest = Vec3.ZERO;
    }

    public double dragCoefficient() {
        return dragCoefficient;
    }

    /** The total on a particle with this angular velocity. */
    public Vec3 at(Vec3 spin) {
        return atRest.minus(spin.times(dragCoefficient));
    }
}
