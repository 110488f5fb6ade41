package dev.simoom.dem.engine;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.ThermalParticles;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.dem.state.ParticleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Sends a DEM worker's particles to the thermal workers that own their positions, and takes their new temperatures back.
 * The particles move meanwhile, so a temperature follows its particle to any worker that it has migrated to.
 */
public final class ThermalExchange {
    /**
     * The particles that go to one thermal worker.
     *
     * @param worker its index among the thermal workers
     */
    public record Route(int worker, int particles, Bounds bounds) {}

    private static final int ITEMS_PER_THREAD = 1024;

    private interface Range {
        void run(int from, int to);
    }

    private final Case spec;
    private final ParticleArrays particles;
    private final Migration migration;
    private final Peers peers;
    private final ThreadPool pool;
    private final ThermalParticles message;

    private Partition partition = Partition.WHOLE;
    private List<Route> routes = List.of();
    /** By particle. */
    private int[] owners = {};
    // In the order of sending: each particle's index at that time, its id, and the bits of its new temperature.
    private int[] indices = {};
    private long[] ids = {};
    private long[] temperatures = {};

    ThermalExchange(Case spec, ParticleArrays particles, Migration migration, Peers peers, ThreadPool pool) {
        this.spec = spec;
        this.particles = particles;
        this.migration = migration;
        this.peers = peers;
        this.pool = pool;
        message = new ThermalParticles(spec, 0);
    }

    /** The division of space among the thermal workers. */
    public void setPartition(Partition next) {
        partition = next;
    }

    /** Finds the thermal workers that {@link #send} will send to, in rising order. */
    public List<Route> route() {
        int count = particles.owned;
        if (ids.length != count) {
            owners = new int[count];
            indices = new int[count];
            ids = new long[count];
            temperatures = new long[count];
        }
        int width = width(count);
        // By thread and thermal worker: first a count, then the next free place.
        int[][] places = new int[width][0];
        Bounds[][] bounds = new Bounds[width][0];
        pool.run(width, thread -> {
            places[thread] = new int[partition.parts() + ThreadPool.PADDING];
            bounds[thread] = new Bounds[partition.parts()];
            forShare(count, thread, width, (from, to) -> findOwners(from, to, places[thread], bounds[thread]));
        });
        routes = new ArrayList<>();
        for (int worker = 0, next = 0; worker < partition.parts(); worker++) {
            int first = next;
            Bounds all = new Bounds();
            for (int thread = 0; thread < width; thread++) {
                int found = places[thread][worker];
                places[thread][worker] = next;
                next += found;
                if (found > 0) {
                    all.include(bounds[thread][worker]);
                }
            }
            if (next > first) {
                routes.add(new Route(worker, next - first, all));
            }
        }
        pool.run(
                width,
                thread -> forShare(count, thread, width, (from, to) -> {
                    for (int i = from; i < to; i++) {
                        int k = places[thread][owners[i]]++;
                        indices[k] = i;
                        ids[k] = particles.id[i];
                    }
                }));
        return routes;
    }

    private void findOwners(int from, int to, int[] counts, Bounds[] bounds) {
        Domain domain = spec.domain();
        double[] position = particles.position();
        for (int i = from; i < to; i++) {
            double x = domain.wrap(0, position[4 * i]);
            double y = domain.wrap(1, position[4 * i + 1]);
            double z = domain.wrap(2, position[4 * i + 2]);
            int owner = partition.owner(x, y, z);
            owners[i] = owner;
            if (counts[owner]++ == 0) {
                bounds[owner] = new Bounds();
            }
            bounds[owner].include(x, y, z);
        }
    }

    /** Both sides take their partners in rank order, so a full link always drains. */
    public void send() {
        peers.connect(routes.stream().mapToInt(this::rankOf).toArray());
        int sent = 0;
        for (Route route : routes) {
            int end = sent + route.particles;
            do {
                int first = sent;
                message.resize(Math.min(end - first, ThermalParticles.PER_MESSAGE));
                forAll(message.size(), (from, to) -> pack(first, from, to));
                message.send(peers, rankOf(route));
                sent += message.size();
            } while (message.size() == ThermalParticles.PER_MESSAGE);
        }
        migration.startLog();
    }

    /** @param first the place in the order of sending at which the message begins */
    private void pack(int first, int from, int to) {
        double[] x = particles.position();
        double[] v = particles.velocity();
        double[] w = particles.spin();
        for (int k = from; k < to; k++) {
            int i = indices[first + k];
            message.set(k, particles.id[i], (int) particles.population[i], x[4 * i + 3], w[4 * i + 3], x, v, 4 * i);
        }
    }

    /**
     * Takes the new temperatures of the particles last sent. All DEM workers must call it together.
     *
     * @param removed the particles that have left the run from this worker since. They get their temperatures too
     */
    public void receive(ParticleBatch removed) {
        int filled = 0;
        for (Route route : routes) {
            filled += peers.receive(rankOf(route), length -> temperatures, filled);
        }
        List<Migration.Transfer> transfers = migration.takeLog();
        double[] spin = particles.spin();
        if (transfers.isEmpty() && removed.size() == 0 && areInPlace()) {
            forAll(ids.length, (from, to) -> {
                for (int k = from; k < to; k++) {
                    spin[4 * indices[k] + 3] = Double.longBitsToDouble(temperatures[k]);
                }
            });
            return;
        }
        TemperaturesById byId = new TemperaturesById(ids, temperatures);
        forAll(ids.length, byId::index);
        transfers.forEach(transfer -> follow(transfer, byId));
        forAll(particles.owned, (from, to) -> {
            for (int i = from; i < to; i++) {
                spin[4 * i + 3] = Double.longBitsToDouble(byId.get(particles.id[i]));
            }
        });
        for (int k = 0; k < removed.size(); k++) {
            removed.set(k, ParticleBatch.TEMPERATURE, Double.longBitsToDouble(byId.get(removed.id(k))));
        }
    }

    private boolean areInPlace() {
        AtomicBoolean moved = new AtomicBoolean();
        forAll(ids.length, (from, to) -> {
            int k = from;
            while (k < to && particles.id[indices[k]] == ids[k]) {
                k++;
            }
            if (k < to) {
                moved.set(true);
            }
        });
        return !moved.get();
    }

    /** Repeats one message of a migration, with temperatures in place of particles. */
    private void follow(Migration.Transfer transfer, TemperaturesById byId) {
        long[] moved = transfer.ids();
        if (transfer.outward()) {
            peers.send(transfer.peer(), Arrays.stream(moved).map(byId::get).toArray(), moved.length);
            return;
        }
        long[] brought = peers.receive(transfer.peer());
        for (int k = 0; k < moved.length; k++) {
            byId.add(moved[k], brought[k]);
        }
    }

    private int width(int items) {
        return Math.max(1, Math.min(pool.size(), items / ITEMS_PER_THREAD));
    }

    private void forAll(int items, Range work) {
        int width = width(items);
        pool.run(width, thread -> forShare(items, thread, width, work));
    }

    /** Short calls reach the optimising compiler sooner than one long loop. */
    private static void forShare(int items, int thread, int width, Range work) {
        int end = ThreadPool.share(items, thread + 1, width);
        for (int from = ThreadPool.share(items, thread, width); from < end; from += ITEMS_PER_THREAD) {
            work.run(from, Math.min(end, from + ITEMS_PER_THREAD));
        }
    }

    /** The thermal workers' ranks follow those of the DEM workers. */
    private int rankOf(Route route) {
        return peers.count() + route.worker;
    }
}
