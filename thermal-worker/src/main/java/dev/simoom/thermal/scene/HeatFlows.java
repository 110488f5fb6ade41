package dev.simoom.thermal.scene;

/** Receives the radiative power (W) to owned particles. Calls for one particle are summed in their order. */
public interface HeatFlows {
    /** The incident sunlight, and the parts of it that particles do not absorb. */
    enum Beam {
        INCIDENT,
        WALLS,
        TRANSMITTED,
        REFLECTED
    }

    /**
     * From other particles. What one gains, the others must lose: over all workers, these add up to zero. Several threads may
     * call it at once, for different particles.
     */
    void fromParticles(int i, double watts);

    /** From a wall, by its index in the scene. Probes place it at the wall's nearest point. */
    void fromWall(int i, int wall, double watts);

    void fromSurroundings(int i, double watts);

    void fromSun(int i, double watts);

    /**
     * For the report. The calls of all workers are summed exactly, so the terms must not depend on the decomposition.
     */
    void beam(Beam part, double watts);
}
