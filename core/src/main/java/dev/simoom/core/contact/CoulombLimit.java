package dev.simoom.core.contact;

import static dev.simoom.core.contact.ContactBlock.*;

/** Bounds sliding and rolling friction by the size of the normal force, with its damping and without cohesion. */
public record CoulombLimit() implements Stage {
    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        for (int k = 0, n = block.size; k < n; k++) {
            d[CRITICAL_FORCE + k] = Math.abs(d[NORMAL_FORCE + k]);
        }
    }
}
