package dev.simoom.coupler.packing;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Divides a region's bounds into equal boxes, the tiles. They are numbered with x running fastest. */
final class Tiling {
    private final Domain domain;
    private final Box bounds;
    private final int[] counts = {1, 1, 1};

    /**
     * Cuts the longest edge until a tile has at most the given volume, or no edge can be cut.
     *
     * @param whole an axis that is never cut, or -1
     */
    Tiling(PlacementRegion space, double volume, double minEdge, int whole) {
        domain = space.domain();
        bounds = space.bounds();
        while (bounds.volume() / count() > volume) {
            int longest = -1;
            for (int axis = 0; axis < 3; axis++) {
                boolean allowed = axis != whole && bounds.size(axis) / (counts[axis] + 1) >= minEdge;
                longest = allowed && (longest < 0 || edge(axis) > edge(longest)) ? axis : longest;
            }
            if (longest < 0) {
                break;
            }
            counts[longest]++;
        }
    }

    int count() {
        return Math.multiplyExact(counts[0], Math.multiplyExact(counts[1], counts[2]));
    }

    Window window(int tile) {
        return new Window(
                domain,
                new Box(
                        Vec3.of(axis -> bounds.min().get(axis) + index(tile, axis) * edge(axis)),
                        Vec3.of(axis -> bounds.min().get(axis) + (index(tile, axis) + 1) * edge(axis))),
                List.of(counts[0] > 1, counts[1] > 1, counts[2] > 1));
    }

    /** All tiles, in groups whose members do not touch one another, even at a corner. */
    List<List<Integer>> colours() {
        return List.copyOf(IntStream.range(0, count())
                .boxed()
                .collect(Collectors.groupingBy(
                        tile -> colour(tile, 0) + 3 * colour(tile, 1) + 9 * colour(tile, 2),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    }

    /** A tile and those that touch it, in order. */
    int[] around(int tile) {
        IntStream.Builder found = IntStream.builder();
        forEachNear(window(tile).box().centre(), Vec3.of(this::edge), found);
        return found.build().sorted().toArray();
    }

    /** Visits once each tile that has a point within a reach of a centre, along every axis. */
    void forEachNear(Vec3 centre, Vec3 reach, IntConsumer visitor) {
        int[][] near = new int[3][];
        for (int axis = 0; axis < 3; axis++) {
            near[axis] = near(axis, centre.get(axis), reach.get(axis));
        }
        for (int k : near[2]) {
            for (int j : near[1]) {
                for (int i : near[0]) {
                    visitor.accept(i + counts[0] * (j + counts[1] * k));
                }
            }
        }
    }

    private int[] near(int axis, double x, double reach) {
        int[] found = new int[counts[axis]];
        int size = 0;
        for (int i = 0; i < counts[axis]; i++) {
            double middle = bounds.min().get(axis) + (i + 0.5) * edge(axis);
            if (Math.abs(Domain.nearest(domain.wrap(axis, x) - middle, domain.period(axis)))
                    <= 0.5 * edge(axis) + reach) {
                found[size++] = i;
            }
        }
        return Arrays.copyOf(found, size);
    }

    /** Along a periodic axis, the last of an odd number of tiles may touch the first. */
    private int colour(int tile, int axis) {
        int index = index(tile, axis);
        return domain.isPeriodic(axis) && index > 0 && index == counts[axis] - 1 && index % 2 == 0 ? 2 : index % 2;
    }

    private int index(int tile, int axis) {
        return axis == 0 ? tile % counts[0] : axis == 1 ? tile / counts[0] % counts[1] : tile / counts[0] / counts[1];
    }

    private double edge(int axis) {
        return bounds.size(axis) / counts[axis];
    }
}
