package dev.simoom.core.probes;

import dev.simoom.core.particles.ParticleBatch;

/** Takes the particles of one sample, one by one in id order. Its memory must not grow with their number. */
public interface ParticleSampler {
    /** Starts a sample. */
    void clear();

    /** It is given particles outside the probe's box too, because a sphere may reach into the box. */
    void add(ParticleBatch batch, int i);
}
