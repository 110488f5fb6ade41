package dev.simoom.thermal.scene;

import java.util.Arrays;

/** The thermal workers of a run. All of them make the same calls in the same order. */
public interface Workers {
    /** The only worker of a run. */
    Workers ALONE = new Workers() {
        @Override
        public int rank() {
            return 0;
        }

        @Override
        public int count() {
            return 1;
        }

        @Override
        public long[][] swap(long[][] outgoing) {
            return outgoing;
        }
    };

    int rank();

    /** Including this one. */
    int count();

    /** Sends each worker its array, and returns what each sent to this one, by rank. */
    long[][] swap(long[][] outgoing);

    /** Every worker's array, by rank. */
    default long[][] gather(long... mine) {
        long[][] outgoing = new long[count()][];
        Arrays.fill(outgoing, mine);
        return swap(outgoing);
    }

    /** Adds arrays of one length over all workers. */
    default long[] sum(long... mine) {
        long[] total = new long[mine.length];
        for (long[] part : gather(mine)) {
            Arrays.setAll(total, k -> total[k] + part[k]);
        }
        return total;
    }

    /** The greatest of each value over all workers. */
    default double[] max(double... mine) {
        double[] most = mine.clone();
        for (long[] part :
                gather(Arrays.stream(mine).mapToLong(Double::doubleToLongBits).toArray())) {
            Arrays.setAll(most, k -> Math.max(most[k], Double.longBitsToDouble(part[k])));
        }
        return most;
    }
}
