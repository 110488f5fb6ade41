package dev.simoom.core.exchange;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The sampled particles within one box of a {@link Partition}, and where that box is best cut. */
final class LoadSample {
    record Cut(int axis, double position, double waste) {}

    private final double[] sample;
    /** Where each of these particles starts in the sample. */
    private final int[] at;

    private final Domain domain;
    private final double range;

    LoadSample(double[] sample, Domain domain, double range) {
        this(
                sample,
                IntStream.range(0, sample.length / Partition.SAMPLE_STRIDE)
                        .map(i -> Partition.SAMPLE_STRIDE * i)
                        .toArray(),
                domain,
                range);
    }

    private LoadSample(double[] sample, int[] at, Domain domain, double range) {
        this.sample = sample;
        this.at = at;
        this.domain = domain;
        this.range = range;
    }

    LoadSample side(Cut cut, boolean lower) {
        int[] kept = Arrays.stream(at)
                .filter(p -> (sample[p + cut.axis] < cut.position) == lower)
                .toArray();
        return new LoadSample(sample, kept, domain, range);
    }

    /** Of the cuts along the three axes that put this fraction of the load below them, the one with the least waste. */
    Cut bestCut(double share, Box box) {
        Cut best = cut(0, share, box);
        for (int axis = 1; axis < 3; axis++) {
            Cut cut = cut(axis, share, box);
            best = cut.waste < best.waste ? cut : best;
        }
        return best;
    }

    /**
     * The cut that puts this fraction of the load below it. Its waste is the load near the cut, which both sides
     * compute, plus any imbalance. Integration and contacts are separate phases, so the particle count must be balanced
     * as well as the load.
     */
    private Cut cut(int axis, double share, Box box) {
        double min = box.min().get(axis);
        double max = box.max().get(axis);
        if (at.length == 0) {
            return new Cut(axis, min + share * (max - min), min - max);
        }
        double total = 0;
        long[] sorted = new long[at.length];
        for (int k = 0; k < at.length; k++) {
            total += sample[at[k] + 3];
            sorted[k] = (long) (int) ((sample[at[k] + axis] - min) / (max - min) * 0x1p30) << 32 | at[k];
        }
        Arrays.sort(sorted);
        int median = 0;
        for (double below = 0; median < at.length - 1 && below < share * total; median++) {
            below += sample[(int) sorted[median] + 3];
        }
        double position = Math.max(min, Math.min(max, sample[(int) sorted[median] + axis]));
        boolean seam = domain.period(axis) == max - min;
        double doubled = 0;
        double loadBelow = 0;
        double countBelow = 0;
        for (int p : at) {
            double x = sample[p + axis];
            boolean beside = Math.abs(x - position) < range || (seam && (x - min < range || max - x < range));
            doubled += beside ? sample[p + 3] : 0;
            loadBelow += x < position ? sample[p + 3] : 0;
            countBelow += x < position ? 1 : 0;
        }
        double imbalance = Math.abs(loadBelow / total - share) + Math.abs(countBelow / at.length - share);
        return new Cut(axis, position, 0.5 * doubled / total + imbalance);
    }
}
