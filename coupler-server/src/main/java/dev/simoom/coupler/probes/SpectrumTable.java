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
import java.util.Arrays;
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
        headline = Double.isNaN(main[peak])
                ? "no spectrum, because the series has empty fields (use average to leave them out)"
                : main[peak] == 0
                        ? "it does not fluctuate"
                        : "its spectrum peaks at " + Mean.rounded(spectrum.frequency(peak), 3) + " Hz, in steps of "
                                + Mean.rounded(spectrum.frequency(0), 2) + " Hz";
    }

    /** The rows in the window. An extra row at its start, or at the end of the run, is left out to keep the spacing even. */
    private int[] evenRows(double[] all) {
        int[] rows = IntStream.range(0, all.length)
                .filter(row -> !times.averages() || times.covers(all[row]))
                .toArray();
        if (rows.length < Spectrum.SHORTEST) {
            return rows;
        }
        double[] at = pick(all, rows);
        int last = at.length - 1;
        double shortest = (1 - 1e-6) * (at[last - 1] - at[1]) / (last - 2);
        return Arrays.copyOfRange(
                rows, at[1] - at[0] < shortest ? 1 : 0, at[last] - at[last - 1] < shortest ? last : last + 1);
    }

    private static double[] pick(double[] values, int[] rows) {
        return IntStream.of(rows).mapToDouble(row -> values[row]).toArray();
    }
}
