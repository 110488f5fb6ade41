package dev.simoom.cli.study;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.ResultTable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A number that a study takes from each run: a probe's column, or a key of summary.json. */
record Response(String name, Optional<String> probe, String key, Optional<Double> at, Origin origin) {
    static Response read(Value value, Case spec) {
        value.allow("name", "probe", "column", "at", "summary");
        if (value.oneOf("probe", "summary").equals("summary")) {
            String key = value.get("summary").text();
            return new Response(
                    value.get("name").or(key.replaceAll("\\W+", "_")).name(),
                    Optional.empty(),
                    key,
                    Optional.empty(),
                    value.origin());
        }
        String probe = value.get("probe")
                .choice(spec.probes().stream().map(ProbeSpec::name).toList());
        for (ProbeSpec named : spec.probes()) {
            Measure.Layout layout = named.measure().layout();
            if (named.name().equals(probe) && layout != Measure.Layout.TIMES && layout != Measure.Layout.SLABS) {
                throw value.get("probe")
                        .error("'" + probe + "' has type: " + named.type().word()
                                + ", whose table gives no single number. Use a time series or a profile.");
            }
        }
        return new Response(
                value.get("name").or(probe).name(),
                Optional.of(probe),
                value.get("column").name(),
                value.get("at").optional(at -> at.nonNegative(Dimension.NONE)),
                value.origin());
    }

    /** NaN if the run has no value there. */
    double of(Path run) {
        if (probe.isEmpty()) {
            Map<String, String> summary =
                    Document.read(run.resolve("summary.json")).flatten();
            String text = summary.get(key);
            if (text == null || !text.matches("-?\\d+(\\.\\d+)?(E-?\\d+)?")) {
                throw origin.error(
                        "summary.json has no number '" + key + "'. " + Spelling.suggest(key, summary.keySet()));
            }
            return Double.parseDouble(text);
        }
        ResultTable table = ResultTable.read(run.resolve("probes").resolve(probe.get() + ".csv"), Integer.MAX_VALUE);
        if (!table.columns().contains(key)) {
            throw origin.error("probe '" + probe.get() + "' has no column '" + key + "'. "
                    + Spelling.suggest(key, table.columns()));
        }
        double[] column = table.column(key);
        if (at.isEmpty() && table.isProfile() && column.length > 1) {
            throw origin.error("probe '" + probe.get() + "' is a profile. Give the distance along it as 'at'.");
        }
        return at.map(where -> table.at(key, where))
                .orElse(column.length == 0 ? Double.NaN : column[column.length - 1]);
    }
}
