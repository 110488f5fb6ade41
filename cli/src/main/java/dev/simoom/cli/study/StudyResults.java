package dev.simoom.cli.study;

import dev.simoom.coupler.report.Page;
import dev.simoom.coupler.report.Plot;
import dev.simoom.coupler.report.Report;
import dev.simoom.coupler.results.AtomicFiles;
import dev.simoom.coupler.results.Decimals;
import dev.simoom.coupler.results.StoredWarnings;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects a study's samples into its two tables and its report. */
public final class StudyResults {
    private static final int INPUTS_PLOTTED = 6;
    private static final int CONVERGENCE_POINTS = 32;

    private final Study study;
    private final StudyFolder folder;
    private final List<StudyFolder.Status> statuses;
    /** By response, then sample. NaN where there is no value. */
    private final double[][] responses;
    /** By sample. */
    private final List<List<String>> warnings;

    public StudyResults(Study study, StudyFolder folder) {
        this.study = study;
        this.folder = folder;
        statuses = IntStream.range(0, study.samples()).mapToObj(folder::status).toList();
        warnings = IntStream.range(0, study.samples())
                .mapToObj(sample -> StoredWarnings.ofRun(folder.run(sample)))
                .toList();
        responses = study.responses().stream()
                .map(response -> IntStream.range(0, study.samples())
                        .mapToDouble(sample -> statuses.get(sample) == StudyFolder.Status.COMPLETED
                                ? response.of(folder.run(sample))
                                : Double.NaN)
                        .toArray())
                .toArray(double[][]::new);
    }

    public int count(StudyFolder.Status status) {
        return Collections.frequency(statuses, status);
    }

    public String tally() {
        long warned = warnings.stream().filter(some -> !some.isEmpty()).count();
        return count(StudyFolder.Status.COMPLETED) + " of " + study.samples() + " samples completed, "
                + count(StudyFolder.Status.FAILED) + " failed, " + count(StudyFolder.Status.PENDING) + " still to run."
                + (warned > 0 ? " " + warned + " gave warnings, which the report lists." : "");
    }

    public void write() {
        Page page = new Page(
                "Simoom study: " + folder.root().toAbsolutePath().normalize().getFileName());
        page.paragraph(tally());
        addWarnings(page);
        page.note(
                "Brackets give 95% confidence intervals. An input whose interval spans zero has shown no effect, and one in twenty without any effect will seem to have one.");
        List<List<String>> coefficients = new ArrayList<>();
        coefficients.add(List.of(
                "response",
                "input",
                "samples",
                "pearson",
                "pearson_low",
                "pearson_high",
                "spearman",
                "spearman_low",
                "spearman_high"));
        for (int r = 0; r < responses.length; r++) {
            addResponse(r, page, coefficients);
        }
        page.heading("Samples");
        List<List<String>> shown = samples(Page::number);
        page.table(shown.get(0), shown.subList(1, shown.size()));
        AtomicFiles.write(folder.root().resolve("samples.csv"), csv(samples(StudyResults::field)));
        AtomicFiles.write(folder.root().resolve("correlations.csv"), csv(coefficients));
        AtomicFiles.write(folder.root().resolve(Report.FILE), page.finish());
    }

    private void addWarnings(Page page) {
        Map<String, List<String>> samples = new LinkedHashMap<>();
        for (int sample = 0; sample < study.samples(); sample++) {
            for (String warning : warnings.get(sample)) {
                samples.computeIfAbsent(warning, unused -> new ArrayList<>()).add(Integer.toString(sample));
            }
        }
        if (!samples.isEmpty()) {
            page.heading("Warnings");
            samples.forEach((warning, numbers) -> page.paragraph(
                    (numbers.size() == study.samples() ? "All samples" : "In sample " + String.join(", ", numbers))
                            + ": " + warning));
        }
    }

    /** An input and a response in the samples that have both, in sample order. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Pairs(String input, double[] x, double[] y) {
        double strength() {
            double value = Correlation.pearson(x, y).value();
            return Double.isNaN(value) ? -1 : Math.abs(value);
        }
    }

    private void addResponse(int r, Page page, List<List<String>> coefficients) {
        String name = study.responses().get(r).name();
        List<Pairs> all = study.inputs().stream()
                .map(input -> pairs(input, responses[r]))
                .sorted(Comparator.comparingDouble(Pairs::strength).reversed())
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (Pairs pairs : all) {
            Correlation pearson = Correlation.pearson(pairs.x, pairs.y);
            Correlation spearman = Correlation.spearman(pairs.x, pairs.y);
            rows.add(List.of(pairs.input, pearson.toString(), spearman.toString()));
            Stream<String> numbers = Stream.of(pearson, spearman)
                    .flatMap(c -> Stream.of(c.value(), c.low(), c.high()))
                    .map(StudyResults::field);
            coefficients.add(Stream.concat(Stream.of(name, pairs.input, Integer.toString(pairs.x.length)), numbers)
                    .toList());
        }
        page.heading(name);
        List<Pairs> strongest = all.stream()
                .filter(pairs -> pairs.strength() >= 0)
                .limit(INPUTS_PLOTTED)
                .toList();
        if (!strongest.isEmpty()) {
            page.plot(convergence(strongest, "Pearson coefficient", Correlation::pearson));
            page.plot(convergence(strongest, "Spearman coefficient", Correlation::spearman));
            Pairs top = strongest.get(0);
            page.plot(new Plot(top.input, name).points(name, top.x, top.y, new double[top.x.length]));
        }
        page.table(List.of("input", "Pearson", "Spearman"), rows);
    }

    private static Plot convergence(
            List<Pairs> inputs, String label, BiFunction<double[], double[], Correlation> coefficient) {
        Plot plot = new Plot("samples", label);
        for (Pairs pairs : inputs) {
            int extra = pairs.x.length - Correlation.LEAST_PAIRS;
            int[] counts = IntStream.rangeClosed(0, CONVERGENCE_POINTS)
                    .map(k -> Correlation.LEAST_PAIRS + extra * k / CONVERGENCE_POINTS)
                    .distinct()
                    .toArray();
            plot.line(
                    pairs.input,
                    Arrays.stream(counts).asDoubleStream().toArray(),
                    Arrays.stream(counts)
                            .mapToDouble(n -> coefficient
                                    .apply(Arrays.copyOf(pairs.x, n), Arrays.copyOf(pairs.y, n))
                                    .value())
                            .toArray());
        }
        return plot;
    }

    private Pairs pairs(Study.Input input, double[] response) {
        double[] x = IntStream.range(0, study.samples())
                .mapToDouble(sample -> number(input.value().apply(sample)))
                .toArray();
        int[] both = IntStream.range(0, x.length)
                .filter(sample -> Double.isFinite(x[sample]) && Double.isFinite(response[sample]))
                .toArray();
        return new Pairs(
                input.name(),
                Arrays.stream(both).mapToDouble(s -> x[s]).toArray(),
                Arrays.stream(both).mapToDouble(s -> response[s]).toArray());
    }

    /** The header, then a row for each sample. */
    private List<List<String>> samples(DoubleFunction<String> format) {
        List<String> header = new ArrayList<>(List.of("sample", "status"));
        study.inputs().forEach(input -> header.add(input.name()));
        study.responses().forEach(response -> header.add(response.name()));
        header.add("error");
        header.add("warnings");
        List<List<String>> rows = new ArrayList<>(List.of(header));
        for (int sample = 0; sample < study.samples(); sample++) {
            List<String> row = new ArrayList<>(List.of(
                    Integer.toString(sample), statuses.get(sample).name().toLowerCase(Locale.ROOT)));
            for (Study.Input input : study.inputs()) {
                String value = input.value().apply(sample);
                row.add(Double.isNaN(number(value)) ? value : format.apply(number(value)));
            }
            for (double[] response : responses) {
                row.add(format.apply(response[sample]));
            }
            row.add(statuses.get(sample) == StudyFolder.Status.COMPLETED ? "" : folder.error(sample));
            row.add(Integer.toString(warnings.get(sample).size()));
            rows.add(row);
        }
        return rows;
    }

    private static double number(String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static String field(double value) {
        return Double.isFinite(value) ? Decimals.text(value) : "";
    }

    private static String csv(List<List<String>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(StudyResults::cell).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    /** Prefixes an apostrophe to text that a spreadsheet would treat as a formula. */
    static String cell(String text) {
        String safe = Double.isNaN(number(text)) && text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
        return safe.matches("[^,;\"\\t\\r\\n]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }
}
