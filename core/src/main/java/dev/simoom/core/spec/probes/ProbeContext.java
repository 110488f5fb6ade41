package dev.simoom.core.spec.probes;

import dev.simoom.core.geometry.Domain;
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
 */
public record ProbeContext(
        String name,
        Domain domain,
        List<Population> populations,
        List<WallSpec> walls,
        Optional<HeatSpec> heat,
        Optional<FluidSpec> fluid) {}
