package dev.simoom.core.forces;

/** The total of the {@linkplain FluidForce.Pressure pressure forces} on one particle, per unit of its mass. */
public final class PressureSum {
    private double buoyancy;
    private double x;
    private double y;
    private double z;

    /** Adds the force of the hydrostatic pressure, as a fraction of the particle's weight. */
    public void addBuoyancy(double fractionOfWeight) {
        buoyancy += fractionOfWeight;
    }

    /** Adds the force of the solver's pressure, which has no hydrostatic part (m/s2). */
    public void addAcceleration(double ax, double ay, double az) {
        x += ax;
        y += ay;
        z += az;
    }

    public void clear() {
        buoyancy = 0;
        // Adding to -0.0 changes no value, not even the sign of a zero.
        x = -0.0;
        y = -0.0;
        z = -0.0;
    }

    public double buoyancy() {
        return buoyancy;
    }

    public double acceleration(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}
