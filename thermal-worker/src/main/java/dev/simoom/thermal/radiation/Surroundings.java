package dev.simoom.thermal.radiation;

import dev.simoom.core.spec.heat.RadiationSpec;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;

/**
 * Exchange with a black body beyond the open faces: Q = ε A σ D (T⁴ − Ti⁴), where D is the fraction of rays that
 * escape.
 */
final class Surroundings implements RadiationModel {
    private final RadiationSpec.Surroundings spec;
    private final double range;

    Surroundings(RadiationSpec.Surroundings spec, double range) {
        this.range = range;
        this.spec = spec;
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public Exchange prepare(Scene scene) {
        return through(scene, Emitter.shoot(scene, spec.rays(), null));
    }

    /** The exchange for each particle's exchange area (m²). */
    Exchange through(Scene scene, double[] areas) {
        double emission = GreySurfaces.emission(spec.temperature());
        return (time, substep, temperature, flows) -> {
            for (int i : scene.owned()) {
                flows.fromSurroundings(i, areas[i] * (emission - GreySurfaces.emission(temperature[i])));
            }
        };
    }
}
