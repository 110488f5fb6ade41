package dev.simoom.thermal.engine;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.thermal.scene.Ghosts;
import dev.simoom.thermal.scene.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The domain decomposition among thermal workers, for one set of positions. Each particle is sent from the worker that
 * stores its temperature to the one that owns its position, and as a ghost to those within range.
 */
final class Decomposition {
    private static final int SAMPLES = 4096;

    private final Domain domain;
    private final Workers workers;
    private final double range;
    private final Partition partition;
    private final Box[] regions;

    /** A worker's own and ghost particles, in id order. */
    record View(ParticleBatch particles, Ghosts ghosts) {}

    private Decomposition(ParticleBatch kept, Domain domain, Workers workers, double range) {
        this.domain = domain;
        this.workers = workers;
        this.range = range;
        int stride = 1 + (int) (workers.sum(kept.size())[0] / SAMPLES);
        LongArrayList mine = new LongArrayList();
        for (int i = 0; i < kept.size(); i += stride) {
            for (int axis = 0; axis < 3; axis++) {
                mine.add(Double.doubleToLongBits(coordinate(kept, i, axis)));
            }
            mine.add(Double.doubleToLongBits(1));
        }
        double[] sample = Arrays.stream(workers.gather(mine.toArray()))
                .flatMapToLong(Arrays::stream)
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
        partition = Partition.bisect(sample, workers.count(), domain, Double.isFinite(range) ? range : 0);
        regions = new Box[workers.count()];
        Arrays.setAll(regions, rank -> partition.region(rank, domain));
    }

    /** @param kept the particles whose temperatures this worker keeps, in any order */
    static View divide(ParticleBatch kept, Domain domain, Workers workers, double range) {
        if (workers.count() == 1) {
            return new View(kept.inIdOrder(), Ghosts.none(kept.size()));
        }
        return new Decomposition(kept, domain, workers, 1.001 * range).view(kept);
    }

    private View view(ParticleBatch kept) {
        long[][] outgoing = new long[workers.count()][];
        Arrays.setAll(outgoing, rank -> kept.select(i -> sees(rank, kept, i)).toWords());
        ParticleBatch all = new ParticleBatch();
        for (long[] words : workers.swap(outgoing)) {
            all.addAll(ParticleBatch.fromWords(words));
        }
        ParticleBatch seen = all.inIdOrder();
        int[] owner = new int[seen.size()];
        Arrays.setAll(
                owner, i -> partition.owner(coordinate(seen, i, 0), coordinate(seen, i, 1), coordinate(seen, i, 2)));
        int me = workers.rank();
        int[][] sent = new int[workers.count()][];
        int[][] received = new int[workers.count()][];
        Arrays.setAll(
                sent,
                rank -> IntStream.range(0, owner.length)
                        .filter(i -> rank != me && owner[i] == me && sees(rank, seen, i))
                        .toArray());
        Arrays.setAll(
                received,
                rank -> IntStream.range(0, owner.length)
                        .filter(i -> rank != me && owner[i] == rank)
                        .toArray());
        return new View(seen, new Ghosts(workers, owner.length, sent, received));
    }

    private boolean sees(int rank, ParticleBatch batch, int i) {
        Box box = regions[rank];
        for (int axis = 0; axis < 3; axis++) {
            double x = coordinate(batch, i, axis);
            if (!Domain.isNear(x, range, box.min().get(axis), box.max().get(axis), domain.period(axis))) {
                return false;
            }
        }
        return true;
    }

    private double coordinate(ParticleBatch batch, int i, int axis) {
        return domain.wrap(axis, batch.get(i, ParticleBatch.X + axis));
    }
}
