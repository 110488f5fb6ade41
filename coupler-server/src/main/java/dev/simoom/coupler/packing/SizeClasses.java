package dev.simoom.coupler.packing;

import java.util.List;
import java.util.TreeMap;

/**
 * Deals a packing's spheres to its tiles. Each factor of two in diameter is a class, which is dealt in proportion to the
 * room that each tile has for it. So a narrow passage gets only the spheres that fit in it.
 */
final class SizeClasses {
    /** The points at which a tile's room is sampled. */
    private static final int SAMPLES = 1 << 15;

    /** With fewer free points, a search at random might find no place. Such a sliver is filled from beside it. */
    private static final int MIN_FREE = 64;

    private static final class SizeClass {
        private long count;
        private double sum;
        private double largest;
        // The progress of dealing.
        private long dealt;
        private int tile = -1;
        private double roomUpToTile;
        private double room;
        private int index;
    }

    private final RandomPacking task;
    private final TreeMap<Integer, SizeClass> classes = new TreeMap<>();
    private double volume;
    private double surface;

    SizeClasses(RandomPacking task) {
        this.task = task;
        for (long serial = 0; serial < task.count(); serial++) {
            double diameter = task.diameter().applyAsDouble(serial);
            SizeClass own = classes.computeIfAbsent(Math.getExponent(diameter), unused -> new SizeClass());
            own.count++;
            own.sum += diameter;
            own.largest = Math.max(own.largest, diameter);
            volume += SizeTable.volume(diameter);
            surface += Math.PI * diameter * diameter;
        }
        int index = 0;
        for (SizeClass each : classes.values()) {
            each.index = index++;
        }
    }

    double largest() {
        return classes.lastEntry().getValue().largest;
    }

    double sauterDiameter() {
        return 6 * volume / surface;
    }

    double volume() {
        return volume;
    }

    /** For each class, the volume in which a tile can hold its centres. */
    double[] room(PlacementRegion tile) {
        return classes.values().stream()
                .mapToDouble(each -> {
                    double mean = 0.5 * each.sum / (double) each.count;
                    double room = tile.roomForCentres(0.5 * each.largest, SAMPLES, MIN_FREE);
                    boolean oneSize = mean > 0.499 * each.largest;
                    return room == 0 || oneSize ? room : tile.roomForCentres(mean, SAMPLES, MIN_FREE);
                })
                .toArray();
    }

    /**
     * Adds each sphere to a tile, without a position. Returns false if no tile has room for some class.
     *
     * @param rooms the result of {@link #room} for each tile
     */
    boolean deal(List<double[]> rooms, TileStore store) {
        for (SizeClass each : classes.values()) {
            rooms.forEach(room -> each.room += room[each.index]);
            if (each.room == 0) {
                return false;
            }
        }
        double[] nowhere = new double[3];
        for (long serial = 0; serial < task.count(); serial++) {
            double diameter = task.diameter().applyAsDouble(serial);
            SizeClass own = classes.floorEntry(Math.getExponent(diameter)).getValue();
            while (own.roomUpToTile / own.room * (double) own.count < (double) own.dealt + 0.5) {
                own.roomUpToTile += rooms.get(++own.tile)[own.index];
            }
            own.dealt++;
            store.add(own.tile, nowhere, 0.5 * diameter);
        }
        return true;
    }
}
