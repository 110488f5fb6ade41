package dev.simoom.coupler.report;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.Value;
import dev.simoom.core.probes.Column;
import dev.simoom.core.spec.ProbeReader;
import dev.simoom.core.spec.probes.Measured;
import dev.simoom.core.spec.probes.ProbeType;
import dev.simoom.coupler.results.Chart;
import dev.simoom.coupler.results.ParticlePaths;
import dev.simoom.coupler.results.ProbeCharts;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.results.Units;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One probe's part of a report: its rows in the table of results, and its plots. */
final class ProbeSection {
    static final List<String> HEADER = List.of("probe", "quantity", "result", "");

    private static final int PLOTTED_ROWS = 1000;

    private final String name;
    private final ProbeType type;
    private final Value average;
    private final Path file;
    private final List<List<String>> results = new ArrayList<>();
    private final List<Consumer<Page>> drawings = new ArrayList<>();

    ProbeSection(Path run, Value probe) {
        name = probe.get("name").name();
        type = ProbeReader.typeOf(probe);
        average = probe.get("average");
        file = run.resolve(RunFolder.probeFile(name));
        if (Files.exists(file)) {
            switch (type.word()) {
                case ProbeCharts.FIELD -> readField();
                case ProbeCharts.PATHS -> readPaths();
                default -> readTable(ProbeReader.measuredOf(probe));
            }
            ProbeCharts.of(run, name, type).forEach(this::addChart);
        }
        if (results.isEmpty()) {
            addResult(
                    type.word(),
                    "none",
                    "no samples" + averageStart().map(start -> ": " + start).orElse(""));
        }
    }

    /** Rows under {@link #HEADER}. */
    List<List<String>> results() {
        return results;
    }

    boolean hasPlots() {
        return !drawings.isEmpty();
    }

    void addPlots(Page page) {
        if (hasPlots()) {
            String title = name.equals(type.word()) ? name : name + " (" + type.word() + ")";
            page.group(title, () -> drawings.forEach(drawing -> drawing.accept(page)));
        }
    }

    private void readField() {
        FieldPicture field = new FieldPicture(file);
        if (!field.isEmpty()) {
            addResult("averaged fields", field.cells(), "in probes/" + name + ".csv and .vti");
            drawings.add(page -> field.addTo(page, type));
        }
    }

    private void readPaths() {
        ParticlePaths paths = new ParticlePaths(file);
        if (paths.count() > 0) {
            addResult("paths", paths.count() + " plotted", "all are in probes/" + name + ".csv");
            paths.charts().forEach(this::addChart);
        }
    }

    private void readTable(Optional<Measured> measured) {
        ResultTable table = ResultTable.read(file, measured.isPresent() ? Integer.MAX_VALUE : PLOTTED_ROWS);
        if (table.column(0).length == 0) {
            return;
        }
        Optional<MeasuredComparison> comparison = measured.filter(
                        data -> table.columns().contains(data.column()))
                .map(data -> new MeasuredComparison(data, table));
        for (String column : table.columns()) {
            Optional<MeasuredComparison> beside =
                    comparison.filter(data -> data.column().equals(column));
            if (beside.isPresent() || isPlotted(column)) {
                boolean complete = table.isProfile()
                        || (table.column(0).length < PLOTTED_ROWS / 2
                                && Arrays.stream(table.column(column)).allMatch(Double::isFinite));
                addColumn(column, complete ? table : ResultTable.read(file, PLOTTED_ROWS, column), table, beside);
            }
        }
        if (comparison.isPresent()) {
            addResult(
                    label(comparison.get().column()) + " against measurements",
                    "",
                    comparison.get().inWords());
            drawings.add(
                    page -> comparison.get().addTo(page, label(comparison.get().column())));
        } else {
            measured.ifPresent(data -> drawings.add(page -> page.paragraph("The measured column '" + data.column()
                    + "' is not in this table. " + Spelling.suggest(data.column(), table.columns()))));
        }
    }

    /**
     * @param known of a series, the rows that have a value in this column
     * @param whole ends with the table's last row
     */
    private void addColumn(String column, ResultTable known, ResultTable whole, Optional<MeasuredComparison> measured) {
        double[] x = known.column(known.abscissa());
        double[] y = known.column(column);
        if (Arrays.stream(y).noneMatch(Double::isFinite)) {
            addResult(label(column), "none", "no sample had anything to measure");
            return;
        }
        Plot plot = new Plot(abscissaLabel(known), label(column));
        if (known.isProfile()) {
            plot.line("simulated", x, y, optional(known, column + "_error"));
            addProfileResult(column, known);
        } else {
            plot.line("simulated", x, y);
            if (known.columns().contains(column + "_mean")) {
                plot.line("mean so far", x, known.column(column + "_mean"));
            }
            addSeriesResult(column, x[x.length - 1], y[y.length - 1], whole);
        }
        measured.ifPresent(data -> data.addTo(plot));
        if (measured.isPresent() || Arrays.stream(y).anyMatch(value -> Math.abs(value) > 0)) {
            drawings.add(page -> page.plot(plot));
        }
    }

    /** A profile's distance may count downwards, so the label says from where. */
    private static String abscissaLabel(ResultTable table) {
        if (!table.isProfile() || table.column(1).length < 2) {
            return Units.label(table.abscissa());
        }
        double[] position = table.column(1);
        double sign = Math.signum(position[1] - position[0]);
        double start = position[0] - sign * table.column(table.abscissa())[0];
        // Subtracting leaves round-off where the start is zero.
        start = Math.abs(start) < 1e-9 * Math.abs(position[0]) ? 0 : start;
        String coordinate = table.columns().get(1);
        return "distance " + (!coordinate.equals("z") ? "from " : sign < 0 ? "below " : "above ") + coordinate + " = "
                + Page.number(start) + " (m)";
    }

    private void addProfileResult(String column, ResultTable table) {
        DoubleSummaryStatistics values =
                Arrays.stream(table.column(column)).filter(Double::isFinite).summaryStatistics();
        double time = table.column(0)[0];
        addResult(
                label(column),
                Page.number(values.getMin()) + (values.getCount() > 1 ? " to " + Page.number(values.getMax()) : ""),
                "profile, " + (average.isPresent() ? window(time) : "at t = " + Page.number(time) + " s"));
    }

    private void addSeriesResult(String column, double time, double value, ResultTable whole) {
        double mean = last(optional(whole, column + "_mean"));
        double error = last(optional(whole, column + "_error"));
        if (Double.isFinite(mean)) {
            addResult(
                    label(column),
                    Page.number(mean) + (Double.isFinite(error) ? " \u00b1 " + Page.number(error, 2) : ""),
                    window(last(whole.column(0))));
        } else {
            boolean waiting = whole.columns().contains(column + "_mean");
            addResult(
                    label(column),
                    Page.number(value),
                    "last sample, at t = " + Page.number(time) + " s"
                            + averageStart()
                                    .filter(start -> waiting)
                                    .map(start -> "; no mean yet: " + start)
                                    .orElse(""));
        }
    }

    private void addChart(Chart chart) {
        Chart.Line line = chart.lines().get(0);
        if (chart.up().name().equals(ProbeCharts.DENSITY)) {
            double moment = IntStream.range(0, line.x().length)
                    .mapToDouble(bin -> line.x()[bin] * line.y()[bin])
                    .sum();
            addResult(
                    chart.across().label(),
                    Page.number(moment / Arrays.stream(line.y()).sum()),
                    "mean of the binned distribution");
        } else if (chart.subject().equals(ProbeCharts.SPECTRUM)) {
            int peak = IntStream.range(0, line.x().length)
                    .boxed()
                    .max(Comparator.comparingDouble(row -> line.y()[row]))
                    .orElseThrow();
            addResult(
                    "dominant frequency (Hz)",
                    Page.number(line.x()[peak]),
                    "the peak of the " + chart.up().name().replace('_', ' '));
        }
        drawings.add(page -> page.plot(Plot.of(chart)));
    }

    private void addResult(String quantity, String result, String remark) {
        results.add(List.of(results.isEmpty() ? name : "", quantity, result, remark));
    }

    private String window(double lastSample) {
        double end = average.get("to").isPresent() ? average.get("to").number(Dimension.TIME) : lastSample;
        return "mean from t = " + Page.number(start()) + " to " + Page.number(Math.min(end, lastSample)) + " s";
    }

    private Optional<String> averageStart() {
        return average.isPresent()
                ? Optional.of("the average starts at t = " + Page.number(start()) + " s")
                : Optional.empty();
    }

    private double start() {
        return average.get("from").isPresent() ? average.get("from").number(Dimension.TIME) : 0;
    }

    private boolean isPlotted(String column) {
        return type.columns().stream()
                .anyMatch(declared -> declared.plotted() && declared.name().equals(column));
    }

    private String label(String column) {
        return Units.label(column, type.column(column).map(Column::unit).orElseGet(() -> Units.of(column)));
    }

    private static double[] optional(ResultTable table, String column) {
        return table.columns().contains(column) ? table.column(column) : new double[0];
    }

    private static double last(double[] values) {
        return values.length == 0 ? Double.NaN : values[values.length - 1];
    }
}
