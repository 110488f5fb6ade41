package dev.simoom.thermal.scene;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.exchange.GlobalReduction;
import dev.simoom.core.exchange.Peers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The thermal workers of a run. All of them make the same calls in the same order. */
public final class Workers {
    /**
     * What {@link #route} brought.
     *
     * @param messages in no particular order
     * @param anyBusy whether any worker said that it is busy
     */
    public record Delivery(List<long[]> messages, boolean anyBusy) {}

    private final Peers peers;
    private final GlobalReduction tree;
    private boolean canRoute;

    /** Links this worker into the tree of reductions. */
    public Workers(Peers peers) {
        this.peers = peers;
        peers.connect(GlobalReduction.partners(peers));
        tree = new GlobalReduction(peers);
    }

    /** For the only worker of a run. */
    public static Workers alone() {
        return new Workers(Peers.ALONE);
    }

    public int rank() {
        return peers.rank();
    }

    /** Including this one. */
    public int count() {
        return peers.count();
    }

    /** Adds each value over all workers. */
    public long[] sum(long... mine) {
        return tree.sums(mine);
    }

    /** The greatest of each value over all workers. */
    public double[] max(double... mine) {
        return tree.max(mine);
    }

    /** Makes the links to these workers. It first waits for all, since a worker that is late to a link counts as lost. */
    public void connect(int[] ranks) {
        sum();
        peers.connect(ranks);
    }

    /** Sends each of some connected workers its array, and returns what each of them sent to this one. */
    public long[][] exchange(int[] ranks, long[][] outgoing) {
        for (int k = 0; k < ranks.length; k++) {
            peers.send(ranks[k], outgoing[k], outgoing[k].length);
        }
        return IntStream.of(ranks).mapToObj(peers::receive).toArray(long[][]::new);
    }

    /**
     * Delivers messages to any workers, without a link between every two. In round k, a worker passes to the one 2^k ranks
     * further on all messages whose remaining distance has bit k set (Bruck's algorithm).
     *
     * @param outgoing by rank; empty where there is nothing to send
     */
    public Delivery route(long[][] outgoing, boolean busy) {
        if (!canRoute) {
            connect(strides()
                    .flatMap(stride -> IntStream.of(at(stride), at(-stride)))
                    .distinct()
                    .toArray());
            canRoute = true;
        }
        // By the distance that they have yet to go.
        List<List<long[]>> held = new ArrayList<>();
        for (int distance = 0; distance < count(); distance++) {
            long[] message = outgoing[at(distance)];
            held.add(new ArrayList<>(message.length > 0 ? List.of(message) : List.of()));
        }
        boolean anyBusy = busy;
        for (int stride : strides().toArray()) {
            LongArrayList bundle = new LongArrayList();
            bundle.add(anyBusy ? 1 : 0);
            for (int distance = stride; distance < count(); distance = (distance + 1) | stride) {
                for (long[] message : held.get(distance)) {
                    bundle.add(distance - stride, message.length);
                    bundle.add(message, 0, message.length);
                }
                held.get(distance).clear();
            }
            peers.send(at(stride), bundle.buffer, bundle.size());
            long[] words = peers.receive(at(-stride));
            anyBusy |= words[0] != 0;
            for (int at = 1; at < words.length; at += 2 + (int) words[at + 1]) {
                held.get((int) words[at]).add(Arrays.copyOfRange(words, at + 2, at + 2 + (int) words[at + 1]));
            }
        }
        return new Delivery(held.get(0), anyBusy);
    }

    private IntStream strides() {
        return IntStream.iterate(1, stride -> stride < count(), stride -> 2 * stride);
    }

    private int at(int distance) {
        return Math.floorMod(rank() + distance, count());
    }
}
