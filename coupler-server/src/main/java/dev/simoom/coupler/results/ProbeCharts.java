package dev.simoom.coupler.results;

import dev.simoom.core.probes.Column;
import dev.simoom.core.spec.probes.ProbeType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the charts of a probe's further tables: a spectrum, a distribution, or the lines through a field. */
public final class ProbeCharts {
    public static final String SPECTRUM = "spectrum";
    /** Starts the subject of a chart along one of a field's lines. */
    public static final String LINE = "line ";

    public static final String DENSITY = "density";
    public static final String FIELD = "field";
    public static final String PATHS = "paths";

    /** The points kept of a long spectrum, for each factor of e in frequency. */
    private static final int SPECTRUM_DENSITY = 100;

    private static final int DISTRIBUTION_ROWS = 600;
    private static final List<String> ALONG_LINES =
            List.of("solid_fraction", "vx vy vz", "granular_temperature", "temperature", "pressure");

    private ProbeCharts() {}

    /** Missing and damaged tables are left out. */
    public static List<Chart> of(Path run, String probe, ProbeType type) {
        List<Chart> charts = new ArrayList<>();
        if (type.word().equals(FIELD)) {
            for (String line : linesOf(run, probe)) {
                table(run, probe, line, Integer.MAX_VALUE).ifPresent(table -> addLine(line, table, type, charts));
            }
        } else {
            table(run, probe, SPECTRUM, Integer.MAX_VALUE)
                    .filter(ProbeCharts::isPart)
                    .ifPresent(table -> addSpectra(table, type, charts));
            table(run, probe, "distribution", DISTRIBUTION_ROWS)
                    .filter(ProbeCharts::isPart)
                    .ifPresent(table -> addDistribution(table, charts));
        }
        charts.removeIf(chart ->
                chart.lines().stream().allMatch(line -> Arrays.stream(line.y()).noneMatch(Double::isFinite)));
        return charts;
    }

    private static Optional<ResultTable> table(Path run, String probe, String part, int most) {
        return ResultTable.salvage(run.resolve(RunFolder.probeFile(probe + "." + part)), most);
    }

    /** A table that starts with the time belongs to another probe, whose name has a dot. */
    private static boolean isPart(ResultTable table) {
        return !table.columns().get(0).equals("time");
    }

    private static List<String> linesOf(Path run, String probe) {
        Path folder = run.resolve(RunFolder.probeFile(probe)).getParent();
        try (Stream<Path> files = Files.list(folder)) {
            Pattern names = Pattern.compile(Pattern.quote(probe) + "\\.(.+)\\.csv");
            return files.map(file -> names.matcher(file.getFileName().toString()))
                    .filter(Matcher::matches)
                    .map(name -> name.group(1))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    /** A quantity that is the same all along the line is left out, such as the temperature in a case without heat. */
    private static void addLine(String name, ResultTable table, ProbeType type, List<Chart> charts) {
        for (String group : ALONG_LINES) {
            List<String> columns = List.of(group.split(" ", -1));
            if (table.columns().containsAll(columns)
                    && columns.stream().anyMatch(column -> varies(table.column(column)))) {
                charts.add(new Chart(
                        LINE + name,
                        new Chart.Quantity("distance", "m"),
                        new Chart.Quantity(columns.size() > 1 ? "velocity" : group, unit(type, columns.get(0))),
                        false,
                        columns.stream()
                                .map(column -> new Chart.Line(
                                        columns.size() > 1 ? column : "",
                                        table.column(table.abscissa()),
                                        table.column(column)))
                                .toList()));
            }
        }
    }

    private static boolean varies(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax());
    }

    private static void addSpectra(ResultTable table, ProbeType type, List<Chart> charts) {
        double[] frequency = table.column(0);
        for (String column : table.columns().subList(1, table.columns().size())) {
            double[] density = table.column(column);
            int[] rows = peaks(frequency, density);
            String unit = unit(type, column);
            String squared = unit.isEmpty() ? "1" : (unit.matches("\\p{L}+") ? unit : "(" + unit + ")") + "\u00b2";
            charts.add(new Chart(
                    SPECTRUM,
                    new Chart.Quantity("frequency", "Hz"),
                    new Chart.Quantity("PSD of " + column, squared + "/Hz"),
                    true,
                    List.of(new Chart.Line(
                            "",
                            IntStream.of(rows)
                                    .mapToDouble(row -> frequency[row])
                                    .toArray(),
                            IntStream.of(rows).mapToDouble(row -> density[row]).toArray()))));
        }
    }

    /** The rows that logarithmic axes can show. Of rows too close to tell apart, it keeps the highest. */
    private static int[] peaks(double[] frequency, double[] density) {
        List<Integer> kept = new ArrayList<>();
        long lastBin = Long.MIN_VALUE;
        for (int row = 0; row < frequency.length; row++) {
            if (frequency[row] > 0 && density[row] > 0) {
                long bin = Math.round(SPECTRUM_DENSITY * StrictMath.log(frequency[row]));
                if (bin != lastBin) {
                    kept.add(row);
                } else if (density[row] > density[kept.get(kept.size() - 1)]) {
                    kept.set(kept.size() - 1, row);
                }
                lastBin = bin;
            }
        }
        return kept.stream().mapToInt(Integer::intValue).toArray();
    }

    private static void addDistribution(ResultTable table, List<Chart> charts) {
        for (Chart.Quantity up : List.of(new Chart.Quantity(DENSITY, "1/s"), new Chart.Quantity("cumulative", ""))) {
            if (table.columns().contains(up.name())) {
                charts.add(new Chart(
                        "distribution",
                        new Chart.Quantity(table.columns().get(0), "s"),
                        up,
                        false,
                        List.of(new Chart.Line("", table.column(0), table.column(up.name())))));
            }
        }
    }

    private static String unit(ProbeType type, String column) {
        return type.column(column).map(Column::unit).orElse("");
    }
}
