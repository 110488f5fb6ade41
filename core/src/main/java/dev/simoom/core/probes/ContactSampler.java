package dev.simoom.core.probes;

import dev.simoom.core.geometry.Vec3;

/** A sampler that also takes the contacts of the moving particles, from the last substep before each sample. */
public interface ContactSampler extends ParticleSampler {
    /**
     * Takes one particle's side of a contact.
     *
     * @param branch from the contact point to the particle's centre
     * @param force on the particle
     */
    void addContact(Vec3 centre, double radius, Vec3 branch, Vec3 force);
}
