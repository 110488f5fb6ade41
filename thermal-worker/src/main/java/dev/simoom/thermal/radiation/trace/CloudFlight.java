package dev.simoom.thermal.radiation.trace;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.exchange.SplitMix;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * Where one straight flight of a ray meets the clouds that it crosses. Each cloud stops it at a random point of its chord. The
 * points have the density 1/sqrt(R^2 - r^2) in the cloud from any direction, so the extinction is the same for all rays.
 */
final class CloudFlight {
    /** A squared length below this share of a squared chord is round-off. */
    private static final double ROUND_OFF = 1e-12;

    private final double[] travel;

    /** The centre of the cloud that the ray started in, measured as {@link #travel} is; NaN if there is none. */
    private final double[] left = new double[3];

    private long key;

    /** @param travel the ray's displacement so far, which its owner updates */
    CloudFlight(double[] travel) {
        this.travel = travel;
    }

    /** From -1 to 1, for a uniform random number. */
    static double alongChord(double uniform) {
        return FastMath.cos(Math.PI * uniform);
    }

    /** @param random decides the points of this flight, however often a cloud is looked at */
    void begin(long random) {
        key = random;
        Arrays.fill(left, Double.NaN);
    }

    /** The ray starts at this distance and direction from a cloud's centre. It does not meet that cloud again. */
    void leave(double[] direction, double distance) {
        Arrays.setAll(left, axis -> travel[axis] - distance * direction[axis]);
    }

    /** Appends four words. */
    void write(LongArrayList message) {
        message.add(key);
        for (double coordinate : left) {
            message.add(Double.doubleToRawLongBits(coordinate));
        }
    }

    void read(long[] words, int first) {
        key = words[first];
        Arrays.setAll(left, axis -> Double.longBitsToDouble(words[first + 1 + axis]));
    }

    /**
     * The distance to the point at which a cloud stops the ray; infinite if that is not ahead.
     *
     * @param cloud its id
     * @param x with y and z, from the ray to the cloud's centre
     * @param nearest the distance to the middle of the chord
     * @param chord the square of half its length
     */
    double distance(long cloud, double x, double y, double z, double nearest, double chord) {
        double dx = travel[0] + x - left[0];
        double dy = travel[1] + y - left[1];
        double dz = travel[2] + z - left[2];
        double uniform = (SplitMix.mix(key + cloud * SplitMix.GOLDEN) >>> 11) * 0x1p-53;
        double distance = nearest + Math.sqrt(chord) * alongChord(uniform);
        boolean ahead = distance > 0 && distance * distance > ROUND_OFF * chord;
        return ahead && !(dx * dx + dy * dy + dz * dz < ROUND_OFF * chord) ? distance : Double.POSITIVE_INFINITY;
    }
}
