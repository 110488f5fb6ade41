package dev.simoom.core.exchange;

import java.util.function.LongBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Combines values over all workers, along a tree. The first few workers are its roots, and exchange directly. So a small run
 * needs one hop, and no worker of a large run has more than 15 partners.
 */
public final class GlobalReduction {
    private static final int FAN = 8;

    private final Peers peers;
    private final int[] children;
    /** A root's fellow roots, or any other worker's parent. */
    private final int[] above;

    public GlobalReduction(Peers peers) {
        this.peers = peers;
        children = children(peers).toArray();
        above = above(peers).toArray();
    }

    /** The workers that must be connected before the first reduction. */
    public static int[] partners(Peers peers) {
        return IntStream.concat(above(peers), children(peers)).toArray();
    }

    /** For each value, the greatest on any worker. */
    public double[] max(double... values) {
        long[] greatest = reduce(
                DoubleStream.of(values).mapToLong(Double::doubleToRawLongBits).toArray(),
                (a, b) -> Double.doubleToRawLongBits(Math.max(Double.longBitsToDouble(a), Double.longBitsToDouble(b))));
        return LongStream.of(greatest).mapToDouble(Double::longBitsToDouble).toArray();
    }

    public long sum(long value) {
        return sums(value)[0];
    }

    /** For each value, the sum over all workers. */
    public long[] sums(long... values) {
        return reduce(values.clone(), Long::sum);
    }

    private long[] reduce(long[] words, LongBinaryOperator combine) {
        gather(children, words, combine);
        sendTo(above, words);
        gather(above, words, peers.rank() < FAN ? combine : (own, result) -> result);
        sendTo(children, words);
        return words;
    }

    private void gather(int[] senders, long[] words, LongBinaryOperator combine) {
        for (int peer : senders) {
            long[] theirs = peers.receive(peer);
            for (int at = 0; at < words.length; at++) {
                words[at] = combine.applyAsLong(words[at], theirs[at]);
            }
        }
    }

    private void sendTo(int[] receivers, long[] words) {
        for (int peer : receivers) {
            peers.send(peer, words, words.length);
        }
    }

    private static IntStream children(Peers peers) {
        return IntStream.range(FAN * (peers.rank() + 1), Math.min(peers.count(), FAN * (peers.rank() + 2)));
    }

    private static IntStream above(Peers peers) {
        return peers.rank() < FAN
                ? IntStream.range(0, Math.min(FAN, peers.count())).filter(root -> root != peers.rank())
                : IntStream.of(peers.rank() / FAN - 1);
    }
}
