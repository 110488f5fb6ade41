package dev.simoom.core.forces;

import dev.simoom.core.geometry.Vec3;

/** The total of the {@linkplain FluidForce.Force forces} on one particle. */
public final class ForceSum {
    private double dragCoefficient;
    private boolean hasExplicit;
    private double x;
    private double y;
    private double z;

    /** Adds a force of this coefficient (kg/s) times the slip. It is implicit where needed, so it is stable at any step. */
    public void addDrag(double coefficient) {
        dragCoefficient += coefficient;
    }

    /** Adds a force (N) that stays constant until the next evaluation. */
    public void add(Vec3 force) {
        hasExplicit = true;
        x += force.x();
        y += force.y();
        z += force.z();
    }

    public void clear() {
        dragCoefficient = 0;
        if (hasExplicit) {
            hasExplicit = false;
            x = 0;
            y = 0;
            z = 0;
        }
    }

    public double dragCoefficient() {
        return dragCoefficient;
    }

    /** Whether {@link #add} was called. */
    public boolean hasExplicit() {
        return hasExplicit;
    }

    public double explicit(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}
