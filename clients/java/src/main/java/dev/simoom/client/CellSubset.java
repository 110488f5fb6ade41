package dev.simoom.client;

import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import org.jspecify.annotations.Nullable;

/** Some of a rank's cells, as the ranges of a FluidStep give them. */
final class CellSubset {
    private final long[] ranges;
    private final int size;

    private CellSubset(String name, long[] ranges, int cells) {
        this.ranges = ranges;
        long total = 0;
        for (int at = 0; at < ranges.length; at++) {
            if (ranges.length % 2 != 0 || ranges[at] < (at == 0 ? 0 : ranges[at - 1]) || ranges[at] > cells) {
                throw new ProtocolException(name + " does not hold ascending ranges of its " + cells + " cells");
            }
            total += at % 2 == 0 ? -ranges[at] : ranges[at];
        }
        size = (int) total;
    }

    /** Null if the arrays run over all cells. */
    static @Nullable CellSubset in(Payload arrays, String name, int cells) {
        return arrays.has(name) ? new CellSubset(name, arrays.longs(name), cells) : null;
    }

    int size() {
        return size;
    }

    double[] gather(double[] whole, int components) {
        double[] part = new double[components * size];
        for (int at = 0, place = 0; at < ranges.length; at += 2) {
            int length = components * (int) (ranges[at + 1] - ranges[at]);
            System.arraycopy(whole, components * (int) ranges[at], part, place, length);
            place += length;
        }
        return part;
    }

    void scatter(double[] part, int components, double[] whole) {
        for (int at = 0, place = 0; at < ranges.length; at += 2) {
            int length = components * (int) (ranges[at + 1] - ranges[at]);
            System.arraycopy(part, place, whole, components * (int) ranges[at], length);
            place += length;
        }
    }
}
