package dev.simoom.dem.engine;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Region;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The ghosts that this worker shares with one neighbour, and the messages that keep them up to date. */
final class Border {
    /** An update begins with how far the sender's particles have moved, and the substep of the next rebuild. */
    private static final int HEAD = 2;

    private static final int GHOST_WORDS = 9;

    final int peer;
    /** A bound on how far the neighbour's particles have strayed from its region. */
    double drift;
    /** The ghosts suffice until the two workers' drifts add up to this. */
    double covered;

    private final ParticleArrays particles;
    private final Region region;
    /** In message order: the moving particles that the neighbour has ghosts of, and the ghosts of its moving ones. */
    private final IntArrayList sent = new IntArrayList();

    private final IntArrayList received = new IntArrayList();
    private final IntArrayList sentFixed = new IntArrayList();
    private final ParticleBatch selected = new ParticleBatch();
    private long[] outgoing = {};
    private long[] incoming = {};

    Border(ParticleArrays particles, int peer, Region region) {
        this.particles = particles;
        this.peer = peer;
        this.region = region;
    }

    void clear() {
        drift = 0;
        sent.elementsCount = 0;
        sentFixed.elementsCount = 0;
        received.elementsCount = 0;
    }

    /** How many ghosts the updates carry, in both directions. */
    int size() {
        return sent.size() + received.size();
    }

    /** Picks those of the candidates that are not ghosts yet, and whose surfaces are within reach of the neighbour's region. */
    void select(IntArrayList candidates, double reach) {
        BitSet known = new BitSet();
        List.of(sent, sentFixed)
                .forEach(list -> Arrays.stream(list.buffer, 0, list.size()).forEach(known::set));
        double[] x = particles.position();
        for (int k = 0; k < candidates.size(); k++) {
            int i = candidates.get(k);
            if (region.distance(x, 4 * i) <= reach + x[4 * i + 3] && !known.get(i)) {
                particles.copyTo(selected, i);
                if (particles.hasMedium()) {
                    // Lubrication needs the viscosity at both particles of a pair.
                    selected.carry(Double.doubleToRawLongBits(particles.medium()[4 * i + 1]));
                }
                (particles.populationOf(i).fixed() ? sentFixed : sent).add(i);
            }
        }
    }

    void sendSelected(Peers peers) {
        long[] words = selected.toWords();
        selected.clear();
        peers.send(peer, words, words.length);
    }

    /** Returns whether there were any. */
    boolean receiveGhosts(Peers peers) {
        ParticleBatch ghosts = ParticleBatch.fromWords(peers.receive(peer));
        for (int k = 0; k < ghosts.size(); k++) {
            int i = particles.add(ghosts, k);
            if (particles.hasMedium()) {
                particles.medium()[4 * i + 1] = Double.longBitsToDouble(ghosts.carried(k, 0));
            }
            if (!particles.populationOf(i).fixed()) {
                received.add(i);
            }
        }
        return ghosts.size() > 0;
    }

    void renumber(int[] newIndices) {
        for (IntArrayList list : List.of(sent, sentFixed, received)) {
            for (int k = 0; k < list.size(); k++) {
                list.buffer[k] = newIndices[list.buffer[k]];
            }
        }
    }

    /** Starts an update, for the threads to {@link #pack}. */
    void open(double moved, long due) {
        if (outgoing.length < length()) {
            outgoing = new long[length() + length() / 4];
        }
        outgoing[0] = Double.doubleToRawLongBits(moved);
        outgoing[1] = due;
    }

    void pack(int thread, int width) {
        int from = ThreadPool.share(sent.size(), thread, width);
        int to = ThreadPool.share(sent.size(), thread + 1, width);
        pack(particles.position(), from, to, HEAD);
        pack(particles.velocity(), from, to, HEAD + 3);
        pack(particles.spin(), from, to, HEAD + 6);
    }

    void sendUpdate(Peers peers) {
        peers.send(peer, outgoing, length());
    }

    /** Takes the neighbour's update, for the threads to {@link #unpack}. Returns how far its particles have moved. */
    double receiveUpdate(Peers peers) {
        peers.receive(peer, this::roomFor, 0);
        double moved = Double.longBitsToDouble(incoming[0]);
        drift += moved;
        return moved;
    }

    /** The substep of the next rebuild, as far as the neighbour knows. */
    long due() {
        return incoming[1];
    }

    void unpack(int thread, int width) {
        int from = ThreadPool.share(received.size(), thread, width);
        int to = ThreadPool.share(received.size(), thread + 1, width);
        unpack(particles.position(), from, to, HEAD);
        unpack(particles.velocity(), from, to, HEAD + 3);
        unpack(particles.spin(), from, to, HEAD + 6);
    }

    private long[] roomFor(int length) {
        if (incoming.length < length) {
            incoming = new long[length + length / 4];
        }
        return incoming;
    }

    private int length() {
        return HEAD + GHOST_WORDS * sent.size();
    }

    private void pack(double[] rows, int from, int to, int first) {
        long[] words = outgoing;
        for (int k = from, at = first + GHOST_WORDS * from; k < to; k++, at += GHOST_WORDS) {
            int row = 4 * sent.buffer[k];
            words[at] = Double.doubleToRawLongBits(rows[row]);
            words[at + 1] = Double.doubleToRawLongBits(rows[row + 1]);
            words[at + 2] = Double.doubleToRawLongBits(rows[row + 2]);
        }
    }

    private void unpack(double[] rows, int from, int to, int first) {
        long[] words = incoming;
        for (int k = from, at = first + GHOST_WORDS * from; k < to; k++, at += GHOST_WORDS) {
            int row = 4 * received.buffer[k];
            rows[row] = Double.longBitsToDouble(words[at]);
            rows[row + 1] = Double.longBitsToDouble(words[at + 1]);
            rows[row + 2] = Double.longBitsToDouble(words[at + 2]);
        }
    }
}
