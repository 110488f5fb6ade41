package dev.simoom.thermal.radiation;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * The particles beyond a scene's ghosts that have exchanged rays with its own. Their indices follow those of the scene.
 * Between workers, a particle goes by its address: its owner's rank, and its index there.
 */
final class FarParticles {
    private final Scene scene;
    private final Workers workers;
    /** For each particle of the scene. */
    private final long[] addresses;

    private final LongIntHashMap indices = new LongIntHashMap();
    /** By rank, the indices there of the far particles that it owns. */
    private final IntArrayList[] wanted;
    /** For each worker that needs particles of this one: its rank, and then their indices. */
    private final List<long[]> requests = new ArrayList<>();

    private int count;

    /** All workers must call it together. */
    FarParticles(Scene scene) {
        this.scene = scene;
        workers = scene.workers();
        count = scene.count();
        wanted = new IntArrayList[workers.count()];
        Arrays.setAll(wanted, rank -> new IntArrayList(0));
        // A double holds an address exactly.
        double[] shared = new double[count];
        Arrays.setAll(shared, i -> (double) address(workers.rank(), i));
        scene.share(shared);
        addresses = Arrays.stream(shared).mapToLong(address -> (long) address).toArray();
        for (int i = 0; i < count; i++) {
            if (!scene.isOwned(i)) {
                indices.put(addresses[i], i);
            }
        }
    }

    static long address(int rank, int index) {
        return (long) rank << 32 | index;
    }

    static int rankOf(long address) {
        return (int) (address >>> 32);
    }

    static int indexAtOwner(long address) {
        return (int) address;
    }

    /** Of one of the scene's particles. */
    long addressOf(int i) {
        return addresses[i];
    }

    /** A particle's index on this worker. One that is not yet known here gets the next. */
    int indexOf(long address) {
        if (rankOf(address) == workers.rank()) {
            return indexAtOwner(address);
        }
        if (indices.putIfAbsent(address, count)) {
            wanted[rankOf(address)].add(indexAtOwner(address));
            count++;
        }
        return indices.get(address);
    }

    /** Tells their owners which particles this worker needs. All workers must call it together, after the last new one. */
    void request() {
        long[][] outgoing = new long[wanted.length][];
        Arrays.setAll(outgoing, rank -> {
            LongArrayList message = new LongArrayList();
            if (!wanted[rank].isEmpty()) {
                message.add(workers.rank());
                Arrays.stream(wanted[rank].toArray()).forEach(message::add);
            }
            return message.toArray();
        });
        requests.addAll(workers.route(outgoing, false).messages());
    }

    /** A value for each particle of the scene, and then for each far one. All workers must call it together. */
    long[] extend(IntToLongFunction value) {
        long[][] outgoing = new long[wanted.length][0];
        for (long[] request : requests) {
            long[] answer = new long[request.length];
            Arrays.setAll(answer, k -> k == 0 ? workers.rank() : value.applyAsLong((int) request[k]));
            outgoing[(int) request[0]] = answer;
        }
        long[] values = new long[count];
        for (int i = 0; i < scene.count(); i++) {
            values[i] = value.applyAsLong(i);
        }
        for (long[] answer : workers.route(outgoing, false).messages()) {
            int rank = (int) answer[0];
            for (int k = 1; k < answer.length; k++) {
                values[indices.get(address(rank, wanted[rank].get(k - 1)))] = answer[k];
            }
        }
        return values;
    }

    double[] extend(double[] values) {
        return Arrays.stream(extend(i -> Double.doubleToRawLongBits(values[i])))
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
    }
}
