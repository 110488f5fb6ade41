package dev.simoom.core.spec;

import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.materials.ThermalProperties;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;

/** Refuses a case that lacks something that its heat transfer needs, or that asks for heat without it. */
final class HeatNeeds {
    private HeatNeeds() {}

    static void check(Case spec, Value root) {
        spec.heat().ifPresent(heat -> requireProperties(spec, heat));
        for (int p = 0; p < spec.probes().size(); p++) {
            ProbeSpec.Measure measure = spec.probes().get(p).measure();
            Value probe = root.get("probes").list().get(p);
            if (spec.heat().isEmpty()
                    && (measure instanceof ProbeSpec.WallHeat || measure instanceof ProbeSpec.MixingCup)) {
                throw probe.get("type").error("'" + probe.get("type") + "' needs heat transfer. Add a heat section.");
            } else if (measure instanceof ProbeSpec.WallHeat) {
                requireHeatedWalls(spec, probe);
            }
        }
    }

    private static void requireProperties(Case spec, HeatSpec heat) {
        for (Population population : spec.populations()) {
            ThermalProperties material = population.material().thermal();
            material.heatCapacity();
            if (heat.conducts()) {
                material.conductivity();
            }
            heat.radiation().ifPresent(unused -> material.emissivity());
        }
        for (WallSpec wall : spec.walls()) {
            if (wall.heat().temperature().isPresent()) {
                if (heat.contact() != HeatSpec.Contact.NONE) {
                    wall.material().thermal().conductivity();
                }
                heat.radiation().ifPresent(unused -> wall.material().thermal().emissivity());
            }
        }
    }

    private static void requireHeatedWalls(Case spec, Value probe) {
        List<String> heated = spec.walls().stream()
                .filter(wall -> !wall.heat().isAdiabatic())
                .map(WallSpec::name)
                .toList();
        if (heated.isEmpty()) {
            throw probe.error("has no wall to read. Give a wall without as_spheres a temperature or a heat_flux.");
        }
        for (Value name : probe.get("walls").list()) {
            if (!heated.contains(name.text())) {
                throw name.error("'" + name + "' is not a wall with a temperature or a heat_flux, and without"
                        + " as_spheres. " + Spelling.suggest(name.text(), heated));
            }
        }
    }
}
