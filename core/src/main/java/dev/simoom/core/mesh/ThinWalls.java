package dev.simoom.core.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the cells on one side of a thin wall from those on the other. A slot is the box between the centres of eight
 * cells. An axis with n cells has n + 1 slots, and they are numbered with x fastest.
 */
public final class ThinWalls {
    /** Looks for thin walls, for one thread. */
    public interface Sight {
        /** Whether no thin wall lies between two points. */
        boolean isClear(Vec3 from, Vec3 to);
    }

    /** By slot, for only those near a wall. */
    private final IntIntHashMap groups;

    private final IntObjectHashMap<Vec3> anchors;
    private final Supplier<? extends Sight> sights;

    /**
     * @param groups for each slot, four bits a corner, with x fastest. Corners that open faces join have the same label,
     *     and a closed cell has 0. A slot that is far from any thin wall is 0 as a whole
     * @param anchors for each open cell near a thin wall, a point in its fluid
     */
    public ThinWalls(int[] groups, IntObjectHashMap<Vec3> anchors, Supplier<? extends Sight> sights) {
        this(new IntIntHashMap(), anchors, sights);
        IntStream.range(0, groups.length)
                .filter(slot -> groups[slot] != 0)
                .forEach(slot -> this.groups.put(slot, groups[slot]));
    }

    private ThinWalls(IntIntHashMap groups, IntObjectHashMap<Vec3> anchors, Supplier<? extends Sight> sights) {
        this.groups = groups;
        this.anchors = anchors;
        this.sights = sights;
    }

    /** Reads what {@link #toDoubles} wrote. */
    static ThinWalls fromDoubles(double[] values, Supplier<? extends Sight> sights) {
        IntIntHashMap groups = new IntIntHashMap();
        int at = 1;
        for (int end = at + 2 * (int) values[0]; at < end; at += 2) {
            groups.put((int) values[at], (int) values[at + 1]);
        }
        IntObjectHashMap<Vec3> anchors = new IntObjectHashMap<>();
        for (; at < values.length; at += 4) {
            anchors.put((int) values[at], Vec3.at(values, at + 1));
        }
        return new ThinWalls(groups, anchors, sights);
    }

    double[] toDoubles() {
        int[] slots = groups.keys().toArray();
        Arrays.sort(slots);
        DoubleArrayList values = DoubleArrayList.from(slots.length);
        for (int slot : slots) {
            values.add(slot, groups.get(slot));
        }
        int[] cells = anchors.keys().toArray();
        Arrays.sort(cells);
        for (int cell : cells) {
            Vec3 anchor = anchors.get(cell);
            values.add(cell, anchor.x(), anchor.y(), anchor.z());
        }
        return values.toArray();
    }

    int groups(int slot) {
        return groups.get(slot);
    }

    @Nullable
    Vec3 anchor(int cell) {
        return anchors.get(cell);
    }

    Sight newSight() {
        return sights.get();
    }
}
