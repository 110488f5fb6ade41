package dev.simoom.core.radiation;

import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * Radiation distribution factors in beds of equal spheres: the share of what a particle emits that another particle,
 * or a flat wall, absorbs after any reflections. Every list of nodes rises, and distances are in radii.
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

    /** Random packings that settle under gravity get this much denser than those that the tables are made on. */
    private static final double BEYOND = 0.04;

    /** A factor's logarithm that rises faster than this with solid fraction shows the noise of a few rays. */
    private static final double STEEPEST = 1;

    /** Stands for a factor of 0 under a logarithm. */
    static final double LEAST = 1e-12;

    /** The highest solid fraction that the table serves. Its trend is carried a little past its last bed. */
    public double densest() {
        int last = solidFractions.length - 1;
        return solidFractions[last]
                + (last == 0 ? 0 : Math.min(BEYOND, solidFractions[last] - solidFractions[last - 1]));
    }

    /** The factors at the pair distances. Beyond the table, the nearest bed stands in. */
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

    /** The factors at the wall distances. Beyond the table, the nearest bed stands in. */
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

    /** Gives the one or two nodes around a value their weights for a straight line. */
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

    /** A factor is nearly in proportion to the absorber's emissivity, and falls exponentially with the rest. */
    private static void addLogs(double[] row, double scale, double weight, double[] logs) {
        Arrays.setAll(logs, k -> logs[k] + weight * FastMath.log(Math.max(LEAST, scale * row[k])));
    }
}
