package dev.simoom.core.radiation;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A {@link DistributionTable} as YAML. */
public final class DistributionFile {
    private static final int FORMAT = 1;
    private static final double MAX_DISTANCE = 100;

    private DistributionFile() {}

    public static DistributionTable read(FileRef file, byte[] bytes) {
        if (bytes.length == 0) {
            throw file.origin().error(file.path() + " is empty. Make it again with 'simoom radiation-table'.");
        }
        Value root = Document.read(file, bytes).root();
        if (!root.isMapping() || !root.get("pair_distances").isPresent()) {
            throw file.origin()
                    .error(file.path() + " is not a radiation table. Make one with 'simoom radiation-table'.");
        }
        root.allow(
                "format",
                "solid_fractions",
                "particle_emissivities",
                "wall_emissivities",
                "pair_distances",
                "wall_distances",
                "pair",
                "wall");
        root.get("format")
                .number(Dimension.NONE, format -> format == FORMAT, FORMAT + ", the format that this version reads");
        double[] fractions = nodes(root.get("solid_fractions"), 1, 1);
        double[] particles = nodes(root.get("particle_emissivities"), 1, 1);
        double[] walls = nodes(root.get("wall_emissivities"), 1, 1);
        double[] pairDistances = nodes(root.get("pair_distances"), 2, MAX_DISTANCE);
        double[] wallDistances = nodes(root.get("wall_distances"), 2, MAX_DISTANCE);
        int beds = fractions.length * particles.length;
        return new DistributionTable(
                fractions,
                particles,
                walls,
                pairDistances,
                wallDistances,
                rows(root.get("pair"), beds, pairDistances.length),
                rows(root.get("wall"), beds * walls.length, wallDistances.length));
    }

    /** The table as a file, which opens with a comment. */
    public static String text(DistributionTable table, String comment) {
        StringBuilder text = new StringBuilder("# " + comment + "\nformat: " + FORMAT + "\n");
        text.append("solid_fractions: " + Arrays.toString(table.solidFractions()) + "\n");
        text.append("particle_emissivities: " + Arrays.toString(table.particleEmissivities()) + "\n");
        text.append("wall_emissivities: " + Arrays.toString(table.wallEmissivities()) + "\n");
        text.append("pair_distances: " + Arrays.toString(table.pairDistances()) + "\n");
        text.append("wall_distances: " + Arrays.toString(table.wallDistances()) + "\n");
        text.append("pair: # solid fraction, particle emissivity\n");
        for (int row = 0; row < table.pair().length; row++) {
            text.append(line(table.pair()[row]) + bed(table, row) + "\n");
        }
        text.append("wall: # solid fraction, particle emissivity, wall emissivity\n");
        for (int row = 0; row < table.wall().length; row++) {
            text.append(line(table.wall()[row]) + bed(table, row / table.wallEmissivities().length) + ", "
                    + table.wallEmissivities()[row % table.wallEmissivities().length] + "\n");
        }
        return text.toString();
    }

    private static String bed(DistributionTable table, int row) {
        return " # " + table.solidFractions()[row / table.particleEmissivities().length] + ", "
                + table.particleEmissivities()[row % table.particleEmissivities().length];
    }

    private static String line(double[] row) {
        return Arrays.stream(row)
                .mapToObj(factor -> factor < DistributionTable.LEAST ? "0" : String.format(Locale.ROOT, "%.4g", factor))
                .collect(Collectors.joining(", ", "  - [", "]"));
    }

    private static double[] nodes(Value value, int fewest, double most) {
        if (value.list().size() < fewest) {
            throw value.mustBe("a list of " + fewest + " or more numbers");
        }
        double[] nodes = new double[value.list().size()];
        for (int k = 0; k < nodes.length; k++) {
            double previous = k == 0 ? 0 : nodes[k - 1];
            nodes[k] = value.list()
                    .get(k)
                    .number(
                            Dimension.NONE,
                            x -> x > previous && x <= most,
                            "above " + previous + " and at most " + most);
        }
        return nodes;
    }

    private static double[][] rows(Value value, int count, int length) {
        requireSize(value, count, "rows, one for each combination of solid fraction and emissivities");
        return value.list().stream()
                .map(row -> requireSize(row, length, "numbers, one for each distance").stream()
                        .mapToDouble(factor -> factor.number(Dimension.NONE, x -> x >= 0 && x <= 1, "from 0 to 1"))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static List<Value> requireSize(Value value, int size, String items) {
        if (value.list().size() != size) {
            throw value.error("needs " + size + " " + items + ", but has "
                    + value.list().size() + ". Make the table again with 'simoom radiation-table'.");
        }
        return value.list();
    }
}
