package dev.simoom.thermal.radiation;

import dev.simoom.thermal.radiation.trace.Photon;
import dev.simoom.thermal.scene.NearWalls;
import dev.simoom.thermal.scene.ParcelScaling;
import dev.simoom.thermal.scene.Scene;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How much a traced ray counts between parcels. A parcel has one temperature, so a ray carries heat from centre to centre,
 * however short its own path is. The weights undo that, so that a thick cloud has the real radiative conductivity.
 */
final class RayWeights {
    /** In radii. A ray that gets further than this has crossed open space, where the sizes do not matter. */
    private static final double BED_RANGE = 24;

    /** In radii. A parcel this near to a wall belongs to the bed that lies on it. */
    private static final double WALL_RANGE = 6;

    private static final int FINEST = 1 << 12;

    private final Scene scene;
    private final ParcelScaling parcels;
    /** Only with parcels. */
    private final @Nullable NearWalls near;

    /** The weight of a whole ray. Weights are whole numbers, so that their sums are exact. */
    final int whole;

    RayWeights(Scene scene, int rays) {
        this.scene = scene;
        parcels = scene.parcels();
        near = parcels.any() ? scene.nearWalls(WALL_RANGE) : null;
        whole = parcels.any() ? Math.max(1, Math.min(FINEST, Integer.MAX_VALUE / 2 / rays)) : 1;
    }

    /** How many words {@link #describe} writes. */
    int words() {
        return parcels.any() ? 4 : 0;
    }

    /** Writes what {@link #ofPair} needs of an emitter, since its rays may end on a worker that does not know it. */
    void describe(int i, long[] words, int at) {
        if (parcels.any()) {
            words[at] = Double.doubleToRawLongBits(scene.spheres().radius[i]);
            words[at + 1] = Double.doubleToRawLongBits(parcels.opticalRadius(i));
            words[at + 2] = Double.doubleToRawLongBits(parcels.factor(i));
            words[at + 3] = parcels.isCloud(i) ? 1 : 0;
        }
    }

    /** For a ray that particle j has just absorbed, from the emitter that the words describe. */
    int ofPair(long[] words, int at, int j, Photon photon) {
        return parcels.any() ? photon.roundAtRandom(whole * share(words, at, j, photon.squaredPath())) : 1;
    }

    double ofWall(int i, int wall) {
        if (near == null) {
            return 1;
        }
        return IntStream.range(near.start(i), near.end(i)).anyMatch(entry -> near.wall(entry) == wall)
                ? parcels.wallRadiation(i, wall)
                : 1;
    }

    /** Conductivity goes with the squared distance. A point in each cloud adds 3/4 of its squared radius to the mean of that. */
    private double share(long[] words, int at, int j, double squaredPath) {
        double first = Double.longBitsToDouble(words[at + 1]);
        double second = parcels.opticalRadius(j);
        if (words[at + 3] != 0 && parcels.isCloud(j)) {
            return squaredPath / (squaredPath + 0.75 * (first * first + second * second));
        }
        double range = BED_RANGE * 0.5 * (Double.longBitsToDouble(words[at]) + scene.spheres().radius[j]);
        return squaredPath < range * range
                ? ParcelScaling.radiationInBed(Double.longBitsToDouble(words[at + 2]), parcels.factor(j))
                : 1;
    }
}
