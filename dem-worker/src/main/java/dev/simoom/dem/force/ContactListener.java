package dev.simoom.dem.force;

import dev.simoom.core.geometry.Vec3;

/** Hears of the contacts of one thread's particles, on that thread. */
public interface ContactListener {
    /**
     * @param particle its index, which holds only during this call
     * @param branch from the contact point to its centre
     * @param force on it
     */
    void accept(int particle, Vec3 branch, Vec3 force);
}
