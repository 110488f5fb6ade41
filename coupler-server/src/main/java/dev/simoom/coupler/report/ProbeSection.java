package dev.simoom.coupler.report;

import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.Value;
import dev.simoom.core.probes.Column;
import dev.simoom.core.spec.ProbeReader;
import dev.simoom.core.spec.probes.Measured;
import dev.simoom.core.spec.probes.ProbeType;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.coupler.results.Units;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One probe's part of a report: its plots, and its comparison with measurements. */
final class ProbeSection {
    private ProbeSection() {}

    static void add(Page page, Value probe, ResultTable table) {
        ProbeType type = ProbeReader.typeOf(probe);
        page.subheading(probe.get("name").text() + " (" + type.word() + ")");
        Optional<Measured> measured = ProbeReader.measuredOf(probe);
        Optional<Measured> usable = measured.filter(data -> table.columns().contains(data.column()));
        for (String column : table.columns()) {
            Optional<Measured> beside = usable.filter(data -> data.column().equals(column));
            boolean plotted = type.columns().stream()
                    .anyMatch(declared -> declared.plotted() && declared.name().equals(column));
            if (plotted || beside.isPresent()) {
                page.plot(plot(type, table, column, beside));
            }
        }
        if (usable.isPresent()) {
            compare(page, type, table, usable.get());
        } else {
            measured.ifPresent(data -> page.paragraph("The measured column '" + data.column()
                    + "' is not in this table. " + Spelling.suggest(data.column(), table.columns())));
        }
    }

    private static Plot plot(ProbeType type, ResultTable table, String column, Optional<Measured> measured) {
        double[] x = table.column(table.abscissa());
        Plot plot =
                new Plot(Units.label(table.abscissa()), label(type, column)).line("simulated", x, table.column(column));
        measured.ifPresent(
                data -> plot.points("measured", array(data.at()), array(data.values()), array(data.errors())));
        if (table.columns().contains(column + "_mean")) {
            plot.line("mean so far", x, table.column(column + "_mean"));
        }
        return plot;
    }

    private static void compare(Page page, ProbeType type, ResultTable table, Measured data) {
        double[] measured = array(data.values());
        double[] simulated = data.at().stream()
                .mapToDouble(at -> table.at(data.column(), at))
                .toArray();
        page.plot(new Plot("measured " + label(type, data.column()), "simulated " + label(type, data.column()))
                .line("parity", measured, measured)
                .points(data.column(), measured, simulated, array(data.errors())));
        Parity parity = Parity.of(measured, simulated);
        page.paragraph("Parity slope " + Page.number(parity.slope()) + ", R\u00b2 " + Page.number(parity.rSquared())
                + ", over " + parity.points() + " of " + measured.length + " points."
                + (data.source().isEmpty() ? "" : " Measured by: " + data.source()));
        page.table(
                List.of(Units.label(table.abscissa()), "measured", "error", "simulated"),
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

    private static String label(ProbeType type, String column) {
        return Units.label(column, type.column(column).map(Column::unit).orElseGet(() -> Units.of(column)));
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
