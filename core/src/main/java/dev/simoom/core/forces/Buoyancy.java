package dev.simoom.core.forces;

/**
 * The weight of the displaced fluid, upwards.
 *
 * @param fluidDensity the case's and not the local one, because the solver's pressure leaves out the weight of that density
 */
record Buoyancy(double fluidDensity) implements FluidForce.Hydrostatic {
    @Override
    public double fractionOfWeight(double particleDensity) {
        return fluidDensity / particleDensity;
    }
}
