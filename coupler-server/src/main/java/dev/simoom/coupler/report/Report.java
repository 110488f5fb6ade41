package dev.simoom.coupler.report;

import dev.simoom.core.frames.StoredFrame;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Value;
import dev.simoom.coupler.monitor.StoredScene;
import dev.simoom.coupler.results.History;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.results.StoredWarnings;
import dev.simoom.coupler.results.Summary;
import dev.simoom.coupler.results.Units;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** report.html: a run's outcome, warnings and probes; then its last frame, history, balances, inputs and counts. */
public final class Report {
    public static final String FILE = "report.html";

    private static final int PLOTTED_ROWS = 1000;
    private static final List<String> COUNTS =
            List.of("status", "time", "coupling_steps", "dem_steps", "dem_step", "wall_seconds", "recoveries");

    private final Path run;
    private final Document input;
    private final Value summary;
    private final Page page;

    private Report(Path run) {
        this.run = run;
        if (!Files.exists(run.resolve(Summary.FILE))) {
            throw new InputException(run + " is not a run's folder: it has no summary.json.");
        }
        summary = Summary.read(run);
        input = Document.read(run.resolve(RunFolder.CASE));
        page = new Page("Simoom run: " + run.toAbsolutePath().normalize().getFileName());
    }

    /** From the files in a run's folder. The run may have failed, or still be going. */
    public static String html(Path run) {
        Report report = new Report(run);
        report.outcome();
        report.warnings();
        report.probes();
        report.picture();
        report.history();
        report.accounts();
        report.page.heading("Inputs");
        report.page.folded(RunFolder.CASE, report.input.toYaml());
        report.counts();
        return report.page.finish();
    }

    private void outcome() {
        String when = summary.get("time").isPresent() ? " at t = " + shown(summary.get("time")) + " s" : "";
        switch (summary.get("status").text()) {
            case "completed" -> page.note("The run completed" + when + ".");
            case "stopped" -> page.warning("The run was stopped" + when + ", before its end.");
            case "failed" -> page.warning("The run failed" + when + ": " + shown(summary.get("error")));
            default -> page.warning("The run is still going. This is what it has written so far.");
        }
    }

    private void counts() {
        page.heading("Counts and digest");
        page.table(
                List.of(),
                Stream.concat(COUNTS.stream(), Stream.of("particles", "parcels", "versions", "state_digest"))
                        .filter(key -> summary.get(key).isPresent())
                        .map(key -> List.of(Units.label(key), shown(summary.get(key))))
                        .toList());
    }

    private void warnings() {
        List<String> warnings = StoredWarnings.in(summary);
        if (!warnings.isEmpty()) {
            page.heading("Warnings");
            warnings.forEach(page::warning);
        }
    }

    private void picture() {
        page.heading("Last frame");
        try {
            FramePicture.add(
                    page,
                    StoredFrame.last(run),
                    new StoredScene(run),
                    input.root().get("heat").isPresent());
        } catch (InputException e) {
            page.note("There is no picture: " + e.getMessage());
        }
    }

    private void probes() {
        List<ProbeSection> probes = input.root().get("probes").list().stream()
                .map(probe -> new ProbeSection(run, probe))
                .toList();
        if (!probes.isEmpty()) {
            page.heading("Probes");
            page.table(
                    ProbeSection.HEADER,
                    probes.stream().flatMap(probe -> probe.results().stream()).toList());
            probes.forEach(probe -> probe.addPlots(page));
        }
    }

    /** A vector's three columns share a plot. A column that never changes gets none, and is named unless it is zero. */
    private void history() {
        if (!Files.exists(run.resolve(History.FILE))) {
            return;
        }
        ResultTable table = ResultTable.read(run.resolve(History.FILE), PLOTTED_ROWS);
        Map<String, List<String>> varying = new LinkedHashMap<>();
        List<String> constants = new ArrayList<>();
        for (String column : table.columns().subList(1, table.columns().size())) {
            DoubleSummaryStatistics values =
                    Arrays.stream(table.column(column)).filter(Double::isFinite).summaryStatistics();
            if (values.getMin() < values.getMax()) {
                varying.computeIfAbsent(column.replaceFirst("_[xyz]$", ""), quantity -> new ArrayList<>())
                        .add(column);
            } else if (values.getCount() > 0 && values.getMax() != 0) {
                constants.add(Units.label(column) + " " + Page.number(values.getMax()));
            }
        }
        page.heading("History");
        varying.forEach((quantity, columns) -> {
            // A single line has no legend, so its axis names the component.
            String name = columns.size() == 1 ? columns.get(0) : quantity;
            Plot plot = new Plot(Units.label("time"), Units.label(name, Units.of(quantity)));
            columns.forEach(
                    column -> plot.line(column.substring(column.length() - 1), table.column(0), table.column(column)));
            page.plot(plot);
        });
        if (!constants.isEmpty()) {
            page.note("Constant: " + String.join(", ", constants) + ".");
        }
    }

    private void accounts() {
        summary.mapping().forEach((key, section) -> {
            if (key.endsWith("_balance") && section.isMapping()) {
                page.heading(Character.toUpperCase(key.charAt(0))
                        + key.substring(1).replace('_', ' ')
                        + (key.startsWith("momentum") ? " (kg m/s)" : " (J)"));
                page.table(
                        List.of(),
                        section.mapping().entrySet().stream()
                                .map(entry -> List.of(entry.getKey().replace('_', ' '), shown(entry.getValue())))
                                .toList());
            }
        });
        if (summary.get("seconds_by_phase").isMapping()) {
            Map<String, Double> phases = new LinkedHashMap<>();
            summary.get("seconds_by_phase")
                    .mapping()
                    .forEach((phase, seconds) -> phases.put(phase, seconds.number(Dimension.NONE)));
            double total =
                    phases.values().stream().mapToDouble(Double::doubleValue).sum();
            page.heading("Time by phase");
            page.table(
                    List.of("phase", "seconds", "share", ""),
                    phases.entrySet().stream()
                            .map(phase -> List.of(
                                    phase.getKey(),
                                    Page.number(phase.getValue()),
                                    Math.round(100 * phase.getValue() / total) + "%",
                                    "\u2588".repeat((int) Math.round(30 * phase.getValue() / total))))
                            .toList());
        }
    }

    private static String shown(Value value) {
        if (value.isMapping()) {
            return value.mapping().entrySet().stream()
                    .map(entry -> entry.getKey().replace('_', ' ') + " " + shown(entry.getValue()))
                    .collect(Collectors.joining(", "));
        } else if (value.isList()) {
            return value.list().stream().map(Report::shown).collect(Collectors.joining(", ", "[", "]"));
        } else if (!value.isPresent()) {
            return "none";
        }
        return value.text().matches("-?\\d+\\.\\d+(E-?\\d+)?")
                ? Page.number(Double.parseDouble(value.text()))
                : value.text();
    }
}
