package dev.simoom.coupler.plan;

import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;

/** How many particles one process can index. Its arrays have at most 2^31 entries, and up to 14 for each particle. */
public final class WorkerLimits {
    public static final long PARTICLES = 100_000_000;

    private WorkerLimits() {}

    /** @throws InputException if the workers cannot hold this many particles, however much memory they have */
    public static void require(Case spec, long particles, int demWorkers, int thermalWorkers) {
        requireWorkers(particles, demWorkers, "DEM", "--dem-workers");
        if (spec.heat().isPresent()) {
            requireWorkers(particles, thermalWorkers, "thermal", "--thermal-workers");
        }
        if (particles > PARTICLES
                && spec.solvedFluid().filter(FluidSpec::points).isPresent()) {
            throw new InputException("with fluid.exchange: points, the coupler holds every particle, and it can hold "
                    + PARTICLES + ". The case has " + particles + ". Use fluid.exchange: cells.");
        }
    }

    private static void requireWorkers(long particles, int workers, String role, String flag) {
        if (particles > PARTICLES * workers) {
            throw new InputException(
                    "a " + role + " worker holds at most " + PARTICLES + " particles, and the case has " + particles
                            + ". Use " + flag + " " + (particles + PARTICLES - 1) / PARTICLES + " or more.");
        }
    }
}
