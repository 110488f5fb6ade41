package dev.simoom.thermal.radiation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** Mean factors by distance, for several rows of a table at once. Each node's bin holds the distances nearest to it. */
final class DistanceBins {
    private final double[] nodes;
    private final double[] upperEdges;

    /** How many pairs, or particles, lie in each bin, and the sum of their distances. */
    private final double[] members;

    private final double[] distances;

    /** By bin and row. */
    private final double[][] absorbed;

    DistanceBins(double[] nodes, int rows) {
        this.nodes = nodes;
        int last = nodes.length - 1;
        upperEdges = new double[nodes.length];
        Arrays.setAll(
                upperEdges, k -> k < last ? 0.5 * (nodes[k] + nodes[k + 1]) : 1.5 * nodes[k] - 0.5 * nodes[k - 1]);
        members = new double[nodes.length];
        distances = new double[nodes.length];
        absorbed = new double[nodes.length][rows];
    }

    double upperEdge(int bin) {
        return upperEdges[bin];
    }

    void addMembers(double distance, double count) {
        int bin = bin(distance);
        if (bin < nodes.length) {
            members[bin] += count;
            distances[bin] += count * distance;
        }
    }

    void absorb(double distance, double[] weights, double[] absorptivity) {
        int bin = bin(distance);
        for (int row = 0; row < weights.length && bin < nodes.length; row++) {
            absorbed[bin][row] += weights[row] * absorptivity[row];
        }
    }

    /**
     * The mean absorption per member at each node, times a scale. It is interpolated exponentially between the bins'
     * mean distances.
     */
    double[] row(int row, double scale) {
        int[] filled =
                IntStream.range(0, nodes.length).filter(bin -> members[bin] > 0).toArray();
        return Arrays.stream(nodes)
                .map(node -> {
                    int k = 0;
                    while (k < filled.length - 2 && centre(filled[k + 1]) < node) {
                        k++;
                    }
                    double low = absorbed[filled[k]][row] / members[filled[k]];
                    double high = absorbed[filled[k + 1]][row] / members[filled[k + 1]];
                    double part = (node - centre(filled[k])) / (centre(filled[k + 1]) - centre(filled[k]));
                    double value =
                            low > 0 && high > 0 ? low * FastMath.pow(high / low, part) : low + part * (high - low);
                    return Math.max(0, Math.min(1, scale * value));
                })
                .toArray();
    }

    private double centre(int bin) {
        return distances[bin] / members[bin];
    }

    private int bin(double distance) {
        int found = Arrays.binarySearch(upperEdges, distance);
        return found >= 0 ? found : -found - 1;
    }
}
