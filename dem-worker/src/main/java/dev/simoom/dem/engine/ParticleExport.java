package dev.simoom.dem.engine;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.Thinning;
import dev.simoom.dem.state.HistoryStore;
import dev.simoom.dem.state.ParticleArrays;
import java.util.stream.IntStream;

/** Copies a worker's own particles out between steps, for frames, checkpoints and other participants. */
public final class ParticleExport {
    private final ParticleArrays particles;
    private final HistoryStore store;
    private final NeighbourLists lists;
    private final FrameExtras extras;

    /** The particles in id order, sorted when offset 0 is read. */
    private int[] idOrder = {};

    ParticleExport(ParticleArrays particles, HistoryStore store, NeighbourLists lists, FrameExtras extras) {
        this.extras = extras;
        this.particles = particles;
        this.store = store;
        this.lists = lists;
    }

    /** Up to {@code limit} particles in id order, from the given one on. The caller must start at offset 0. */
    public ParticleBatch read(int offset, int limit, boolean withHistory) {
        if (offset == 0) {
            if (withHistory) {
                lists.invalidate();
            }
            sortById();
        }
        ParticleBatch batch = new ParticleBatch();
        for (int k = offset; k < Math.min(idOrder.length, (long) offset + limit); k++) {
            particles.copyTo(batch, idOrder[k]);
            if (withHistory) {
                particles.carry(batch, idOrder[k], false);
                store.carry(batch, idOrder[k]);
            }
        }
        return batch;
    }

    /** Prepares {@link #countBelow} and {@link #forFrame}. */
    public void sortById() {
        idOrder = inIdOrder(IntStream.range(0, particles.owned).toArray());
    }

    /** How many particles have a smaller id. */
    public long countBelow(long id) {
        int low = 0;
        for (int high = idOrder.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (particles.id[idOrder[middle]] < id) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Up to {@code limit} particles in id order, which carry what the case asks frames to hold. */
    public ParticleBatch forFrame(int offset, int limit) {
        ParticleBatch batch = new ParticleBatch();
        for (int k = offset; k < Math.min(idOrder.length, (long) offset + limit); k++) {
            particles.copyTo(batch, idOrder[k]);
            extras.carry(batch, idOrder[k]);
        }
        return batch;
    }

    /** Up to {@code limit} particles with their history, in the order of their cells, so that they lie close together. */
    public ParticleBatch forCheckpoint(int offset, int limit) {
        lists.invalidate();
        ParticleBatch batch = new ParticleBatch();
        for (int i = offset; i < Math.min(particles.owned, (long) offset + limit); i++) {
            particles.copyTo(batch, i);
            particles.carry(batch, i, false);
            store.carry(batch, i);
        }
        return batch;
    }

    /** A fraction of the particles, for display. */
    public ParticleBatch thinned(double share) {
        ParticleBatch batch = new ParticleBatch();
        for (int i = 0; i < particles.owned; i++) {
            if (Thinning.keeps(particles.id[i], share)) {
                particles.copyTo(batch, i);
            }
        }
        return batch;
    }

    ParticleBatch copy(IntArrayList indices) {
        ParticleBatch batch = new ParticleBatch();
        for (int i : inIdOrder(indices.toArray())) {
            particles.copyTo(batch, i);
        }
        return batch;
    }

    private int[] inIdOrder(int[] indices) {
        long[] id = particles.id;
        return IndirectSort.mergesort(indices, (a, b) -> Long.compare(id[a], id[b]));
    }
}
