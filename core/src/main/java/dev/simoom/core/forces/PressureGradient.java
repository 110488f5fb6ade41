package dev.simoom.core.forces;

import dev.simoom.core.mesh.FluidField;
import java.util.Set;

/** The force -V grad p on a particle of volume V, as in model A of Zhou, Kuang, Chu and Yu (2010). */
record PressureGradient() implements FluidForce.Pressure {
    @Override
    public Set<FluidField> fields() {
        return Set.of(FluidField.PRESSURE_GRADIENT);
    }

    @Override
    public double acceleration(ImmersedParticle particle, int axis) {
        return -particle.field(FluidField.PRESSURE_GRADIENT, axis) / particle.density();
    }
}
