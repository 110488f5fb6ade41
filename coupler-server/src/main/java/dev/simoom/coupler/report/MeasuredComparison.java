package dev.simoom.coupler.report;

import dev.simoom.core.spec.probes.Measured;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.coupler.results.Units;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Compares a column of a probe's table with the measured data that the case gives. */
final class MeasuredComparison {
    private final Measured data;
    private final String abscissa;
    private final double[] measured;
    private final double[] simulated;

    /** @param table with all its rows */
    MeasuredComparison(Measured data, ResultTable table) {
        this.data = data;
        abscissa = table.abscissa();
        measured = array(data.values());
        simulated = data.at().stream()
                .mapToDouble(at -> table.at(data.column(), at))
                .toArray();
    }

    String column() {
        return data.column();
    }

    void addTo(Plot plot) {
        plot.points("measured", array(data.at()), measured, array(data.errors()));
    }

    String inWords() {
        Parity parity = Parity.of(measured, simulated);
        return "Parity slope " + Page.number(parity.slope()) + ", R\u00b2 " + Page.number(parity.rSquared()) + ", over "
                + parity.points() + " of " + measured.length + " points.";
    }

    /** @param label the column's name and unit */
    void addTo(Page page, String label) {
        if (DoubleStream.of(simulated).anyMatch(Double::isFinite)) {
            page.plot(new Plot("measured " + label, "simulated " + label)
                    .line("parity", measured, measured)
                    .points(data.column(), measured, simulated, array(data.errors())));
        }
        page.paragraph(inWords() + (data.source().isEmpty() ? "" : " Measured by: " + data.source()));
        page.table(
                List.of(Units.label(abscissa), "measured", "error", "simulated"),
                IntStream.range(0, measured.length)
                        .mapToObj(i -> DoubleStream.of(
                                        data.at().get(i),
                                        measured[i],
                                        data.errors().get(i),
                                        simulated[i])
                                .mapToObj(Page::number)
                                .toList())
                        .toList());
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
