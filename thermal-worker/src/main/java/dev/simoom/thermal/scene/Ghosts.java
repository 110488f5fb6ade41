package dev.simoom.thermal.scene;

import dev.simoom.core.exchange.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Which of a worker's particles are its own, and how it keeps its copies of the others up to date. */
public final class Ghosts {
    /**
     * What is shared with one neighbouring worker. Both list the particles in the same order.
     *
     * @param sent the own particles that are ghosts there
     * @param received the ghosts that belong there
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Border(int rank, int[] sent, int[] received) {
        /** @param places the new index for each old one */
        public void renumber(int[] places) {
            Arrays.setAll(sent, k -> places[sent[k]]);
            Arrays.setAll(received, k -> places[received[k]]);
        }
    }

    private final Workers workers;
    private final Partition partition;
    private final List<Border> borders;
    private final boolean[] ghost;
    private final int[] owned;

    public Ghosts(Workers workers, Partition partition, int count, List<Border> borders) {
        this.workers = workers;
        this.partition = partition;
        this.borders = borders;
        ghost = new boolean[count];
        borders.forEach(border -> IntStream.of(border.received).forEach(i -> ghost[i] = true));
        owned = new int
                [count
                        - borders.stream()
                                .mapToInt(border -> border.received.length)
                                .sum()];
        for (int i = 0, k = 0; i < count; i++) {
            if (!ghost[i]) {
                owned[k++] = i;
            }
        }
    }

    /** For a lone worker. */
    public static Ghosts none(int count) {
        return new Ghosts(Workers.alone(), Partition.WHOLE, count, List.of());
    }

    Workers workers() {
        return workers;
    }

    Partition partition() {
        return partition;
    }

    int[] owned() {
        return owned;
    }

    boolean isGhost(int i) {
        return ghost[i];
    }

    void share(double[] values) {
        long[][] outgoing = borders.stream()
                .map(border -> Arrays.stream(border.sent)
                        .mapToLong(i -> Double.doubleToRawLongBits(values[i]))
                        .toArray())
                .toArray(long[][]::new);
        long[][] incoming = workers.exchange(ranks(), outgoing);
        for (int b = 0; b < incoming.length; b++) {
            int[] received = borders.get(b).received;
            for (int k = 0; k < received.length; k++) {
                values[received[k]] = Double.longBitsToDouble(incoming[b][k]);
            }
        }
    }

    void addToOwners(long[] counts) {
        long[][] outgoing = borders.stream()
                .map(border ->
                        Arrays.stream(border.received).mapToLong(i -> counts[i]).toArray())
                .toArray(long[][]::new);
        long[][] incoming = workers.exchange(ranks(), outgoing);
        for (int b = 0; b < incoming.length; b++) {
            int[] sent = borders.get(b).sent;
            for (int k = 0; k < sent.length; k++) {
                counts[sent[k]] += incoming[b][k];
            }
        }
    }

    private int[] ranks() {
        return borders.stream().mapToInt(Border::rank).toArray();
    }
}
