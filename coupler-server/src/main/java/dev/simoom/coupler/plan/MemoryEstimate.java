package dev.simoom.coupler.plan;

import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidGridSpec;
import dev.simoom.core.spec.fluid.FluidSpec;

/**
 * The bytes that a case takes with all its roles together. How much depends on how close the particles come.
 *
 * @param least for particles that never touch
 * @param dense for a packed bed
 */
public record MemoryEstimate(long least, long dense) {
    /** What a JVM takes beside them. */
    public static final long BASE = 150L << 20;

    // A million particles far apart did not run in a heap of this many bytes each.
    private static final long LEAST_PER_PARTICLE = 330;
    // The 19 fields of the built-in solver's simplest flow.
    private static final long LEAST_PER_CELL = 19 * Double.BYTES;
    // Measured on a dense bed and on the built-in solver, with the copies that messages and frames need.
    private static final long PER_PARTICLE = 1100;
    private static final long PER_CELL = 600;
    // Counted from a thermal worker's lists in a dense bed.
    private static final long HEAT_PER_PARTICLE = 2200;
    private static final long RADIATION_PER_PARTICLE = 4000;

    public static MemoryEstimate of(Case spec, long particles) {
        long heat = spec.heat()
                .map(models -> HEAT_PER_PARTICLE + (models.radiation().isPresent() ? RADIATION_PER_PARTICLE : 0))
                .orElse(0L);
        long cells = spec.fluidGrid().map(FluidGridSpec::cellCount).orElse(0);
        boolean builtin = spec.fluid()
                .filter(fluid -> fluid.solver() == FluidSpec.Solver.BUILTIN)
                .isPresent();
        return new MemoryEstimate(
                LEAST_PER_PARTICLE * particles + (builtin ? LEAST_PER_CELL * cells : 0),
                (PER_PARTICLE + heat) * particles + PER_CELL * cells);
    }
}
