package dev.simoom.thermal.engine;

import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.thermal.conduction.WallConduction;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.ThickClouds;
import java.util.Optional;

/** Finds where parcels are too large for the radiation among them. All workers must call each check together. */
final class ParcelRadiation {
    /** In layers of parcels. A front that is thinner is about 10% slow. */
    private static final double THINNEST_FRONT = 3;

    private static final double UNITS = 0x1p30;

    private ParcelRadiation() {}

    /** For ray tracing. The surface of any bed has some thick clouds, so they must be a third of all parcels. */
    static Optional<String> checkClouds(Scene scene) {
        if (scene.spec()
                .heat()
                .flatMap(HeatSpec::radiation)
                .filter(radiation -> radiation.model().tracesRays())
                .isEmpty()) {
            return Optional.empty();
        }
        long[] counts = scene.workers().sum(ThickClouds.count(scene), scene.owned().length);
        return 3 * counts[0] > counts[1]
                ? Optional.of("many parcels lie in a thick cloud, which is looser than a bed but opaque within one"
                        + " parcel. Ray tracing then carries 15 to 70% too much heat through it. Lower"
                        + " coarse_graining.")
                : Optional.empty();
    }

    /**
     * Radiation grows with the cube of the temperature, so it enters a cold bed as a steep front.
     *
     * @param power each particle's gain by conduction and radiation (W)
     */
    static Optional<String> checkFront(Scene scene, WallConduction walls, RadiantFlows radiant, double[] power) {
        double[] radiated = new double[scene.count()];
        double[] conducted = new double[scene.count()];
        double largest = 0;
        for (int i : scene.owned()) {
            for (int entry = walls.near.start(i); entry < walls.near.end(i); entry++) {
                if (scene.parcels().wallConduction(i) < 1
                        && walls.near.distance(entry) < ParcelPenetration.FIRST_LAYER * scene.spheres().radius[i]) {
                    conducted[i] += Math.abs(walls.contact.power[entry] + walls.gap.power[entry]);
                    radiated[i] += radiant.ofWall(walls.near.wall(entry))
                            .map(account -> Math.abs(account.power[i]))
                            .orElse(0.0);
                }
            }
            largest = Math.max(largest, Math.max(Math.abs(power[i]), radiated[i] + conducted[i]));
        }
        // Whole numbers add up to the same on any number of workers.
        double unit = scene.workers().max(largest)[0];
        long[] own = new long[5];
        for (int i : scene.owned()) {
            double gain = Math.abs(power[i]) / unit;
            own[0] += radiated[i] > 0 ? 1 : 0;
            own[1] += Math.round(UNITS * radiated[i] / unit);
            own[2] += Math.round(UNITS * conducted[i] / unit);
            own[3] += Math.round(UNITS * gain);
            own[4] += Math.round(UNITS * gain * gain);
        }
        long[] sums = scene.workers().sum(own);
        double firstLayer = (double) sums[0];
        double byRadiation = (double) sums[1];
        double gains = (double) sums[3];
        // If n parcels gain equally and the others nothing, this is n.
        double inFront = gains * gains / (UNITS * (double) sums[4]);
        // In a steady state the bed stores nothing, and has no front.
        return sums[1] > sums[2] && gains > 0.5 * byRadiation && inFront < THINNEST_FRONT * firstLayer
                ? Optional.of("a wall's radiation heats or cools the bed in a front that is under three parcels deep."
                        + " Parcels cannot resolve that, and the heat transfer may be 10% or more too low. Check it"
                        + " with a lower coarse_graining.")
                : Optional.empty();
    }
}
