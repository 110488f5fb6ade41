package dev.simoom.core.spec.contacts;

import dev.simoom.core.spec.materials.Material;
import java.util.Optional;

/** How two materials act on each other where they touch: four independent choices, shared by pairs and walls. */
public record ContactSpec(
        Material first,
        Material second,
        Normal normal,
        boolean noTension,
        Damping damping,
        Tangential tangential,
        Rolling rolling) {

    /** The elastic force along the normal. */
    public sealed interface Normal {}

    public record Hertz(Optional<Double> effectiveModulus) implements Normal {}

    public record Hooke(double stiffness) implements Normal {}

    public record Hysteretic(double stiffness) implements Normal {}

    /** The loss of energy along the normal. */
    public sealed interface Damping {
        double coefficient();
    }

    public record Viscoelastic(double coefficient) implements Damping {}

    public record Restitution(double coefficient) implements Damping {}

    /** Whether the tangential spring stores its displacement or its force. */
    public enum TangentialModel {
        MINDLIN,
        MINDLIN_FORCE
    }

    /**
     * Sliding friction.
     *
     * @param stiffness the spring under a linear normal law; Hertz contacts derive theirs from the moduli
     */
    public record Tangential(TangentialModel model, double friction, double dampingRatio, double stiffness) {}

    /** Resistance to rolling. */
    public sealed interface Rolling {}

    public record NoRolling() implements Rolling {}

    public record Sds(double friction, double stiffness, double damping) implements Rolling {}

    public record Epsd2(double friction) implements Rolling {}

    public record ConstantRolling(double friction) implements Rolling {}

    public boolean joins(Material a, Material b) {
        return (first.equals(a) && second.equals(b)) || (first.equals(b) && second.equals(a));
    }

    /** E*, from 1/E* = sum of (1 - nu^2)/E unless the case gives it. */
    public double effectiveModulus() {
        return normal instanceof Hertz hertz ? hertz.effectiveModulus().orElse(mixedModulus()) : mixedModulus();
    }

    /** G*, from 1/G* = sum of 2 (2 - nu)(1 + nu)/E. A given E* scales it in proportion. */
    public double effectiveShearModulus() {
        return effectiveModulus() / mixedModulus() / (shearCompliance(first) + shearCompliance(second));
    }

    /** The steepest slope of a linear normal law, in N/m; 0 for Hertz's law. */
    public double linearStiffness() {
        if (normal instanceof Hysteretic law) {
            return law.stiffness() / (damping.coefficient() * damping.coefficient());
        }
        return normal instanceof Hooke law ? law.stiffness() : 0;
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
