package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.ReceiverHeat;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The table of a receiver probe. It counts whole thermal steps, since only those have their sunlight. */
final class ReceiverTable extends TimeTable {
    private final List<Column> shares;

    private final Case spec;

    /** In the current thermal step: the heat behind each column (J), and then the time. */
    private final double[] current;

    /** The same for the thermal steps since the last row. */
    private final double[] recent;

    /** The fractions in the last row. */
    private final double[] latest;

    ReceiverTable(ProbeSpec probe, SampleTimes times, RunFolder folder, Case spec) {
        super(probe, times, folder, plotted(probe));
        this.spec = spec;
        shares = plotted(probe);
        recent = new double[probe.type().columns().size() + 1];
        current = recent.clone();
        latest = new double[shares.size()];
    }

    private static List<Column> plotted(ProbeSpec probe) {
        return probe.type().columns().stream().filter(Column::plotted).toList();
    }

    /** Takes the heat of the coupling step just done. */
    void add(long step, ReceiverHeat heat) {
        List<Double> amounts = heat.columns();
        int light = amounts.size() - 1;
        Arrays.setAll(
                current,
                at -> current[at]
                        + (at <= light ? amounts.get(at) : times.schedule().duration(step - 1)));
        if (spec.thermalStep(step - 1).isEmpty()) {
            return;
        }
        for (int column = 0; column < shares.size() && times.spansWindow(step); column++) {
            means.get(column).add(current[column], current[light]);
        }
        Arrays.setAll(recent, at -> recent[at] + current[at]);
        Arrays.fill(current, 0);
        long first = step - (step - 1) % spec.heat().orElseThrow().stride();
        if (times.isLast(step) || LongStream.rangeClosed(first, step).anyMatch(times::isRegular)) {
            appendRow(step, light);
        }
    }

    private void appendRow(long step, int light) {
        List<Double> row = new ArrayList<>();
        IntStream.range(0, light)
                .forEach(column -> row.add(recent[light] > 0 ? recent[column] / recent[light] : Double.NaN));
        row.add(recent[light] / recent[light + 1]);
        append(step, row);
        Arrays.setAll(latest, row::get);
        Arrays.fill(recent, 0);
    }

    @Override
    public void save(LongArrayList words) {
        super.save(words);
        for (double[] values : List.of(current, recent, latest)) {
            Arrays.stream(values).mapToLong(Double::doubleToLongBits).forEach(words::add);
        }
    }

    @Override
    public void restore(LongBuffer words) {
        super.restore(words);
        for (double[] values : List.of(current, recent, latest)) {
            Arrays.setAll(values, at -> Double.longBitsToDouble(words.get()));
        }
    }

    @Override
    String figures() {
        boolean averaged = mean.weight() > 0;
        if (!averaged && (latest().isEmpty() || Double.isNaN(latest[0]))) {
            return super.figures();
        }
        return IntStream.range(1, shares.size())
                .mapToObj(column -> String.format(
                        Locale.ROOT,
                        "%s %.4f",
                        shares.get(column).name().replace('_', ' '),
                        averaged ? means.get(column).value() : latest[column]))
                .collect(Collectors.joining(", ", super.figures() + "; ", ""));
    }
}
