package dev.simoom.core.spec.probes;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;
import java.util.Optional;

/**
 * The parts of a case that a probe may depend on.
 *
 * @param name the probe's, for messages
 * @param populations indexed by a particle's population
 * @param inserts whether the case has inlets or recycling
 */
public record ProbeContext(
        String name,
        Domain domain,
        List<Population> populations,
        List<WallSpec> walls,
        Optional<HeatSpec> heat,
        Optional<FluidSpec> fluid,
        boolean inserts) {
    /** Refuses a list with a name that no group or inlet has. */
    public void checkGroups(Value names) {
        List<String> known = populations.stream().map(Population::name).toList();
        for (Value group : names.list()) {
            if (!known.contains(group.text())) {
                throw group.error("'" + group + "' is not a group of particles or an inlet. "
                        + Spelling.suggest(group.text(), known));
            }
        }
    }
}
