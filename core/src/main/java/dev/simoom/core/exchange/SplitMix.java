package dev.simoom.core.exchange;

/** The parts of Steele, Lea and Flood's SplitMix64, for random numbers that follow from a key and need no shared state. */
public final class SplitMix {
    /** 2^64 over the golden ratio. */
    public static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private SplitMix() {}

    public static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** From 0 to below 1. */
    public static double unit(long bits) {
        return (bits >>> 11) * 0x1p-53;
    }
}
