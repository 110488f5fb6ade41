package dev.simoom.thermal.engine;

import dev.simoom.thermal.conduction.WallConduction;
import dev.simoom.thermal.scene.Scene;
import java.util.Optional;

/** Parcels take the real heat from a wall only once it passes through their first layer. This checks that it does. */
final class ParcelPenetration {
    /** The share of the walls' heat that the first layer must pass on. */
    private static final double LEAST_PASSED = 0.3;

    /** In radii, from the wall to a centre. */
    static final double FIRST_LAYER = 1.5;

    private static final double UNITS = 0x1p30;

    private ParcelPenetration() {}

    /**
     * All workers must call it together.
     *
     * @param power each particle's gain by conduction and radiation (W)
     * @return the first warning that applies, of this class and of {@link ParcelRadiation}. All have the same remedy
     */
    static Optional<String> check(Scene scene, WallConduction walls, RadiantFlows radiant, double[] power) {
        return ParcelRadiation.checkClouds(scene)
                .or(() -> checkFirstLayer(scene, walls, radiant, power))
                .or(() -> ParcelRadiation.checkFront(scene, walls, radiant, power));
    }

    private static Optional<String> checkFirstLayer(
            Scene scene, WallConduction walls, RadiantFlows radiant, double[] power) {
        double[] fromWalls = new double[scene.count()];
        double largest = 0;
        for (int i : scene.owned()) {
            for (int entry = walls.near.start(i); entry < walls.near.end(i); entry++) {
                if (scene.parcels().wallConduction(i) < 1
                        && walls.near.distance(entry) < FIRST_LAYER * scene.spheres().radius[i]) {
                    fromWalls[i] += walls.contact.power[entry]
                            + walls.gap.power[entry]
                            + walls.imposed.power[entry]
                            + radiant.ofWall(walls.near.wall(entry))
                                    .map(account -> account.power[i])
                                    .orElse(0.0);
                }
            }
            largest = Math.max(largest, Math.abs(fromWalls[i]));
        }
        // Whole numbers add up to the same on any number of workers.
        double scale = UNITS / scene.workers().max(largest)[0];
        long given = 0;
        long kept = 0;
        for (int i : scene.owned()) {
            if (fromWalls[i] != 0) {
                given += Math.round(scale * Math.abs(fromWalls[i]));
                kept += (int) Math.rint(scale * Math.signum(fromWalls[i]) * power[i]);
            }
        }
        long[] sums = scene.workers().sum(given, kept);
        return (double) sums[1] > (1 - LEAST_PASSED) * (double) sums[0]
                ? Optional.of("the walls' heat reaches little further than the first layer of parcels, as in a short"
                        + " contact or a well-mixed bed. Parcels cannot resolve that, and the heat transfer at the"
                        + " walls may be tens of per cent off. Check it with a lower coarse_graining.")
                : Optional.empty();
    }
}
