package dev.simoom.thermal.radiation;

import dev.simoom.core.spec.heat.RadiationSpec;
import dev.simoom.thermal.radiation.trace.RayRegions;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.List;
import java.util.Optional;

/**
 * The model ray-tracing: every particle's rays are followed to where they are absorbed. It holds for any grey, diffuse
 * spheres and walls. A pair's exchange area combines the rays of both, so it is reciprocal despite the sampling noise.
 */
final class RayTracing implements RadiationModel {
    private final int rays;
    private final double range;
    private final Optional<Surroundings> surroundings;

    /** @param range see {@link RayRegions#range} */
    RayTracing(RadiationSpec spec, double range) {
        this.range = range;
        rays = spec.rays();
        surroundings = spec.surroundings().map(outside -> new Surroundings(outside, range));
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public Exchange prepare(Scene scene) {
        RayWeights weights = new RayWeights(scene, rays);
        RayCounts counts = new RayCounts(scene);
        WallHits wallHits = new WallHits(scene);
        double[] escaping = Emitter.shoot(scene, rays, new Emitter.Absorbers(counts, weights, wallHits));
        counts.pool();
        FarParticles far = counts.far;
        double[] areas = far.extend(Emitter.areasOfRays(scene, rays));
        ExchangeNetwork network = new ExchangeNetwork(scene, () -> (i, links) -> {
            counts.drain(i, (j, both) -> links.addPair(j, both / (1 / areas[i] + 1 / areas[j]) / weights.whole));
            wallHits.link(i, links, wall -> areas[i] * weights.ofWall(i, wall));
        });
        Exchange traced =
                (time, substep, temperature, flows) -> network.addFlows(time, substep, far.extend(temperature), flows);
        return surroundings
                .map(outside -> RadiationModels.sum(List.of(traced, outside.through(scene, escaping))))
                .orElse(traced);
    }
}
