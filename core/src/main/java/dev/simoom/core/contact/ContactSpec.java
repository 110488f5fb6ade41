package dev.simoom.core.contact;

import dev.simoom.core.spec.materials.Material;
import java.util.List;

/**
 * How two materials act on each other: five independent laws, shared by pairs and walls.
 *
 * @param noTension whether the spring and dashpot together are kept from pulling
 */
public record ContactSpec(
        Material first,
        Material second,
        NormalLaw normal,
        boolean noTension,
        ContactLaw damping,
        Tangential tangential,
        ContactLaw rolling,
        ContactLaw cohesion) {

    /**
     * The law of sliding friction, and the settings of its spring and dashpot.
     *
     * @param stiffness in N/m; 0 where the normal law derives it from the moduli
     */
    public record Tangential(ContactLaw law, double dampingRatio, double stiffness) {}

    /** The laws in use. Their order is that of the history columns in a checkpoint, so a new kind goes last. */
    public List<ContactLaw> laws() {
        return List.of(normal, normal.dissipates() ? ContactLaw.NONE : damping, tangential.law(), rolling, cohesion);
    }

    /** @param radius of the largest moving particle */
    public Reach reach(double radius) {
        return laws().stream().map(law -> law.reach(this, radius)).reduce(Reach.NONE, Reach::max);
    }

    /** The shortest over all the laws, for a sphere that strikes at this speed. */
    public CollisionTimes times(Material material, double diameter, double speed) {
        return laws().stream()
                .map(law -> CollisionTimes.linear(material.mass(diameter), law.stiffness(this, 0.5 * diameter)))
                .reduce(normal.times(this, material, diameter, speed), CollisionTimes::min);
    }

    /** The shortest m* over cn of all the laws, for a sphere that strikes at this speed. Infinite without damping. */
    public double dampingTime(Material material, double diameter, double speed) {
        double duration = normal.times(this, material, diameter, speed).collision();
        if (Double.isInfinite(duration)) {
            return duration;
        }
        return 1
                / laws().stream()
                        .mapToDouble(law -> Math.abs(law.dampingRate(this, 0.5 * diameter, speed, duration)))
                        .max()
                        .orElseThrow();
    }

    /** The lower bound on the force of the spring and dashpot. */
    public double leastNormalForce() {
        return noTension ? 0 : Double.NEGATIVE_INFINITY;
    }

    public boolean joins(Material a, Material b) {
        return (first.equals(a) && second.equals(b)) || (first.equals(b) && second.equals(a));
    }

    /** E*, from 1/E* = sum of (1 - nu^2)/E unless the case gives it. */
    public double effectiveModulus() {
        return normal.effectiveModulus().orElse(mixedModulus());
    }

    /** G*, from 1/G* = sum of 2 (2 - nu)(1 + nu)/E. A given E* scales it in proportion. */
    public double effectiveShearModulus() {
        return effectiveModulus() / mixedModulus() / (shearCompliance(first) + shearCompliance(second));
    }

    private double mixedModulus() {
        return 1 / (compliance(first) + compliance(second));
    }

    private static double compliance(Material m) {
        return (1 - m.poissonRatio() * m.poissonRatio()) / m.youngsModulus();
    }

    private static double shearCompliance(Material m) {
        return 2 * (2 - m.poissonRatio()) * (1 + m.poissonRatio()) / m.youngsModulus();
    }
}
