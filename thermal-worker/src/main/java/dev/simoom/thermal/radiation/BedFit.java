package dev.simoom.thermal.radiation;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Radiation factors fitted to beds of equal spheres, for each solid fraction. A pair uses the geometric mean of the
 * factors at its two particles' solid fractions, evaluated at their distance divided by their mean radius.
 */
final class BedFit implements Fit {
    /**
     * The factors in one bed, each multiplied by the emissivity if the model includes it.
     *
     * @param pairRoot the square root of the factor to another particle
     * @param walls by the wall's index
     */
    record Bed(Curve pairRoot, List<Curve> walls) {}

    /** A cache of beds, by material and by solid fraction rounded to three decimals. */
    static final class Beds {
        private static final int STEPS = 1000;

        private final IntObjectHashMap<Bed> made = new IntObjectHashMap<>();
        private final BiFunction<Double, Material, Bed> maker;

        Beds(BiFunction<Double, Material, Bed> maker) {
            this.maker = maker;
        }

        Bed get(double solidFraction, Material material) {
            int step = (int) Math.rint(solidFraction * STEPS);
            int key = material.index() * (STEPS + 1) + step;
            Bed bed = made.get(key);
            if (bed == null) {
                bed = maker.apply((double) step / STEPS, material);
                made.put(key, bed);
            }
            return bed;
        }
    }

    private final double[] radius;
    private final double largestRadius;
    private final Bed[] beds;
    private final Curve[] pairRoots;

    BedFit(Scene scene, Beds known) {
        radius = scene.spheres().radius;
        largestRadius = scene.spheres().largestRadius();
        double[] fraction = scene.solidFraction();
        beds = new Bed[scene.count()];
        Arrays.setAll(beds, i -> known.get(fraction[i], scene.material(i)));
        pairRoots = Arrays.stream(beds).map(Bed::pairRoot).toArray(Curve[]::new);
    }

    @Override
    public double reach(int i) {
        return pairRoots[i].end() * 0.5 * (radius[i] + largestRadius);
    }

    @Override
    public double pair(int i, int j, double distance) {
        double radii = 2 * distance / (radius[i] + radius[j]);
        return 4 * Math.PI * ((radius[i] * pairRoots[i].at(radii)) * (radius[j] * pairRoots[j].at(radii)));
    }

    @Override
    public double wallReach() {
        double reach = 0;
        for (Bed bed : beds) {
            for (int wall = 0; wall < bed.walls().size(); wall++) {
                reach = Math.max(reach, bed.walls().get(wall).end());
            }
        }
        return reach;
    }

    @Override
    public double wall(int i, int wall, double distance) {
        return 4 * Math.PI * radius[i] * radius[i] * beds[i].walls().get(wall).at(distance / radius[i]);
    }
}
