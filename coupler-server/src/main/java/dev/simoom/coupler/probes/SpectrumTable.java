package dev.simoom.coupler.probes;

import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Mean;
import dev.simoom.core.probes.Spectrum;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.Decimals;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.coupler.results.RunFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The spectrum of a series. It is computed from the series' file, so it needs no state in a checkpoint. */
final class SpectrumTable {
    private final ProbeSpec probe;
    private final SampleTimes times;
    private final RunFolder folder;
    private final List<Column> columns;
    private String headline = "";

    /** @param columns the main one first */
    SpectrumTable(ProbeSpec probe, SampleTimes times, RunFolder folder, List<Column> columns) {
        this.probe = probe;
        this.times = times;
        this.folder = folder;
        this.columns = columns;
    }

    void write() {
        StringBuilder text = new StringBuilder(ProbeTable.header("frequency", columns));
        headline = "too few samples for a spectrum";
        ResultTable.salvage(folder.path().resolve(RunFolder.probeFile(probe.name())), Integer.MAX_VALUE)
                .ifPresent(series -> addRows(series, text));
        folder.write(RunFolder.probeFile(probe.name() + ".spectrum"), text.toString());
    }

    String headline() {
        return headline;
    }

    private void addRows(ResultTable series, StringBuilder text) {
        double[] all = series.column(0);
        int[] rows = evenRows(all);
        if (rows.length < Spectrum.SHORTEST) {
            return;
        }
        Spectrum spectrum =
                new Spectrum(pick(all, rows), probe.spectrum().orElseThrow().segment());
        List<double[]> densities = columns.stream()
                .map(column -> spectrum.density(pick(series.column(column.name()), rows)))
                .toList();
        double[] main = densities.get(0);
        int peak = 0;
        for (int at = 0; at < spectrum.size(); at++) {
            List<Double> row = new ArrayList<>(
                    List.of(ProbeTable.tidy(spectrum.frequency(at), 12).doubleValue()));
            for (double[] density : densities) {
                row.add(density[at]);
            }
            text.append(Decimals.row(row)).append('\n');
            peak = main[at] > main[peak] ? at : peak;
        }
        headline = describe(spectrum, peak, main[peak]);
    }

    private static String describe(Spectrum spectrum, int peak, double density) {
        String step = Mean.rounded(spectrum.frequency(0), 2) + " Hz";
        if (Double.isNaN(density)) {
            return "no spectrum, because the series has empty fields (use average to leave them out)";
        } else if (density == 0) {
            return "it does not fluctuate";
        }
        return peak == 0
                ? "its spectrum has no peak above the lowest frequency, " + step + " (use a longer run or segment)"
                : "its spectrum peaks at " + Mean.rounded(spectrum.frequency(peak), 3) + " Hz, in steps of " + step;
    }

    /** The rows in the window, without the extra ones at its start and where a run ended. Those would make the spacing uneven. */
    private int[] evenRows(double[] all) {
        int[] rows = IntStream.range(0, all.length)
                .filter(row -> !times.averages() || times.covers(all[row]))
                .toArray();
        if (rows.length < Spectrum.SHORTEST) {
            return rows;
        }
        double[] at = pick(all, rows);
        int last = at.length - 1;
        double usual = IntStream.range(0, last)
                .mapToDouble(k -> at[k + 1] - at[k])
                .sorted()
                .toArray()[last / 2];
        return IntStream.rangeClosed(0, last)
                .filter(k -> at[Math.min(last, k + 1)] - at[Math.max(0, k - 1)]
                        > usual * (k == 0 || k == last ? 1 - 1e-6 : 1 + 1e-6))
                .map(k -> rows[k])
                .toArray();
    }

    private static double[] pick(double[] values, int[] rows) {
        return IntStream.of(rows).mapToDouble(row -> values[row]).toArray();
    }
}
