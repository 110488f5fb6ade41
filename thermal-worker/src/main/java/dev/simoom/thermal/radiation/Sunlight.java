package dev.simoom.thermal.radiation;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.heat.SunlightSpec;
import dev.simoom.thermal.radiation.trace.Beam;
import dev.simoom.thermal.radiation.trace.Photon;
import dev.simoom.thermal.radiation.trace.RayRandomStream;
import dev.simoom.thermal.radiation.trace.Surfaces;
import dev.simoom.thermal.scene.HeatFlows;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import java.util.List;

/**
 * Light traced from an aperture, with diffuse reflections. What leaves the domain is transmitted if it still heads
 * along the beam, and reflected if it heads back.
 */
final class Sunlight implements RadiationModel {
    private static final long LEAST_RAYS = 100_000;
    private static final long RAYS_PER_PARTICLE = 10;

    /** Replaces the particle's id in the key of the random stream. */
    private static final long SOURCE = -1;

    private final SunlightSpec spec;
    private final Beam beam;

    Sunlight(SunlightSpec spec) {
        this.spec = spec;
        beam = new Beam(spec.aperture(), spec.round(), spec.direction(), spec.halfAngle());
    }

    @Override
    public double range() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Exchange prepare(Scene scene) {
        long rays = spec.rays().orElse(Math.max(LEAST_RAYS, RAYS_PER_PARTICLE * scene.count()));
        long[] ends = scene.workers().sum(trace(scene, rays));
        return (time, substep, temperature, flows) -> {
            double power = spec.power(time);
            double each = power / (double) rays;
            for (int i : scene.owned()) {
                flows.fromSun(i, each * (double) ends[i]);
            }
            if (scene.workers().rank() == 0) {
                flows.beam(HeatFlows.Beam.INCIDENT, power);
                for (HeatFlows.Beam part :
                        List.of(HeatFlows.Beam.WALLS, HeatFlows.Beam.TRANSMITTED, HeatFlows.Beam.REFLECTED)) {
                    flows.beam(part, each * (double) ends[place(scene, part)]);
                }
            }
        };
    }

    /** Counts where this worker's share of the rays end: in each particle, or in a part of the beam. */
    private long[] trace(Scene scene, long rays) {
        Surfaces surfaces = GreySurfaces.surfaces(scene);
        double[] absorptivity = GreySurfaces.emissivities(scene);
        spec.absorptivity().ifPresent(given -> Arrays.fill(absorptivity, 0, scene.count(), given));
        RayRandomStream random = new RayRandomStream(scene.spec().seed());
        Photon photon = new Photon(surfaces, random);
        long[] ends = new long[scene.count() + HeatFlows.Beam.values().length];
        for (long ray = scene.workers().rank();
                ray < rays;
                ray += scene.workers().count()) {
            random.start(SOURCE, scene.step(), ray);
            beam.launch(photon, random);
            int surface = photon.absorb(absorptivity);
            if (surface == Photon.LOST || surface == surfaces.outside()) {
                boolean onward = Vec3.of(photon::direction).dot(spec.direction()) > 0;
                ends[place(scene, onward ? HeatFlows.Beam.TRANSMITTED : HeatFlows.Beam.REFLECTED)]++;
            } else {
                ends[surface < scene.count() ? surface : place(scene, HeatFlows.Beam.WALLS)]++;
            }
        }
        return ends;
    }

    @SuppressWarnings("EnumOrdinal") // Only an index into a scratch array.
    private static int place(Scene scene, HeatFlows.Beam part) {
        return scene.count() + part.ordinal();
    }
}
