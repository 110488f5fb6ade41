package dev.simoom.dem.neighbour;

import dev.simoom.core.contact.Reach;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Domain;
import dev.simoom.dem.state.ParticleArrays;

/** Finds, once each, the close pairs that have a particle of one thread in them. */
public final class NeighbourSearch {
    /** Particles are searched, and their pairs later evaluated, in chunks whose neighbours fit in the cache. */
    private static final int CHUNK = 256;

    /** Receives the pairs that the search finds. */
    public interface Sink {
        /** Called after the pairs of each chunk of particles. */
        default void endChunk() {}

        /** A pair whose centres are this far apart. The thread owns i. */
        void add(int i, int j, double distance, boolean acrossFace);
    }

    private final ParticleArrays particles;
    private final ParticleSorter sorter;
    private final Domain domain;
    private final double reachRadii;
    private final double reachLength;
    private final int thread;
    private final Sink sink;
    private final double[] shift = new double[3];
    private final Bounds bounds = new Bounds();
    private boolean acrossFace;
    private int[] hits = {};

    public NeighbourSearch(
            ParticleArrays particles, ParticleSorter sorter, Domain domain, Reach reach, int thread, Sink sink) {
        this.particles = particles;
        this.sorter = sorter;
        this.domain = domain;
        reachRadii = reach.radii();
        reachLength = reach.length();
        this.thread = thread;
        this.sink = sink;
    }

    /** Reports at least every pair whose gap is below its reach plus the skin. Range and skin must fit in half of each period. */
    public void run(double skin) {
        CellGrid[] grids = sorter.grids();
        int firstOwn = thread * sorter.levels();
        for (int own = firstOwn; own < firstOwn + sorter.levels(); own++) {
            for (int from = grids[own].from; from < grids[own].to; from += CHUNK) {
                int to = Math.min(grids[own].to, from + CHUNK);
                measure(from, to);
                for (int other = 0; other < grids.length; other++) {
                    boolean alreadyMet = other >= firstOwn && other < own;
                    if (!alreadyMet && grids[other].to > grids[other].from) {
                        searchImages(from, to, grids[own], grids[other], reachLength + skin);
                    }
                }
                sink.endChunk();
            }
        }
    }

    private void measure(int from, int to) {
        double[] x = particles.position();
        bounds.clear();
        for (int i = from; i < to; i++) {
            bounds.include(x[4 * i], x[4 * i + 1], x[4 * i + 2]);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void searchImages(int from, int to, CellGrid own, CellGrid other, double margin) {
        if (hits.length <= 2 * (other.to - other.from)) {
            hits = new int[3 * (other.to - other.from) + 1];
        }
        double span = own.largestRadius * (1 + reachRadii) + other.largestRadius + margin;
        for (int image = 0; image < 27; image++) {
            boolean meets = true;
            for (int axis = 0, digits = image; axis < 3 && meets; axis++, digits /= 3) {
                int side = digits % 3 == 2 ? -1 : digits % 3;
                shift[axis] = side == 0 ? 0 : side * domain.period(axis);
                meets = bounds.max(axis) + shift[axis] + span >= other.bounds.min(axis)
                        && bounds.min(axis) + shift[axis] - span <= other.bounds.max(axis);
            }
            // Within one grid, an image and its opposite find the same pairs.
            double leading = shift[2] != 0 ? shift[2] : shift[1] != 0 ? shift[1] : shift[0];
            if (meets && !(own == other && leading < 0)) {
                acrossFace = image != 0;
                search(from, to, other, own == other && image == 0, margin);
            }
        }
    }

    private void search(int from, int to, CellGrid other, boolean laterOnly, double margin) {
        double[] x = particles.position();
        for (int i = from; i < to; i++) {
            double px = x[4 * i] + shift[0];
            double py = x[4 * i + 1] + shift[1];
            double pz = x[4 * i + 2] + shift[2];
            double reach = x[4 * i + 3] * (1 + reachRadii) + margin;
            double span = reach + other.largestRadius;
            if (other.meets(2, pz, span) && other.meets(1, py, span) && other.meets(0, px, span)) {
                report(i, px, py, pz, other.collect(x, px, py, pz, reach, laterOnly ? i + 1 : 0, hits, 0));
            }
        }
    }

    private void report(int i, double px, double py, double pz, int found) {
        double[] x = particles.position();
        for (int k = 0; k < found; k++) {
            int j = hits[k];
            double dx = px - x[4 * j];
            double dy = py - x[4 * j + 1];
            double dz = pz - x[4 * j + 2];
            if (j != i) {
                sink.add(i, j, Math.sqrt(dx * dx + dy * dy + dz * dz), acrossFace);
            }
        }
    }
}
