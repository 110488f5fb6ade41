package dev.simoom.coupler.workers;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Arrays;
import java.util.Optional;

/** Divides space among the thermal workers so that they have equal numbers of particles, and again when those drift apart. */
final class ThermalDivision {
    private static final int SAMPLES_PER_WORKER = 2048;
    /** Space is divided again if a worker has this many times the mean. A sample alone gives up to about 1.08. */
    private static final double TOLERATED = 1.15;
    /** An excess of this many particles is not worth a new division. */
    private static final int NEGLIGIBLE = 16;
    /** The fewest steps between two divisions. */
    private static final int PAUSE = 10;
    /** In radii: about how far heat transfer reaches. */
    private static final double RANGE = 5;

    private final Domain domain;
    private final double range;
    private final int workers;
    private final DemWorkers dem;
    private int[] counts = {};
    private int stepsSince;
    private Optional<Partition> unsent = Optional.empty();

    ThermalDivision(Domain domain, double largestRadius, int workers, DemWorkers dem) {
        this.domain = domain;
        this.workers = workers;
        this.dem = dem;
        range = RANGE * largestRadius;
    }

    void divide(long particles) {
        DoubleArrayList sample = new DoubleArrayList();
        if (workers > 1 && particles > 0) {
            for (ParticleBatch batch :
                    dem.sample(Math.min(1, (double) SAMPLES_PER_WORKER * workers / (double) particles))) {
                for (int i = 0; i < batch.size(); i++) {
                    for (int axis = 0; axis < 3; axis++) {
                        sample.add(domain.wrap(axis, batch.get(i, ParticleBatch.X + axis)));
                    }
                    sample.add(1);
                }
            }
        }
        unsent = Optional.of(Partition.bisect(sample.toArray(), workers, domain, range));
        stepsSince = 0;
    }

    /** The partition, if it has not been sent to the workers yet. */
    Optional<double[]> takeNews() {
        Optional<double[]> news = unsent.map(partition ->
                partition.toList().stream().mapToDouble(Double::doubleValue).toArray());
        unsent = Optional.empty();
        return news;
    }

    /** Takes each worker's number of particles in a step that has new positions. */
    void record(int[] particles) {
        counts = particles;
        stepsSince++;
    }

    /** Call it between steps. */
    void rebalance() {
        long total = Arrays.stream(counts).asLongStream().sum();
        if (stepsSince >= PAUSE
                && Arrays.stream(counts).max().orElse(0) > TOLERATED * (double) total / workers + NEGLIGIBLE) {
            divide(total);
        }
    }
}
