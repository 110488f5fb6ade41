package dev.simoom.coupler.packing;

import static dev.simoom.core.exchange.SplitMix.GOLDEN;
import static dev.simoom.core.exchange.SplitMix.mix;
import static dev.simoom.core.exchange.SplitMix.unit;

/**
 * Random numbers that depend only on the seed, a population, a purpose and a serial number. The generator is
 * SplitMix64.
 */
public final class RandomStream {
    /** The Gaussian is truncated at this many standard deviations, so that speeds are bounded. */
    public static final double GAUSSIAN_LIMIT = 4;

    public enum Purpose {
        SIZE(1),
        POSITION(2),
        VELOCITY(3),
        RETRY(4);

        private final long code;

        Purpose(long code) {
            this.code = code;
        }
    }

    private final long key;
    private long state;

    /** @param population its index; recycling entries use negative ones */
    public RandomStream(long seed, int population, Purpose purpose) {
        key = mix(mix(mix(seed + GOLDEN) + population) + purpose.code);
    }

    private RandomStream(long key) {
        this.key = key;
    }

    /** The same numbers, for another thread. */
    public RandomStream copy() {
        return new RandomStream(key);
    }

    /** An independent stream for one tile of a packing. */
    RandomStream forTile(int tile) {
        return new RandomStream(mix(mix(key) + tile));
    }

    /** Starts the sequence that belongs to a serial. */
    public RandomStream of(long serial) {
        state = mix(key + serial * GOLDEN);
        return this;
    }

    /** Starts the sequence that belongs to a serial in one step. */
    public RandomStream of(long serial, long step) {
        state = mix(mix(key + serial * GOLDEN) + step);
        return this;
    }

    /** From 0 to below 1. */
    public double uniform() {
        state += GOLDEN;
        return unit(mix(state));
    }

    public double between(double low, double high) {
        return low + (high - low) * uniform();
    }

    /** Marsaglia's polar method. */
    public double gaussian() {
        while (true) {
            double a = between(-1, 1);
            double b = between(-1, 1);
            double square = a * a + b * b;
            if (square > 0 && square < 1) {
                double z = a * Math.sqrt(-2 * StrictMath.log(square) / square);
                if (Math.abs(z) <= GAUSSIAN_LIMIT) {
                    return z;
                }
            }
        }
    }

    /**
     * A low-discrepancy (golden-ratio) sequence in [0, 1). Any run of consecutive serial numbers covers the range
     * evenly.
     */
    public double even(long serial) {
        return unit(key + serial * GOLDEN);
    }
}
