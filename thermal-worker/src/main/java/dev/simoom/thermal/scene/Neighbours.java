package dev.simoom.thermal.scene;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.particles.ArrayLimit;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * For each owned particle, the particles near it, in id order. Each periodic image in range is an entry of its own,
 * those of the particle itself included. A pair has a bit-for-bit identical distance from both sides.
 */
public final class Neighbours {
    private final int[] start;
    private final int[] other;
    private final double[] distance;

    /** @param range the search distance of each particle */
    Neighbours(Scene scene, IntToDoubleFunction range) {
        int count = scene.count();
        double longest = Arrays.stream(scene.owned()).mapToDouble(range).max().orElse(0);
        SphereCells cells = new SphereCells(scene.spheres(), scene.spec().domain(), longest);
        start = new int[count + 1];
        IntArrayList others = new IntArrayList();
        DoubleArrayList distances = new DoubleArrayList();
        for (int i = 0; i < count; i++) {
            int found = scene.isOwned(i) ? cells.search(i, range.applyAsDouble(i)) : 0;
            ArrayLimit.require(
                    (long) others.size() + found,
                    "the neighbours of a thermal worker's particles",
                    "Use more thermal workers, or a shorter cutoff.");
            for (int k = 0; k < found; k++) {
                others.add(cells.other(k));
                distances.add(cells.distance(k));
            }
            start[i + 1] = others.size();
        }
        other = others.buffer;
        distance = distances.buffer;
    }

    /** A particle's entries run from this to before {@link #end}. A ghost has none. */
    public int start(int i) {
        return start[i];
    }

    public int end(int i) {
        return start[i + 1];
    }

    public int other(int entry) {
        return other[entry];
    }

    /** Between centres (m). */
    public double distance(int entry) {
        return distance[entry];
    }
}
