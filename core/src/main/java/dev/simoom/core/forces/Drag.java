package dev.simoom.core.forces;

import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;

/** The drag 3 pi mu d f (u - v), where a {@link DragLaw} gives f. */
public record Drag(DragLaw law) implements FluidForce.Force {
    public static final Key<DragLaw> KEY = Key.of(
                    "drag", Choice.of(DragLaw.class, DragLaw::option), "The [drag law](coupling.md#drag-laws).")
            .orComputed("`putnam`, or `gidaspow` with `formulation: volume-averaged`");

    @Override
    public void addForce(ImmersedParticle particle, ForceSum sum) {
        double factor = law.factor(particle.reynolds(), particle.voidFraction());
        sum.addDrag(3 * Math.PI * particle.viscosity() * particle.diameter() * factor);
    }
}
