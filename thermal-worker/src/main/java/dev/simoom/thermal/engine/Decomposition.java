package dev.simoom.thermal.engine;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Region;
import dev.simoom.core.exchange.ThermalParticles;
import dev.simoom.core.geometry.Domain;
import dev.simoom.thermal.scene.Ghosts;
import dev.simoom.thermal.scene.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One division of space among the thermal workers. Each exchanges ghosts only with those whose regions are in range. */
final class Decomposition {
    final Partition partition;

    private final Domain domain;
    private final Workers workers;
    private final double range;
    private final List<Region> regions;
    private final int[] neighbours;

    /** All workers must call it together. */
    Decomposition(Partition partition, Domain domain, Workers workers, double range) {
        this.partition = partition;
        this.domain = domain;
        this.workers = workers;
        this.range = 1.001 * range;
        regions = Region.all(partition, domain);
        Region own = regions.get(workers.rank());
        neighbours = IntStream.range(0, workers.count())
                .filter(rank -> rank != workers.rank() && own.distance(regions.get(rank)) <= this.range)
                .toArray();
        workers.connect(neighbours);
    }

    /** Appends the ghosts to a worker's own particles. All workers must call it together. */
    List<Ghosts.Border> addGhosts(ThermalParticles particles) {
        int[][] sent = findGhosts(particles);
        long[][] outgoing = new long[neighbours.length][];
        Arrays.setAll(outgoing, k -> {
            LongArrayList message = new LongArrayList();
            IntStream.of(sent[k]).forEach(i -> particles.write(i, message));
            return message.toArray();
        });
        long[][] incoming = workers.exchange(neighbours, outgoing);
        List<Ghosts.Border> borders = new ArrayList<>();
        for (int k = 0; k < neighbours.length; k++) {
            int first = particles.size();
            particles.addAll(incoming[k]);
            // Both workers of a border come to the same decision.
            if (sent[k].length > 0 || particles.size() > first) {
                borders.add(new Ghosts.Border(
                        neighbours[k],
                        sent[k],
                        IntStream.range(first, particles.size()).toArray()));
            }
        }
        return borders;
    }

    /** For each neighbour, the particles within range of its region. */
    private int[][] findGhosts(ThermalParticles particles) {
        IntArrayList[] near = new IntArrayList[neighbours.length];
        Arrays.setAll(near, k -> new IntArrayList());
        Region own = regions.get(workers.rank());
        double[] x = new double[3];
        for (int i = 0, count = neighbours.length > 0 ? particles.size() : 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                x[axis] = domain.wrap(axis, particles.position(i, axis));
            }
            if (own.holds(x, 0, range)) {
                continue;
            }
            for (int k = 0; k < neighbours.length; k++) {
                if (regions.get(neighbours[k]).distance(x, 0) <= range) {
                    near[k].add(i);
                }
            }
        }
        return Arrays.stream(near).map(IntArrayList::toArray).toArray(int[][]::new);
    }
}
