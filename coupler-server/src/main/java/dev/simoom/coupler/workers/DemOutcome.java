package dev.simoom.coupler.workers;

import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.walls.BoundaryCrossing;
import java.util.Map;

/**
 * The workers' reports on one coupling step, merged.
 *
 * @param removed in id order
 * @param crossings by id, the particles that left the fluid's mesh
 * @param watched the particles in the inlets' boxes, in id order
 * @param busySeconds the time of the slowest worker, with its waits for the others
 * @param builds how often the neighbour lists were built
 */
public record DemOutcome(
        StepTotals totals,
        long particles,
        ParticleBatch removed,
        Map<Long, BoundaryCrossing> crossings,
        ParticleBatch watched,
        double busySeconds,
        long builds,
        boolean rebalanced) {}
