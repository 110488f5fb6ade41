package dev.simoom.core.exchange;

import java.util.function.IntFunction;

/** The other workers of a run. All of them make the same calls in the same order. */
public interface Peers {
    /** For the only worker of a run. */
    Peers ALONE = new Peers() {
        @Override
        public int rank() {
            return 0;
        }

        @Override
        public int count() {
            return 1;
        }

        @Override
        public void send(int peer, long[] words, int length) {
            throw new IllegalArgumentException("there is no worker " + peer);
        }

        @Override
        public long[] receive(int peer) {
            throw new IllegalArgumentException("there is no worker " + peer);
        }
    };

    int rank();

    /** Including this worker. */
    int count();

    /** Makes the links to these workers that are missing. Each of them must ask for this one at the same point. */
    default void connect(int[] ranks) {}

    /** The words are copied before it returns. */
    void send(int peer, long[] words, int length);

    long[] receive(int peer);

    /**
     * Receives into an array of the caller's, from a place on, and returns the message's length. That saves making one.
     *
     * @param buffer gives an array of at least the length that it is given
     */
    default int receive(int peer, IntFunction<long[]> buffer, int from) {
        long[] words = receive(peer);
        System.arraycopy(words, 0, buffer.apply(from + words.length), from, words.length);
        return words.length;
    }
}
