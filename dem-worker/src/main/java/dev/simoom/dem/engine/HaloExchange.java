package dev.simoom.dem.engine;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Region;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.log.Figures;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.dem.state.InstabilityException;
import dev.simoom.dem.state.ParticleArrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Keeps ghosts (copies) of the particles that neighbouring workers have near a border. In a substep, a worker talks only
 * to its neighbours.
 *
 * <p>All workers renew their ghosts in the same substep. A request for that spreads from neighbour to neighbour, so it names
 * a substep by which all will have heard. If two neighbours' particles move too far before then, the two add ghosts by
 * themselves. So a late request costs time, but no contact is missed.
 */
final class HaloExchange {
    private static final long NEVER = Long.MAX_VALUE;
    private static final double ROUNDING = 1 + 1e-6;
    /** By this factor the top speed may rise between renewals before particles could meet those of a distant worker. */
    private static final double SPEED_MARGIN = 8;

    private static final int GHOSTS_PER_THREAD = 2048;

    private final ParticleArrays particles;
    private final Peers peers;
    private final ThreadPool pool;
    /** From a particle's surface to the centre of any that it can act on. */
    private final double reach;

    private final double largestRadius;
    private final double leastDrift;
    private final IntArrayList candidates = new IntArrayList();
    private final IntConsumer pack = this::pack;
    private final IntConsumer unpack = this::unpack;

    private List<Region> regions = List.of();
    /** For those regions, by the allowed drift. */
    private final Map<Double, Neighbourhood> neighbourhoods = new HashMap<>();

    private Border[] borders = {};
    private int hops;
    private int width;
    private double skin;
    /** A bound on how far this worker's particles have moved since the renewal. */
    private double drift;
    /** Up to this drift, they cannot meet particles of a worker that is no neighbour. */
    private double allowedDrift;

    private long due = NEVER;

    HaloExchange(ParticleArrays particles, Peers peers, ThreadPool pool, Scales scales, double reach) {
        this.particles = particles;
        this.peers = peers;
        this.pool = pool;
        this.reach = reach;
        largestRadius = scales.largestRadius();
        leastDrift = 2 * scales.smallestRadius();
    }

    /** The substeps from a request to the renewal. */
    int delay() {
        return hops;
    }

    boolean isDue(long substep) {
        return substep >= due;
    }

    /**
     * Makes all ghosts anew. Every particle must be in its worker's region, and all workers must give the same arguments.
     *
     * @param move how far the fastest particle or wall goes in a substep
     */
    @SuppressWarnings("ReferenceEquality") // A new list means a new partition.
    void renew(List<Region> present, double newSkin, double move) {
        skin = newSkin;
        drift = 0;
        due = NEVER;
        boolean sameRegions = present == regions;
        if (!sameRegions) {
            regions = present;
            neighbourhoods.clear();
        }
        double before = allowedDrift;
        allowedDrift = leastDrift;
        while (neighbourhood().hops() > 1
                && allowedDrift < skin + SPEED_MARGIN * (neighbourhood().hops() + 1) * move) {
            allowedDrift *= 2;
        }
        if (!sameRegions || allowedDrift != before) {
            int[] neighbours = neighbourhood().of(peers.rank());
            peers.connect(neighbours);
            hops = neighbourhood().hops();
            borders = IntStream.of(neighbours)
                    .mapToObj(peer -> new Border(particles, peer, regions.get(peer)))
                    .toArray(Border[]::new);
        }
        for (Border border : borders) {
            border.clear();
        }
        addGhosts(List.of(borders));
    }

    /**
     * Starts the update of the ghosts after a substep.
     *
     * @param moved the furthest that a particle of this worker went
     * @param request whether to ask for a renewal
     */
    void send(long substep, double moved, boolean request) {
        drift += moved;
        if (drift > allowedDrift && borders.length < peers.count() - 1) {
            throw new InstabilityException("a particle has suddenly reached a speed at which it goes "
                    + Figures.of(moved) + " m in one DEM step. The step is likely too long: lower time.dem_step.");
        }
        due = request ? Math.min(due, substep + hops) : due;
        for (Border border : borders) {
            border.open(moved, due);
        }
        pool.run(width, pack);
        for (Border border : borders) {
            border.sendUpdate(peers);
        }
    }

    /** Ends the update, and returns the furthest that a neighbour's particle went. */
    double receive() {
        double moved = 0;
        for (Border border : borders) {
            moved = Math.max(moved, border.receiveUpdate(peers));
            due = Math.min(due, border.due());
        }
        pool.run(width, unpack);
        return moved;
    }

    /** After an update, adds ghosts at any border where they no longer suffice. Returns whether this worker gained any. */
    boolean extend() {
        for (Border border : borders) {
            if (isOutrun(border)) {
                return addGhosts(
                        List.of(borders).stream().filter(this::isOutrun).toList());
            }
        }
        return false;
    }

    /** Updates the stored indices after the particles are sorted. */
    void renumber(int[] newIndices) {
        for (Border border : borders) {
            border.renumber(newIndices);
        }
    }

    /** Both sides of a border find the same. */
    private boolean isOutrun(Border border) {
        return drift + border.drift >= border.covered;
    }

    private Neighbourhood neighbourhood() {
        return neighbourhoods.computeIfAbsent(
                allowedDrift, each -> new Neighbourhood(regions, (reach + largestRadius + 2 * each) * ROUNDING));
    }

    private boolean addGhosts(List<Border> at) {
        double depth = at.stream().mapToDouble(this::ghostReach).max().orElse(0);
        double[] x = particles.position();
        Region own = regions.get(peers.rank());
        candidates.elementsCount = 0;
        for (int i = 0; i < particles.owned; i++) {
            if (!own.holds(x, 4 * i, depth + x[4 * i + 3])) {
                candidates.add(i);
            }
        }
        pool.forEach(
                at.size(), threadsFor(candidates.size()), k -> at.get(k).select(candidates, ghostReach(at.get(k))));
        at.forEach(border -> border.sendSelected(peers));
        boolean gained = false;
        for (Border border : at) {
            gained |= border.receiveGhosts(peers);
            border.covered = (drift + border.drift) + skin;
        }
        width = threadsFor(List.of(borders).stream().mapToInt(Border::size).sum() / 2);
        return gained;
    }

    private double ghostReach(Border border) {
        return (reach + border.drift + skin) * ROUNDING;
    }

    private int threadsFor(int ghosts) {
        return Math.max(1, Math.min(pool.size(), ghosts / GHOSTS_PER_THREAD));
    }

    private void pack(int thread) {
        for (Border border : borders) {
            border.pack(thread, width);
        }
    }

    private void unpack(int thread) {
        for (Border border : borders) {
            border.unpack(thread, width);
        }
    }
}
