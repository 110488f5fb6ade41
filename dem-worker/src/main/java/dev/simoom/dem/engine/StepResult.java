package dev.simoom.dem.engine;

import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Map;

/**
 * What one worker has to report after a coupling step.
 *
 * @param bounds around the particles that remain
 * @param removed those that left by an open face or a sink
 * @param watched those that reach into a watched box
 * @param reactions what a solved fluid needs, by the names in {@link dev.simoom.core.exchange.Reactions}
 */
public record StepResult(
        StepTotals totals,
        Bounds bounds,
        ParticleBatch removed,
        ParticleBatch watched,
        Map<String, long[]> reactions) {}
