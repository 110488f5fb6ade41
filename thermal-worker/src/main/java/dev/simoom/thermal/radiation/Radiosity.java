package dev.simoom.thermal.radiation;

import dev.simoom.core.spec.heat.RadiationSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The model radiosity, after Li et al. (2024), equations 5 to 7. Each particle has a radiosity J (emitted plus
 * reflected flux), and gains Σ A F (Jj − Ji) = ε A (Ji − σ Ti⁴) / (1 − ε). A wall returns what it reflects to the
 * particle that sent it. The view factors are {@link ChannelFits}, which hold for equal spheres at solid fractions of
 * 0.02 to 0.48.
 */
final class Radiosity implements RadiationModel {
    private static final int NORMALISING_ROUNDS = 4;

    /**
     * The largest normalising factor. Within a bed the fits sum to at least 0.7, so a particle that needs more faces
     * open space.
     */
    private static final double MOST_RAISED = 1.5;

    private final double cutoff;
    private final double range;
    private final List<Wall> walls;
    private final Validity validity;
    private final BedFit.Beds beds = new BedFit.Beds((solidFraction, material) -> bed(solidFraction));

    Radiosity(RadiationSpec spec, List<Wall> walls, double largestRadius, Validity validity) {
        this.walls = walls;
        this.validity = validity;
        cutoff = spec.cutoff().orElse(Double.POSITIVE_INFINITY);
        range = largestRadius * Math.min(cutoff, ChannelFits.PAIR.end(0));
        validity.checkSolidWalls(walls, "radiosity");
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public Exchange prepare(Scene scene) {
        validity.checkEqualSizes(scene, "radiosity");
        validity.checkSolidFraction(
                scene,
                "radiosity",
                ChannelFits.LOOSEST,
                ChannelFits.DENSEST,
                "Use rdf in a dense bed, or ray-tracing.");
        ExchangeNetwork network = new BedFit(scene, beds).link(scene, range);
        network.scale(
                normalisers(scene, network),
                walls.stream().mapToDouble(GreySurfaces::emissivity).toArray());
        return new RadiositySolver(scene, network, validity);
    }

    private BedFit.Bed bed(double solidFraction) {
        ChannelFits pair = ChannelFits.PAIR;
        ChannelFits wall = ChannelFits.WALL;
        return new BedFit.Bed(
                new Curve(
                        pair.start(),
                        Math.min(cutoff, pair.end(solidFraction)),
                        r -> Math.sqrt(pair.at(solidFraction, r))),
                Collections.nCopies(
                        walls.size(),
                        new Curve(wall.start(), wall.end(solidFraction), r -> wall.at(solidFraction, r))));
    }

    /**
     * Factors x for which the view factors xi Fij xj sum to nearly 1. Unlike dividing by the sum, this preserves
     * reciprocity.
     */
    private static double[] normalisers(Scene scene, ExchangeNetwork network) {
        double[] factors = new double[scene.count()];
        Arrays.fill(factors, 1);
        for (int round = 0; round < NORMALISING_ROUNDS; round++) {
            double[] next = new double[factors.length];
            double[] last = factors;
            scene.forEachOwned(i -> {
                double sum = (network.weighted(i, last) / last[i] + network.wallArea(i)) / GreySurfaces.area(scene, i);
                next[i] = Math.sqrt(Math.min(MOST_RAISED, 1 / sum));
            });
            scene.share(next);
            factors = next;
        }
        return factors;
    }
}
