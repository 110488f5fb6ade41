package dev.simoom.coupler.scheme;

/** Decides when the fluid solver takes its step, relative to the particles' step. */
interface CouplingScheme {
    /** One coupling step of the fluid solver. */
    interface SolverStep {
        /** Sends the solver the latest sources, and returns while it works. */
        void start();

        FluidCoupling.State await();
    }

    void beforeParticles(SolverStep fluid);

    /** Returns once the fluid has reached the end of the step. */
    FluidCoupling.State afterParticles(SolverStep fluid);
}
