package dev.simoom.core.contact;

/**
 * The times that bound the DEM step.
 *
 * @param rayleigh the time a surface wave takes to cross a particle; on a linear spring, half a collision
 * @param collision the duration of a collision
 */
public record CollisionTimes(double rayleigh, double collision) {
    /** For two spheres of this mass on a linear spring. They are infinite for a stiffness of 0. */
    public static CollisionTimes linear(double mass, double stiffness) {
        double collision = Math.PI * Math.sqrt(0.5 * mass / stiffness);
        return new CollisionTimes(0.5 * collision, collision);
    }

    CollisionTimes min(CollisionTimes other) {
        return new CollisionTimes(Math.min(rayleigh, other.rayleigh), Math.min(collision, other.collision));
    }
}
