package dev.simoom.coupler.plan;

import dev.simoom.core.contact.CollisionTimes;
import dev.simoom.core.contact.ContactSpec;
import dev.simoom.core.spec.materials.Material;

/**
 * The times that bound the DEM step, over all moving particles and all that they can touch (Li et al., equations A.13
 * and A.14). They are infinite if nothing moves.
 *
 * @param rayleigh the time a surface wave takes to cross a particle; under a linear law, half a collision
 * @param hertz the length of the fastest collision
 */
public record StepLimits(double rayleigh, double hertz) {
    private static final double RAYLEIGH_SHARE = 0.2;
    private static final double HERTZ_SHARE = 0.1;
    static final double RAYLEIGH_WARNING = 0.3;

    static final StepLimits NONE = new StepLimits(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** For a sphere of a material under a contact law, striking at a speed. */
    static StepLimits of(Material material, double diameter, ContactSpec contact, double speed) {
        CollisionTimes times = contact.times(material, diameter, speed);
        return new StepLimits(times.rayleigh(), times.collision());
    }

    StepLimits min(StepLimits other) {
        return new StepLimits(Math.min(rayleigh, other.rayleigh), Math.min(hertz, other.hertz));
    }

    /** The step to take when the case gives none. */
    public double automatic() {
        return Math.min(RAYLEIGH_SHARE * rayleigh, HERTZ_SHARE * hertz);
    }
}
