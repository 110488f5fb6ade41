package dev.simoom.coupler.scheme;

/** The particles step first, and the fluid then takes the reaction of that same step. */
final class SerialExplicit implements CouplingScheme {
    @Override
    public void beforeParticles(SolverStep fluid) {}

    @Override
    public FluidCoupling.State afterParticles(SolverStep fluid) {
        fluid.start();
        return fluid.await();
    }
}
