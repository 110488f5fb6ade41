package dev.simoom.core.forces;

import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import java.util.function.DoubleBinaryOperator;

/**
 * The drag 3 pi mu d f (u - v), where a {@link DragLaw} gives f.
 *
 * @param law the law's function itself. The JIT compiler does not always inline a call that goes through the enum
 */
public record Drag(DoubleBinaryOperator law) implements FluidForce.Resistance {
    public static final Key<DragLaw> KEY = Key.of(
                    "drag", Choice.of(DragLaw.class, DragLaw::option), "The [drag law](coupling.md#drag-laws).")
            .orComputed("`putnam`, or `gidaspow` with `formulation: volume-averaged`");

    @Override
    public double resistance(ImmersedParticle particle) {
        double factor = law.applyAsDouble(particle.reynolds(), particle.voidFraction());
        return 3 * Math.PI * particle.viscosity() * particle.diameter() * factor;
    }
}
