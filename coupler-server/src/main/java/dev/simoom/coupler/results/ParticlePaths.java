package dev.simoom.coupler.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The first few particles in the table of a {@code paths} probe, each with a bounded number of samples. */
public final class ParticlePaths {
    private static final int MAX_PARTICLES = 6;
    private static final int MAX_SAMPLES = 600;

    private final List<Double> ids = new ArrayList<>();
    private final ResultTable table;

    /** @throws dev.simoom.core.input.InputException if the table cannot be read */
    public ParticlePaths(Path file) {
        Map<String, Long> samples = new LinkedHashMap<>();
        ResultTable.select(file, line -> {
            String id = ResultTable.field(line, 1);
            if (samples.size() < MAX_PARTICLES || samples.containsKey(id)) {
                samples.merge(id, 1L, Long::sum);
            }
            return false;
        });
        Map<String, Long> seen = new LinkedHashMap<>();
        table = ResultTable.select(file, line -> {
            String id = ResultTable.field(line, 1);
            Long all = samples.get(id);
            if (all == null) {
                return false;
            }
            long number = seen.merge(id, 1L, Long::sum);
            return (number - 1) % ((all - 1) / MAX_SAMPLES + 1) == 0 || number == all;
        });
        if (table.columns().size() > 1) {
            Arrays.stream(table.column(1)).distinct().forEach(ids::add);
        }
    }

    public int count() {
        return ids.size();
    }

    /** A column against time, with a line for each particle. */
    private List<Chart.Line> lines(String up) {
        if (!table.columns().containsAll(List.of(up, "id"))) {
            return List.of();
        }
        double[] id = table.column("id");
        double[] x = table.column(0);
        double[] y = table.column(up);
        return ids.stream()
                .map(own -> {
                    int[] rows = IntStream.range(0, id.length)
                            .filter(row -> id[row] == own)
                            .toArray();
                    return new Chart.Line(
                            "id " + own.longValue(),
                            IntStream.of(rows).mapToDouble(row -> x[row]).toArray(),
                            IntStream.of(rows).mapToDouble(row -> y[row]).toArray());
                })
                .toList();
    }

    /** Each coordinate and the temperature against time, unless it never changes. */
    public List<Chart> charts() {
        List<Chart> charts = new ArrayList<>();
        for (String column : List.of("x", "y", "z", "temperature")) {
            List<Chart.Line> lines = lines(column);
            if (lines.stream()
                    .anyMatch(line -> Arrays.stream(line.y()).distinct().count() > 1)) {
                charts.add(new Chart(
                        ProbeCharts.PATHS,
                        new Chart.Quantity("time", "s"),
                        new Chart.Quantity(column, column.length() == 1 ? "m" : "K"),
                        false,
                        lines));
            }
        }
        return charts;
    }
}
