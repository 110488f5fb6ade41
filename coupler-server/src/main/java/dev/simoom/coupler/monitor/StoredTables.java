package dev.simoom.coupler.monitor;

import dev.simoom.core.input.InputException;
import dev.simoom.core.probes.Column;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.probes.LatestReading;
import dev.simoom.coupler.results.Chart;
import dev.simoom.coupler.results.History;
import dev.simoom.coupler.results.ParticlePaths;
import dev.simoom.coupler.results.ProbeCharts;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.results.Units;
import dev.simoom.proto.v1.ChartLine;
import dev.simoom.proto.v1.ProbeChart;
import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.v1.Series;
import dev.simoom.proto.v1.StepStatistics;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A run folder's history and probe tables, as monitoring messages. Missing or damaged data is left out. */
final class StoredTables {

    private final RunHistory.Builder history = RunHistory.newBuilder();
    private final Map<String, Double> totals = new LinkedHashMap<>();
    private final Map<String, LatestReading> latest = new LinkedHashMap<>();

    StoredTables(Path folder, List<ProbeSpec> probes) {
        ResultTable.salvage(folder.resolve(History.FILE), DownsampledSeries.CAPACITY)
                .ifPresent(this::addTotals);
        for (ProbeSpec probe : probes) {
            Path file = folder.resolve(RunFolder.probeFile(probe.name()));
            if (probe.type().word().equals(ProbeCharts.PATHS)) {
                addPaths(probe, file);
            } else if (!probe.type().word().equals(ProbeCharts.FIELD)) {
                ResultTable.salvage(
                                file,
                                DownsampledSeries.CAPACITY,
                                probe.type().mainColumn().name())
                        .ifPresent(table -> addProbe(probe, table));
            }
        }
        history.addAllCharts(charts(folder, probes));
    }

    /** The charts of the small tables that a run rewrites at its checkpoints. */
    static List<ProbeChart> charts(Path folder, List<ProbeSpec> probes) {
        return probes.stream()
                .flatMap(probe -> ProbeCharts.of(folder, probe.name(), probe.type()).stream()
                        .map(chart -> message(probe, chart)))
                .toList();
    }

    RunHistory history() {
        return history.build();
    }

    StepStatistics last(RunStatus status) {
        return new Readings().of(status.getStep(), status.getTime(), status.getParticles(), totals, latest);
    }

    private void addTotals(ResultTable table) {
        for (int column = 1; column < table.columns().size(); column++) {
            String name = table.columns().get(column);
            Series.Builder series = series(table, column).setName(name).setUnit(Units.of(name));
            history.addTotals(series);
            totals.put(name, series.getValues(series.getValuesCount() - 1));
        }
    }

    /** A profile's second column is the position of its slabs. */
    private void addProbe(ProbeSpec probe, ResultTable table) {
        Column main = probe.type().mainColumn();
        int column = table.columns().indexOf(main.name());
        if (column < 0) {
            return;
        }
        if (table.isProfile()) {
            latest.put(
                    probe.name(),
                    new LatestReading(
                            table.column(0)[0],
                            main.quantity(),
                            main.unit(),
                            boxed(table.column(column)),
                            table.columns().get(1),
                            boxed(table.column(1))));
        } else {
            history.addProbes(series(table, column)
                    .setName(probe.name())
                    .setQuantity(main.quantity())
                    .setUnit(main.unit()));
        }
    }

    private void addPaths(ProbeSpec probe, Path file) {
        try {
            new ParticlePaths(file).charts().forEach(chart -> history.addCharts(message(probe, chart)));
        } catch (InputException e) {
            // It is left out, like any other table that is missing or damaged.
        }
    }

    private static ProbeChart message(ProbeSpec probe, Chart chart) {
        ProbeChart.Builder message = ProbeChart.newBuilder()
                .setProbe(probe.name())
                .setSubject(chart.subject())
                .setXName(chart.across().name())
                .setXUnit(chart.across().unit())
                .setYName(chart.up().name())
                .setYUnit(chart.up().unit())
                .setLogarithmic(chart.logarithmic());
        chart.lines()
                .forEach(line -> message.addLines(ChartLine.newBuilder()
                        .setLabel(line.label())
                        .addAllX(boxed(line.x()))
                        .addAllY(boxed(line.y()))));
        return message.build();
    }

    private static Series.Builder series(ResultTable table, int column) {
        return Series.newBuilder().addAllTimes(boxed(table.column(0))).addAllValues(boxed(table.column(column)));
    }

    private static List<Double> boxed(double[] values) {
        return DoubleStream.of(values).boxed().toList();
    }
}
