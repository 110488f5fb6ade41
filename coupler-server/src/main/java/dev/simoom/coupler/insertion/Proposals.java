package dev.simoom.coupler.insertion;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.packing.SphereGrid;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Places for a block of an inlet's next particles, found on all cores. Each is found without regard to the others in the
 * block. One that overlaps an earlier one is dropped, and the inlet then places that particle itself. So the result does not
 * depend on the number of threads.
 */
final class Proposals {
    /** The particles that one thread takes at a time. */
    private static final int SLICE = 256;

    /** Looks for a free place, for one thread. */
    interface Placer {
        /** @param values takes the centre and the diameter, as columns of a batch */
        boolean place(long serial, double[] values);
    }

    private final long first;
    private final double[][] places;
    private final boolean[] usable;

    /** The particles of this block that the inlet has placed itself. */
    private final SphereGrid replaced;

    private final IntArrayList found = new IntArrayList();

    /** @param first the serial number of the block's first particle */
    Proposals(Domain domain, long first, int count, Supplier<Placer> placers) {
        this.first = first;
        places = new double[count][ParticleBatch.COLUMNS];
        usable = new boolean[count];
        replaced = new SphereGrid(domain);
        slices(count).forEach(from -> {
            Placer placer = placers.get();
            for (int i = from; i < Math.min(count, from + SLICE); i++) {
                usable[i] = placer.place(first + i, places[i]);
            }
        });
        SphereGrid all = new SphereGrid(domain);
        Arrays.stream(places).forEach(place -> all.add(place, radius(place)));
        slices(count).forEach(from -> {
            IntArrayList near = new IntArrayList();
            for (int i = from; i < Math.min(count, from + SLICE); i++) {
                all.overlapping(places[i], radius(places[i]), near);
                for (int k = 0; k < near.size(); k++) {
                    usable[i] &= near.get(k) >= i;
                }
            }
        });
    }

    boolean covers(long serial) {
        return serial - first < places.length;
    }

    /** Copies a particle's proposed centre, if it is still free. Call it in order of the serial numbers. */
    boolean take(long serial, double[] centre) {
        double[] place = places[(int) (serial - first)];
        if (!usable[(int) (serial - first)]
                || !replaced.overlapping(place, radius(place), found).isEmpty()) {
            return false;
        }
        System.arraycopy(place, 0, centre, 0, 3);
        return true;
    }

    /** Notes a particle whose proposal was not taken. */
    void placedInstead(double[] values) {
        replaced.add(values, radius(values));
    }

    private static IntStream slices(int count) {
        return IntStream.range(0, (count + SLICE - 1) / SLICE).parallel().map(slice -> slice * SLICE);
    }

    private static double radius(double[] values) {
        return 0.5 * values[ParticleBatch.DIAMETER];
    }
}
