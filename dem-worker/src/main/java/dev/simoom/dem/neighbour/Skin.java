package dev.simoom.dem.neighbour;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.spec.Case;

/**
 * Tunes the skin, the extra distance within which pairs are listed. A wide skin means more pairs to test each substep, and a narrow one more
 * builds; this moves it towards where the two costs change at the same rate.
 */
public final class Skin {
    // Costs, in tests of one pair.
    private static final double BUILD_PER_PARTICLE = 70;
    private static final double BUILD_PER_PAIR = 8;

    private final double diameter;
    private final double least;
    private final double most;

    public Skin(Case spec, Scales scales) {
        diameter = 2 * scales.smallestRadius();
        double period = spec.domain().shortestPeriod();
        // A pair must be near in one periodic image only.
        most = Math.min(2 * diameter, Math.max(0.999 * (0.5 * period - scales.range(spec)), 0));
        least = Math.min(0.02 * diameter, most);
    }

    public double initial() {
        return Math.min(0.2 * diameter, most);
    }

    /** The skin to try after lists with this one lasted for some substeps. */
    public double next(double skin, long substeps, long particles, long distantPairs) {
        // Tiers leave the distant pairs untested for most of the time, and their number grows faster than the skin.
        double testing = 0.4 * (double) substeps * (double) distantPairs * (1 + 2 * skin / (diameter + skin));
        double building = BUILD_PER_PARTICLE * (double) particles;
        double ratio =
                (building + 1) / (testing + BUILD_PER_PAIR * (double) distantPairs * 2 * skin / (diameter + skin) + 1);
        return Math.max(least, Math.min(most, skin * Math.max(0.7, Math.min(1.5, Math.sqrt(Math.sqrt(ratio))))));
    }
}
