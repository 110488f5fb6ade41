package dev.simoom.thermal.scene;

import dev.simoom.core.spec.heat.HeatSpec;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one search around each owned particle gives: the solid near it, and the particles that it may conduct heat to. */
public final class Neighbours {
    /** No conduction model reaches further between centres than this times the sum of the radii. */
    private static final double CONDUCTING = 1.5 * (1 + 1e-9);

    /**
     * The pairs of {@link Threads#BLOCK} consecutive particles, in the order of a {@link NeighbourSearch}.
     *
     * @param starts where each particle's pairs begin, and then where the last one's end. A ghost has none
     * @param distances between centres (m)
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Block(int[] starts, int[] others, double[] distances) {}

    /** For each particle, see {@link SolidFractions#solid}. Empty if the case needs no measurement. */
    final double[] solid;

    private final Scene scene;
    private final boolean conducts;
    private final double largestRadius;
    private final @Nullable Block[] blocks;

    Neighbours(Scene scene) {
        this.scene = scene;
        HeatSpec heat = scene.spec().heat().orElseThrow();
        conducts = heat.conducts();
        largestRadius = scene.spheres().largestRadius();
        solid = new double[heat.solidFraction().isEmpty() || scene.spec().coarseGraining() != 1 ? scene.count() : 0];
        blocks = new Block[Threads.blocks(scene.count(), Threads.BLOCK)];
        SphereRows rows = scene.rows();
        scene.threads()
                .forEach(scene.count(), Threads.BLOCK, () -> new Finder(new NeighbourSearch(rows)), Finder::find);
    }

    /** How far from a particle the search may reach. */
    public static double range(double radius, double largestRadius) {
        return SolidFractions.BALL * radius + largestRadius;
    }

    /** Hands over the block that begins with this particle. It can be taken once, so that its memory is freed. */
    public Block take(int first) {
        Block block = Objects.requireNonNull(blocks[first / Threads.BLOCK]);
        blocks[first / Threads.BLOCK] = null;
        return block;
    }

    private final class Finder {
        private final NeighbourSearch search;
        private int[] others = {};
        private double[] distances = {};

        Finder(NeighbourSearch search) {
            this.search = search;
        }

        void find(int from, int to) {
            int[] starts = new int[to - from + 1];
            int pairs = 0;
            for (int i = from; i < to; i++) {
                pairs = scene.isOwned(i) ? findAround(i, pairs) : pairs;
                starts[i - from + 1] = pairs;
            }
            blocks[from / Threads.BLOCK] =
                    new Block(starts, Arrays.copyOf(others, pairs), Arrays.copyOf(distances, pairs));
        }

        /** Appends a particle's pairs to so many, and returns their new number. */
        private int findAround(int i, int before) {
            double[] radius = scene.spheres().radius;
            double range = range(radius[i], largestRadius);
            int found = search.search(
                    i, solid.length > 0 ? range : Math.min(range, CONDUCTING * (radius[i] + largestRadius)));
            if (before + found > others.length) {
                others = Arrays.copyOf(others, 2 * (before + found));
                distances = Arrays.copyOf(distances, others.length);
            }
            double ball = SolidFractions.BALL * radius[i];
            double volume = SolidFractions.solid(ball, radius[i], 0);
            int pairs = before;
            for (int k = 0; k < found; k++) {
                int j = search.other(k);
                double distance = search.distance(k);
                volume += SolidFractions.solid(ball, radius[j], distance);
                others[pairs] = j;
                distances[pairs] = distance;
                pairs += (int) (Double.doubleToRawLongBits(distance - CONDUCTING * (radius[i] + radius[j])) >>> 63);
            }
            if (solid.length > 0) {
                solid[i] = volume;
            }
            return conducts ? pairs : before;
        }
    }
}
