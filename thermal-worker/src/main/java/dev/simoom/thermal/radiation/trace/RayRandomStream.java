package dev.simoom.thermal.radiation.trace;

import static dev.simoom.core.exchange.SplitMix.GOLDEN;
import static dev.simoom.core.exchange.SplitMix.mix;
import static dev.simoom.core.exchange.SplitMix.unit;

/** Random numbers that depend only on the seed, a source of rays, a step and a ray. The generator is SplitMix64. */
public final class RayRandomStream {
    /**
     * 2^64 divided by the first four powers of the root of x^5 = x + 1. Their multiples are a low-discrepancy sequence
     * in four dimensions.
     */
    private static final long[] STRIDES = {
        0xdb4f0b9175ae2165L, 0xbbe0563303a4615fL, 0xa0f2ec75a1fe1575L, 0x89e182857d9ed688L
    };

    private final long seed;
    private long key;
    private long ray;
    private long state;

    public RayRandomStream(long seed) {
        this.seed = mix(seed + GOLDEN);
    }

    /** Starts the numbers of one ray. The source is a particle's id, or below zero for anything else. */
    public void start(long source, long step, long number) {
        key = mix(mix(seed + source * GOLDEN) + step * GOLDEN);
        ray = number;
        state = mix(key - (number + 1) * GOLDEN);
    }

    /** All that {@link #uniform} depends on. */
    long state() {
        return state;
    }

    void resume(long saved) {
        state = saved;
    }

    /** From 0 to below 1. */
    public double uniform() {
        state += GOLDEN;
        return unit(mix(state));
    }

    /** One of four quasi-random numbers in [0, 1), which are evenly spread over the rays of a source and step. */
    public double even(int dimension) {
        return unit(mix(key + dimension * GOLDEN) + ray * STRIDES[dimension]);
    }
}
