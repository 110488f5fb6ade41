package dev.simoom.dem.engine;

import dev.simoom.core.exchange.Peers;
import java.util.function.IntFunction;

/** Counts the time spent waiting for other workers. */
final class TimedPeers implements Peers {
    private final Peers peers;
    private long waitNanos;

    TimedPeers(Peers peers) {
        this.peers = peers;
    }

    long waitNanos() {
        return waitNanos;
    }

    @Override
    public int rank() {
        return peers.rank();
    }

    @Override
    public int count() {
        return peers.count();
    }

    @Override
    public void connect(int[] ranks) {
        long start = System.nanoTime();
        peers.connect(ranks);
        waitNanos += System.nanoTime() - start;
    }

    @Override
    public void send(int peer, long[] words, int length) {
        peers.send(peer, words, length);
    }

    @Override
    public long[] receive(int peer) {
        long start = System.nanoTime();
        long[] message = peers.receive(peer);
        waitNanos += System.nanoTime() - start;
        return message;
    }

    @Override
    public int receive(int peer, IntFunction<long[]> buffer, int from) {
        long start = System.nanoTime();
        int length = peers.receive(peer, buffer, from);
        waitNanos += System.nanoTime() - start;
        return length;
    }
}
