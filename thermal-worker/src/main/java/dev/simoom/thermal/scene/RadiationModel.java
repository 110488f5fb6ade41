package dev.simoom.thermal.scene;

/**
 * Radiation among particles, walls, surroundings and the sun.
 *
 * <p>Every worker makes the same calls, so a model may use the scene's {@link Workers} and {@link Scene#share}. What
 * it gives for a particle must not depend on who owns it or on which others are ghosts: sum in the order of a
 * {@link NeighbourSearch} or of the ids, and draw random numbers from the case's seed, {@link Scene#step} and ids.
 */
public interface RadiationModel {
    /** In W/(m² K⁴). */
    double STEFAN_BOLTZMANN = 5.670374419e-8;

    /** How far beyond its region a worker needs ghosts (m). */
    double range();

    /** Computes what depends only on geometry. A packing that never moves is prepared once for the whole run. */
    Exchange prepare(Scene scene);

    /** Radiation in one arrangement of particles. */
    @FunctionalInterface
    interface Exchange {
        /**
         * Gives the power that each owned particle gains.
         *
         * @param substep counts from 0 in each thermal step. An iteration may start from the last substep's solution,
         *     but not at 0, since a resumed run would not have it.
         * @param temperature of every particle in the scene, ghosts included (K)
         */
        void addFlows(double time, int substep, double[] temperature, HeatFlows flows);
    }
}
