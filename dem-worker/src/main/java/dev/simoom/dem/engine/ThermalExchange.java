package dev.simoom.dem.engine;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongLongHashMap;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.ThermalParticles;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.dem.state.ParticleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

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

    private final Case spec;
    private final ParticleArrays particles;
    private final Migration migration;
    private final Peers peers;

    private Partition partition = Partition.WHOLE;
    private List<Route> routes = List.of();
    // In the order of sending: each particle's index at that time, and its id.
    private int[] indices = {};
    private long[] ids = {};

    ThermalExchange(Case spec, ParticleArrays particles, Migration migration, Peers peers) {
        this.spec = spec;
        this.particles = particles;
        this.migration = migration;
        this.peers = peers;
    }

    /** The division of space among the thermal workers. */
    public void setPartition(Partition next) {
        partition = next;
    }

    /** Finds the thermal workers that {@link #send} will send to, in rising order. */
    public List<Route> route() {
        Domain domain = spec.domain();
        double[] position = particles.position();
        int[] owners = new int[particles.owned];
        int[] starts = new int[partition.parts() + 1];
        Bounds[] bounds = new Bounds[partition.parts()];
        for (int i = 0; i < owners.length; i++) {
            double x = domain.wrap(0, position[4 * i]);
            double y = domain.wrap(1, position[4 * i + 1]);
            double z = domain.wrap(2, position[4 * i + 2]);
            int owner = partition.owner(x, y, z);
            owners[i] = owner;
            if (starts[owner + 1]++ == 0) {
                bounds[owner] = new Bounds();
            }
            bounds[owner].include(x, y, z);
        }
        routes = new ArrayList<>();
        for (int worker = 0; worker < bounds.length; worker++) {
            if (starts[worker + 1] > 0) {
                routes.add(new Route(worker, starts[worker + 1], bounds[worker]));
            }
            starts[worker + 1] += starts[worker];
        }
        indices = new int[owners.length];
        ids = new long[owners.length];
        for (int i = 0; i < owners.length; i++) {
            int k = starts[owners[i]]++;
            indices[k] = i;
            ids[k] = particles.id[i];
        }
        return routes;
    }

    /** Both sides take their partners in rank order, so a full link always drains. */
    public void send() {
        peers.connect(routes.stream().mapToInt(this::rankOf).toArray());
        ThermalParticles message = new ThermalParticles(spec, Math.min(indices.length, ParticleBatch.STREAM_SIZE));
        int k = 0;
        for (Route route : routes) {
            Consumer<LongArrayList> link = words -> peers.send(rankOf(route), words.buffer, words.size());
            for (int end = k + route.particles; k < end; k++) {
                int at = 4 * indices[k];
                message.add(
                        ids[k],
                        (int) particles.population[indices[k]],
                        particles.position()[at + 3],
                        particles.spin()[at + 3],
                        particles.position(),
                        particles.velocity(),
                        at);
                message.sendIfFull(link);
            }
            message.sendRest(link);
        }
        migration.startLog();
    }

    /**
     * Takes the new temperatures of the particles last sent. All DEM workers must call it together.
     *
     * @param removed the particles that have left the run from this worker since. They get their temperatures too
     */
    public void receive(ParticleBatch removed) {
        long[] temperatures = new long[ids.length];
        int filled = 0;
        for (Route route : routes) {
            System.arraycopy(peers.receive(rankOf(route)), 0, temperatures, filled, route.particles);
            filled += route.particles;
        }
        List<Migration.Transfer> transfers = migration.takeLog();
        double[] spin = particles.spin();
        if (transfers.isEmpty() && removed.size() == 0 && areInPlace()) {
            for (int k = 0; k < ids.length; k++) {
                spin[4 * indices[k] + 3] = Double.longBitsToDouble(temperatures[k]);
            }
            return;
        }
        LongLongHashMap byId = new LongLongHashMap(ids.length);
        for (int k = 0; k < ids.length; k++) {
            byId.put(ids[k], temperatures[k]);
        }
        transfers.forEach(transfer -> follow(transfer, byId));
        for (int i = 0; i < particles.owned; i++) {
            spin[4 * i + 3] = temperatureOf(particles.id[i], byId);
        }
        for (int k = 0; k < removed.size(); k++) {
            removed.set(k, ParticleBatch.TEMPERATURE, temperatureOf(removed.id(k), byId));
        }
    }

    private boolean areInPlace() {
        for (int k = 0; k < ids.length; k++) {
            if (particles.id[indices[k]] != ids[k]) {
                return false;
            }
        }
        return true;
    }

    /** Repeats one message of a migration, with temperatures in place of particles. */
    private void follow(Migration.Transfer transfer, LongLongHashMap byId) {
        long[] moved = transfer.ids();
        if (transfer.outward()) {
            peers.send(transfer.peer(), Arrays.stream(moved).map(byId::get).toArray(), moved.length);
            return;
        }
        long[] temperatures = peers.receive(transfer.peer());
        for (int k = 0; k < moved.length; k++) {
            byId.put(moved[k], temperatures[k]);
        }
    }

    private static double temperatureOf(long id, LongLongHashMap byId) {
        int entry = byId.indexOf(id);
        if (!byId.indexExists(entry)) {
            throw new IllegalStateException("no temperature came back for particle " + id);
        }
        return Double.longBitsToDouble(byId.indexGet(entry));
    }

    /** The thermal workers' ranks follow those of the DEM workers. */
    private int rankOf(Route route) {
        return peers.count() + route.worker;
    }
}
