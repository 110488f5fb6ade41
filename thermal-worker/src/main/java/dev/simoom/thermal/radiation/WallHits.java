package dev.simoom.thermal.radiation;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The rays of each owned particle that walls absorbed. Several threads may add to it, for different particles. */
final class WallHits {
    /** A particle samples a wall of non-uniform temperature where its first rays ended, at up to this many points. */
    private static final int POINTS = 16;

    /** The rays of one particle on one wall. */
    private static final class Hits {
        final int wall;
        /** The lowest numbers of the rays, rising. Rays that cross to other workers are reported out of order. */
        final int[] numbers;

        final Vec3[] points;
        int count;

        /** The same particle's next wall. */
        @Nullable
        Hits next;

        Hits(int wall, int wanted, @Nullable Hits next) {
            this.wall = wall;
            this.next = next;
            numbers = new int[wanted];
            points = new Vec3[wanted];
        }

        void add(int number, Vec3 point) {
            int kept = Math.min(count++, numbers.length);
            int place = -1 - Arrays.binarySearch(numbers, 0, kept, number);
            if (place < numbers.length) {
                int moved = Math.min(kept, numbers.length - 1) - place;
                System.arraycopy(numbers, place, numbers, place + 1, moved);
                System.arraycopy(points, place, points, place + 1, moved);
                numbers[place] = number;
                points[place] = point;
            }
        }
    }

    /** By wall. */
    private final int[] wanted;
    /** By particle, the first of a list in the walls' order. */
    private final @Nullable Hits[] first;

    WallHits(Scene scene) {
        first = new Hits[scene.count()];
        wanted = scene.walls().stream()
                .mapToInt(wall -> wall.spec()
                                .heat()
                                .temperature()
                                .filter(temperature -> !temperature.isConstant())
                                .isPresent()
                        ? POINTS
                        : 1)
                .toArray();
    }

    /** @param number the ray's, among those of its particle */
    void add(int i, int wall, int number, Vec3 point) {
        Hits before = null;
        Hits hits = first[i];
        while (hits != null && hits.wall < wall) {
            before = hits;
            hits = hits.next;
        }
        if (hits == null || hits.wall != wall) {
            hits = new Hits(wall, wanted[wall], hits);
            if (before == null) {
                first[i] = hits;
            } else {
                before.next = hits;
            }
        }
        hits.add(number, point);
    }

    /**
     * Turns a particle's hits into links, and forgets them.
     *
     * @param areaOfRay by wall (m²)
     */
    void link(int i, ExchangeNetwork.Builder links, IntToDoubleFunction areaOfRay) {
        for (Hits hits = first[i]; hits != null; hits = hits.next) {
            int points = Math.min(hits.count, hits.points.length);
            double area = areaOfRay.applyAsDouble(hits.wall) * hits.count / points;
            for (int k = 0; k < points; k++) {
                links.addWall(hits.wall, hits.points[k], area);
            }
        }
        first[i] = null;
    }
}
