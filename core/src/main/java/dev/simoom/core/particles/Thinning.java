package dev.simoom.core.particles;

import com.carrotsearch.hppc.BitMixer;

/**
 * Picks a subset of the particles for display. The choice depends only on the id, so all workers agree, and a smaller
 * subset is contained in a larger one.
 */
public final class Thinning {
    private Thinning() {}

    public static boolean keeps(long id, double share) {
        return 0x1p-53 * (double) (BitMixer.mix64(id) >>> 11) < share;
    }

    /** The fraction to keep, so that about the wanted number remains. */
    public static double share(int wanted, long particles) {
        return particles <= wanted ? 1 : wanted / (double) particles;
    }
}
