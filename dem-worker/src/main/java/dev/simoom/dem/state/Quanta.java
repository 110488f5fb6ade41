package dev.simoom.dem.state;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.spec.Case;

/**
 * The units in which forces and torques are added up. Whole numbers add exactly, so the force on a particle does not
 * depend on the order of its contacts, and a pair's forces cancel to the last bit.
 *
 * @param force in N; a power of two
 * @param torque in N m; a power of two
 */
public record Quanta(double force, double torque) {
    /** More quanta than this in one contact could overflow a sum. */
    public static final double LIMIT = 0x1p61;

    /**
     * The largest force of a stable contact, at an overlap of one radius, takes 55 bits. A checkpoint holds forces and
     * torques in these units, so this rule is part of its format.
     */
    public static Quanta of(Case spec, Scales scales) {
        double radius = scales.largestMovingRadius();
        double strongest = spec.contacts().stream()
                .mapToDouble(contact -> contact.normal().largestForce(contact, radius))
                .max()
                .orElse(1);
        double force = Math.scalb(1.0, Math.getExponent(strongest) - 54);
        return new Quanta(force, Math.scalb(force, Math.getExponent(radius) + 1));
    }
}
