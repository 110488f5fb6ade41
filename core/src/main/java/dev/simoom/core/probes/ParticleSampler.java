package dev.simoom.core.probes;

import dev.simoom.core.particles.ParticleBatch;

/**
 * Takes the particles of one sample. Each thread of each DEM worker has a sampler of its own, and gives it some of the particles, in
 * any order. The coupler's sampler gets no particles: the others' tallies are merged into its own before it is read.
 */
public interface ParticleSampler {
    /** Holds all that {@link #add} gathers. No other field reaches the coupler. */
    Tally tally();

    /** It is given particles outside the probe's box too, because a sphere may reach into the box. */
    void add(ParticleBatch batch, int i);
}
