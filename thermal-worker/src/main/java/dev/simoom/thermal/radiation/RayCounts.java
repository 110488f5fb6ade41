package dev.simoom.thermal.radiation;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.simoom.core.particles.ArrayLimit;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;

/**
 * How many rays passed between each owned particle and each other one, in both directions. An entry is one word: the other
 * particle in its upper half, and the count in its lower.
 */
final class RayCounts {
    interface Partners {
        void accept(int other, int rays);
    }

    private static final long[] NONE = {};

    final FarParticles far;

    private final Scene scene;
    /** By emitter, the entries of its rays that never left this worker. */
    private final long[][] emitted;
    /** Three numbers for each count that another worker has reported: an owned particle, the other one, and the count. */
    private final IntArrayList reported = new IntArrayList();

    // Set by pool.
    private final int[] start;
    private long[] received = NONE;
    private int[] inIdOrder = {};
    private int[] placeInIdOrder = {};

    /** All workers must call it together. */
    RayCounts(Scene scene) {
        this.scene = scene;
        far = new FarParticles(scene);
        emitted = new long[scene.count()][];
        Arrays.fill(emitted, NONE);
        start = new int[scene.count() + 1];
    }

    /**
     * Takes all of a particle's rays that ended without leaving this worker. Several threads may call it at once.
     *
     * @param struck an entry for each ray. It is used up
     * @param ghosts is told the counts that the owners of ghosts need
     */
    void addOwn(int emitter, LongArrayList struck, Partners ghosts) {
        long[] entries = struck.buffer;
        int[] kept = {0};
        merge(entries, struck.size(), (other, rays) -> {
            if (other != emitter && rays > 0) {
                entries[kept[0]++] = entry(other, rays);
                if (!scene.isOwned(other)) {
                    ghosts.accept(other, rays);
                }
            }
        });
        emitted[emitter] = Arrays.copyOf(entries, kept[0]);
    }

    /** @param other the {@linkplain FarParticles#address address} of any particle */
    void addReported(int i, long other, int rays) {
        requireRoom(reported.size());
        reported.add(i, far.indexOf(other));
        reported.add(rays);
    }

    /** Gives each particle the counts of the rays that it absorbed. All workers must call it together. */
    void pool() {
        far.request();
        long[] ids = far.extend(i -> scene.spheres().id[i]);
        inIdOrder = IndirectSort.mergesort(0, ids.length, (a, b) -> Long.compare(ids[a], ids[b]));
        placeInIdOrder = new int[ids.length];
        for (int place = 0; place < ids.length; place++) {
            placeInIdOrder[inIdOrder[place]] = place;
        }
        forEachReceived((i, entry) -> start[i]++);
        requireRoom(Arrays.stream(start).asLongStream().sum());
        for (int i = 1; i < start.length; i++) {
            start[i] += start[i - 1];
        }
        received = new long[start[scene.count()]];
        forEachReceived((i, entry) -> received[--start[i]] = entry);
        reported.release();
    }

    /** Gives a particle's partners in id order, once, after {@link #pool}. Several threads may call it at once. */
    void drain(int i, Partners each) {
        long[] entries = Arrays.copyOf(emitted[i], emitted[i].length + start[i + 1] - start[i]);
        System.arraycopy(received, start[i], entries, emitted[i].length, start[i + 1] - start[i]);
        emitted[i] = NONE;
        for (int k = 0; k < entries.length; k++) {
            entries[k] = entry(placeInIdOrder[otherOf(entries[k])], (int) entries[k]);
        }
        merge(entries, entries.length, (place, rays) -> each.accept(inIdOrder[place], rays));
    }

    private interface Entries {
        void accept(int i, long entry);
    }

    private void forEachReceived(Entries each) {
        for (int emitter : scene.owned()) {
            for (long entry : emitted[emitter]) {
                if (scene.isOwned(otherOf(entry))) {
                    each.accept(otherOf(entry), entry(emitter, (int) entry));
                }
            }
        }
        for (int at = 0; at < reported.size(); at += 3) {
            each.accept(reported.get(at), entry(reported.get(at + 1), reported.get(at + 2)));
        }
    }

    /** Sorts entries, and adds up those of each particle. */
    private static void merge(long[] entries, int count, Partners each) {
        Arrays.sort(entries, 0, count);
        int rays = 0;
        for (int at = 0; at < count; at++) {
            rays += (int) entries[at];
            if (at + 1 == count || otherOf(entries[at + 1]) != otherOf(entries[at])) {
                each.accept(otherOf(entries[at]), rays);
                rays = 0;
            }
        }
    }

    static long entry(int other, int rays) {
        return (long) other << 32 | rays;
    }

    private static int otherOf(long entry) {
        return (int) (entry >>> 32);
    }

    private static void requireRoom(long entries) {
        ArrayLimit.require(entries, "the ray counts of a thermal worker", "Use more thermal workers, or fewer rays.");
    }
}
