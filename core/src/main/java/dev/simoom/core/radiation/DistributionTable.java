package dev.simoom.core.radiation;

import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * Radiation distribution factors in beds of equal spheres: the fraction of a particle's emission that another particle,
 * or a flat wall, absorbs after any reflections. Every list of nodes is ascending, and distances are in radii.
 *
 * @param pair a row over the pair distances for each solid fraction and, within it, each particle emissivity
 * @param wall a row over the wall distances for each of those and, within it, each wall emissivity
 */
@SuppressWarnings("ArrayRecordComponent")
public record DistributionTable(
        double[] solidFractions,
        double[] particleEmissivities,
        double[] wallEmissivities,
        double[] pairDistances,
        double[] wallDistances,
        double[][] pair,
        double[][] wall) {

    /**
     * How far the solid fraction may be extrapolated. Beds that settle under gravity are this much denser than the
     * table's.
     */
    private static final double BEYOND = 0.04;

    /**
     * The steepest slope of a factor's logarithm against solid fraction that is extrapolated. More is noise from few
     * rays.
     */
    private static final double STEEPEST = 1;

    /** Replaces a factor of 0, so that its logarithm is finite. */
    static final double LEAST = 1e-12;

    /** The highest solid fraction that the table covers, including a small extrapolation beyond its densest bed. */
    public double densest() {
        int last = solidFractions.length - 1;
        return solidFractions[last]
                + (last == 0 ? 0 : Math.min(BEYOND, solidFractions[last] - solidFractions[last - 1]));
    }

    /** The factors at the pair distances. Outside the table's range, those of the nearest bed are used. */
    public double[] pairRow(double solidFraction, double emissivity) {
        return acrossBeds(
                solidFraction,
                pairDistances.length,
                (f, forFraction, logs) -> weigh(
                        particleEmissivities,
                        emissivity,
                        (p, forParticle) -> addLogs(
                                pair[f * particleEmissivities.length + p],
                                emissivity / particleEmissivities[p],
                                forFraction * forParticle,
                                logs)));
    }

    /** The factors at the wall distances. Outside the table's range, those of the nearest bed are used. */
    public double[] wallRow(double solidFraction, double emissivity, double wallEmissivity) {
        return acrossBeds(
                solidFraction,
                wallDistances.length,
                (f, forFraction, logs) -> weigh(
                        particleEmissivities,
                        emissivity,
                        (p, forParticle) -> weigh(
                                wallEmissivities,
                                wallEmissivity,
                                (w, forWall) -> addLogs(
                                        wall[(f * particleEmissivities.length + p) * wallEmissivities.length + w],
                                        wallEmissivity / wallEmissivities[w],
                                        forFraction * forParticle * forWall,
                                        logs))));
    }

    private interface BedLogs {
        void add(int bed, double weight, double[] logs);
    }

    private double[] acrossBeds(double solidFraction, int length, BedLogs beds) {
        double[] logs = new double[length];
        weigh(solidFractions, solidFraction, (bed, weight) -> beds.add(bed, weight, logs));
        int last = solidFractions.length - 1;
        double past = Math.min(solidFraction, densest()) - solidFractions[last];
        if (past > 0) {
            double part = past / (solidFractions[last] - solidFractions[last - 1]);
            double[] trend = new double[length];
            beds.add(last, part, trend);
            beds.add(last - 1, -part, trend);
            Arrays.setAll(logs, k -> logs[k] + Math.min(trend[k], STEEPEST * past));
        }
        return Arrays.stream(logs).map(FastMath::exp).toArray();
    }

    private interface Weights {
        void accept(int node, double weight);
    }

    /** Finds the linear interpolation weights of the one or two nodes around a value. */
    private static void weigh(double[] nodes, double value, Weights each) {
        int upper = 0;
        while (upper < nodes.length - 1 && nodes[upper] < value) {
            upper++;
        }
        if (upper == 0 || value >= nodes[upper]) {
            each.accept(upper, 1);
        } else {
            double part = (value - nodes[upper - 1]) / (nodes[upper] - nodes[upper - 1]);
            each.accept(upper - 1, 1 - part);
            each.accept(upper, part);
        }
    }

    /** A factor is nearly proportional to the absorber's emissivity, and exponential in the other variables. */
    private static void addLogs(double[] row, double scale, double weight, double[] logs) {
        Arrays.setAll(logs, k -> logs[k] + weight * FastMath.log(Math.max(LEAST, scale * row[k])));
    }
}
