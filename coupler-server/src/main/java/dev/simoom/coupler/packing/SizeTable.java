package dev.simoom.coupler.packing;

import dev.simoom.core.spec.particles.Sizes;
import java.util.Arrays;

/** A size distribution as a histogram by number, from which diameters are drawn. */
public final class SizeTable {
    private static final int BINS = 4096;

    private final double[] low;
    private final double[] high;
    private final double[] cumulative;
    private final double meanVolume;

    public SizeTable(Sizes sizes) {
        double[] shares;
        if (sizes instanceof Sizes.Listed list) {
            low = list.diameters().stream().mapToDouble(d -> d).toArray();
            high = low;
            shares = list.shares().stream().mapToDouble(share -> share).toArray();
        } else {
            double[] edges = new double[BINS + 1];
            Arrays.setAll(edges, i -> sizes.min() * StrictMath.pow(sizes.max() / sizes.min(), (double) i / BINS));
            edges[BINS] = sizes.max();
            low = Arrays.copyOfRange(edges, 0, BINS);
            high = Arrays.copyOfRange(edges, 1, BINS + 1);
            shares = integrate(((Sizes.Continuous) sizes).shape(), edges);
        }
        cumulative = new double[shares.length];
        double number = 0;
        double volume = 0;
        for (int bin = 0; bin < shares.length; bin++) {
            double each = volume(0.5 * (low[bin] + high[bin]));
            double count = sizes.byMass() ? shares[bin] / each : shares[bin];
            number += count;
            volume += count * each;
            cumulative[bin] = number;
        }
        meanVolume = volume / number;
    }

    public static double volume(double diameter) {
        return Math.PI / 6 * diameter * diameter * diameter;
    }

    public double meanVolume() {
        return meanVolume;
    }

    /** The diameter at a quantile, in [0, 1), of the distribution by number. */
    public double diameter(double quantile) {
        double target = quantile * cumulative[cumulative.length - 1];
        int found = Arrays.binarySearch(cumulative, target);
        int bin = found >= 0 ? found : -found - 1;
        double below = bin == 0 ? 0 : cumulative[bin - 1];
        double part = target > below ? (target - below) / (cumulative[bin] - below) : 0;
        return Math.min(high[bin], low[bin] + part * (high[bin] - low[bin]));
    }

    /** The density is divided by its peak, so that a narrow distribution between wide bounds does not underflow. */
    private static double[] integrate(Sizes.Shape shape, double[] edges) {
        double[] shares = new double[BINS];
        Arrays.setAll(shares, bin -> shape.logDensity(0.5 * (edges[bin] + edges[bin + 1])));
        double peak = Arrays.stream(shares).max().orElseThrow();
        Arrays.setAll(shares, bin -> StrictMath.exp(shares[bin] - peak) * (edges[bin + 1] - edges[bin]));
        return shares;
    }
}
