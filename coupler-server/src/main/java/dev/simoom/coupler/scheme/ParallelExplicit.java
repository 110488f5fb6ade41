package dev.simoom.coupler.scheme;

/** The fluid steps at the same time as the particles, with the reaction of the previous step. */
final class ParallelExplicit implements CouplingScheme {
    @Override
    public void beforeParticles(SolverStep fluid) {
        fluid.start();
    }

    @Override
    public FluidCoupling.State afterParticles(SolverStep fluid) {

        return fluid.await();
    }
}
