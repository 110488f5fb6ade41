package dev.simoom.coupler.insertion;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.RecycleSpec;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.coupler.packing.PlacementRegion;
import dev.simoom.coupler.packing.PresentWalls;
import dev.simoom.coupler.packing.RandomStream;
import dev.simoom.coupler.packing.SphereGrid;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Brings particles back in the order in which they left. One that finds no room holds up those behind it. */
final class Recycler {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Waiting(long id, int population, double[] values) {}

    private final RecycleSpec spec;
    private final Box domain;
    private final PlacementRegion space;
    private final RandomStream random;
    private final Deque<Waiting> queue = new ArrayDeque<>();
    private long recycled;

    Recycler(Case whole, int index, PresentWalls walls, SphereGrid spheres) {
        spec = whole.recycling().get(index);
        domain = whole.domain().box();
        space = new PlacementRegion(whole.domain(), spec.region(), walls, spheres);
        random = new RandomStream(whole.seed(), -1 - index, RandomStream.Purpose.RETRY);
    }

    boolean serves(SinkSpec sink) {
        return spec.sinks().contains(sink);
    }

    boolean servesPatch(String name) {
        return spec.patches().contains(name);
    }

    boolean servesFaceAt(Vec3 position) {
        return spec.faces().stream()
                .anyMatch(face -> face.upper()
                        ? position.get(face.axis()) >= domain.max().get(face.axis())
                        : position.get(face.axis()) <= domain.min().get(face.axis()));
    }

    void take(ParticleBatch gone, int i) {
        double[] values = new double[ParticleBatch.COLUMNS];
        Arrays.setAll(values, column -> gone.get(i, column));
        spec.velocity().ifPresent(velocity -> {
            for (int axis = 0; axis < 3; axis++) {
                values[ParticleBatch.VX + axis] = velocity.get(axis);
                values[ParticleBatch.WX + axis] = 0;
            }
        });
        spec.temperature().ifPresent(temperature -> values[ParticleBatch.TEMPERATURE] = temperature);
        queue.add(new Waiting(gone.id(i), gone.population(i), values));
    }

    void feed(long step, InsertedParticles arrivals) {
        while (!queue.isEmpty()) {
            Waiting next = queue.getFirst();
            double[] values = next.values.clone();
            double radius = 0.5 * values[ParticleBatch.DIAMETER];
            Vec3 left = new Vec3(values[0], values[1], values[2]);
            random.of(recycled, step);
            // A kept position may be blocked for good, as by a wall.
            if (!space.scatter(random, radius, values, spec.keepPosition(), left)
                    && (spec.keepPosition().isEmpty() || !space.scatter(random, radius, values))) {
                return;
            }
            arrivals.add(next.id, next.population, values);
            queue.removeFirst();
            recycled++;
        }
    }

    long recycled() {
        return recycled;
    }

    int waiting() {
        return queue.size();
    }

    void save(LongArrayList words) {
        words.add(recycled, queue.size());
        for (Waiting particle : queue) {
            words.add(particle.id, particle.population);
            for (double value : particle.values) {
                words.add(Double.doubleToLongBits(value));
            }
        }
    }

    void restore(LongBuffer words) {
        recycled = words.get();
        queue.clear();
        for (long left = words.get(); left > 0; left--) {
            Waiting particle = new Waiting(words.get(), (int) words.get(), new double[ParticleBatch.COLUMNS]);
            Arrays.setAll(particle.values, column -> Double.longBitsToDouble(words.get()));
            queue.add(particle);
        }
    }
}
