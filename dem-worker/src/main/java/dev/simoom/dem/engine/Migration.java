package dev.simoom.dem.engine;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Region;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.dem.state.HistoryStore;
import dev.simoom.dem.state.ParticleArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Hands particles over to the worker that owns their position, with their forces and history. There must be no ghosts. */
final class Migration {
    /** The particles of one message to or from another worker. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Transfer(int peer, boolean outward, long[] ids) {}

    private final ParticleArrays particles;
    private final HistoryStore store;
    private final Peers peers;
    private final Domain domain;
    private final IntArrayList leaving = new IntArrayList();

    private Partition partition = Partition.WHOLE;
    private List<Region> regions = List.of();
    /** The regions at the last migration. */
    private List<Region> homes = List.of();

    private @Nullable List<Transfer> log;

    Migration(ParticleArrays particles, HistoryStore store, Peers peers, Domain domain) {
        this.particles = particles;
        this.store = store;
        this.peers = peers;
        this.domain = domain;
    }

    void setPartition(Partition next) {
        partition = next;
        regions = Region.all(next, domain);
        homes = homes.isEmpty() ? regions : homes;
    }

    /** By rank. The list is the same object until the partition changes. */
    List<Region> regions() {
        return regions;
    }

    /** Finds the particles to hand over, and returns the furthest that one is from this worker's last region; -1 if none. */
    double findLeaving() {
        double[] x = particles.position();
        Region own = regions.get(peers.rank());
        double furthest = -1;
        leaving.elementsCount = 0;
        for (int i = particles.count - 1; i >= 0; i--) {
            if (!own.holds(x, 4 * i, 0) && owner(i) != peers.rank()) {
                leaving.add(i);
                furthest = Math.max(furthest, homes.get(peers.rank()).distance(x, 4 * i));
            }
        }
        return furthest;
    }

    /** @param furthest the greatest result of {@link #findLeaving} on any worker. It tells each who may send to whom */
    void migrate(double furthest) {
        int me = peers.rank();
        double reach = furthest < 0 ? furthest : furthest + 1e-9 * domain.box().diagonal();
        int[] partners = IntStream.range(0, peers.count())
                .filter(peer -> peer != me
                        && (homes.get(me).distance(regions.get(peer)) <= reach
                                || homes.get(peer).distance(regions.get(me)) <= reach))
                .toArray();
        homes = regions;
        peers.connect(partners);
        Map<Integer, ParticleBatch> outgoing = new HashMap<>();
        IntStream.of(partners).forEach(peer -> outgoing.put(peer, new ParticleBatch()));
        // From the last index down, since a removal moves the last particle.
        for (int k = 0; k < leaving.size(); k++) {
            int i = leaving.get(k);
            ParticleBatch batch = Objects.requireNonNull(outgoing.get(owner(i)));
            particles.copyTo(batch, i);
            particles.carry(batch, i, true);
            store.carry(batch, i);
            particles.remove(i);
        }
        particles.owned = particles.count;
        outgoing.forEach((peer, batch) -> {
            long[] words = batch.toWords();
            peers.send(peer, words, words.length);
            note(peer, true, batch);
        });
        for (int peer : partners) {
            ParticleBatch batch = ParticleBatch.fromWords(peers.receive(peer));
            admit(batch, true);
            note(peer, false, batch);
        }
    }

    /** From now on, notes which particles migrate. */
    void startLog() {
        log = new ArrayList<>();
    }

    /** Ends the log, and returns its transfers in the order in which they were made. */
    List<Transfer> takeLog() {
        List<Transfer> taken = log == null ? List.of() : log;
        log = null;
        return taken;
    }

    private void note(int peer, boolean outward, ParticleBatch batch) {
        if (log != null && batch.size() > 0) {
            log.add(new Transfer(
                    peer,
                    outward,
                    IntStream.range(0, batch.size()).mapToLong(batch::id).toArray()));
        }
    }

    /** Adds a batch's particles. */
    void admit(ParticleBatch batch, boolean midStep) {
        particles.reserve(particles.count + batch.size());
        for (int k = 0; k < batch.size(); k++) {
            int i = particles.add(batch, k);
            if (batch.carriedCount(k) > 0) {
                store.restore(batch, k, particles.restore(batch, k, i, midStep), i);
            }
        }
        particles.owned = particles.count;
    }

    private int owner(int i) {
        double[] x = particles.position();
        return partition.owner(x[4 * i], x[4 * i + 1], x[4 * i + 2]);
    }
}
