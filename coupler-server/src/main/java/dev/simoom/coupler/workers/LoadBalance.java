package dev.simoom.coupler.workers;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.proto.v1.DemReport;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Divides space among the workers, and divides it again when their measured times drift apart. */
final class LoadBalance {
    private static final int SAMPLES_PER_WORKER = 4096;
    /** Times over fewer substeps than this are mostly noise. */
    private static final long WINDOW = 300;
    /** Space is divided again if the slowest worker takes this many times the mean. */
    private static final double TOLERATED = 1.05;

    private final Domain domain;
    private final double range;
    private final double[] busy;
    private Partition partition = Partition.WHOLE;
    private boolean unsent;
    private long substeps;

    LoadBalance(Domain domain, double range, int workers) {
        this.domain = domain;
        this.range = range;
        busy = new double[workers];
    }

    /** The first partition gives each worker the same number of particles. */
    void divide(long count, Consumer<Consumer<ParticleBatch>> particles) {
        if (busy.length == 1) {
            return;
        }
        double share = (double) SAMPLES_PER_WORKER * busy.length / (double) Math.max(1, count);
        SplittableRandom random = new SplittableRandom(1);
        DoubleArrayList sample = new DoubleArrayList();
        particles.accept(batch -> {
            for (int i = 0; i < batch.size(); i++) {
                if (random.nextDouble() < share) {
                    sample.add(
                            batch.get(i, ParticleBatch.X),
                            batch.get(i, ParticleBatch.Y),
                            batch.get(i, ParticleBatch.Z),
                            1);
                }
            }
        });
        adopt(sample);
    }

    Partition partition() {
        return partition;
    }

    int owner(ParticleBatch batch, int i) {
        return partition.owner(
                batch.get(i, ParticleBatch.X), batch.get(i, ParticleBatch.Y), batch.get(i, ParticleBatch.Z));
    }

    /** The partition, if it has not been sent to the workers yet; otherwise an empty list. */
    List<Double> takeNews() {
        List<Double> news = unsent ? partition.toList() : List.of();
        unsent = false;
        return news;
    }

    void record(List<DemReport> reports, long taken) {
        substeps += taken;
        Arrays.setAll(busy, rank -> busy[rank] + reports.get(rank).getBusySeconds());
    }

    /** Whether the next step should return samples. */
    boolean wantsSamples() {
        if (substeps < WINDOW) {
            return false;
        }
        boolean uneven = Arrays.stream(busy).max().orElseThrow()
                > TOLERATED * Arrays.stream(busy).average().orElseThrow();
        if (!uneven) {
            restart();
        }
        return uneven;
    }

    /** Spreads each worker's time over its sample, and divides space again. */
    void rebalance(List<double[]> samples) {
        DoubleArrayList all = new DoubleArrayList();
        for (int rank = 0; rank < busy.length; rank++) {
            double[] sample = samples.get(rank);
            double total = 0;
            for (int load = 3; load < sample.length; load += Partition.SAMPLE_STRIDE) {
                total += sample[load];
            }
            for (int load = 3; load < sample.length; load += Partition.SAMPLE_STRIDE) {
                sample[load] *= (busy[rank] + 1e-9) / total;
            }
            all.add(sample, 0, sample.length);
        }
        adopt(all);
    }

    private void adopt(DoubleArrayList sample) {
        partition = Partition.bisect(sample.toArray(), busy.length, domain, range);
        unsent = true;
        restart();
    }

    private void restart() {
        substeps = 0;
        Arrays.fill(busy, 0);
    }
}
