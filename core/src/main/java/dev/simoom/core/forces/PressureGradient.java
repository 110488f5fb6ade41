package dev.simoom.core.forces;

import static dev.simoom.core.mesh.FluidField.PRESSURE_GRADIENT;

import dev.simoom.core.mesh.FluidField;
import java.util.Set;

/** The force -V grad p on a particle of volume V, as in model A of Zhou, Kuang, Chu and Yu (2010). */
record PressureGradient() implements FluidForce.Pressure {
    @Override
    public Set<FluidField> fields() {
        return Set.of(PRESSURE_GRADIENT);
    }

    @Override
    public void addPressure(ImmersedParticle particle, PressureSum sum) {
        double density = particle.density();
        sum.addAcceleration(
                -particle.field(PRESSURE_GRADIENT, 0) / density,
                -particle.field(PRESSURE_GRADIENT, 1) / density,
                -particle.field(PRESSURE_GRADIENT, 2) / density);
    }
}
