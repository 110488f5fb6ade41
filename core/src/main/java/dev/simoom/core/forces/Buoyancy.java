package dev.simoom.core.forces;

/**
 * The weight of the displaced fluid, upwards. It also acts on particles with {@code drag: false}.
 *
 * @param fluidDensity the case's and not the local one, because the solver's pressure leaves out the weight of that density
 */
record Buoyancy(double fluidDensity) implements FluidForce.Pressure {
    @Override
    public void addPressure(ImmersedParticle particle, PressureSum sum) {
        sum.addBuoyancy(fluidDensity / particle.density());
    }
}
