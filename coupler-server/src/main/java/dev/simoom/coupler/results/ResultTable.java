package dev.simoom.coupler.results;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run's history or a probe's table, read back. For a profile, it keeps only the last sample. Empty fields are NaN.
 */
public final class ResultTable {
    private static final String DISTANCE = "distance";

    private final List<String> columns;
    private final List<double[]> rows;

    private ResultTable(List<String> columns, List<double[]> rows) {
        this.columns = columns;
        this.rows = rows;
    }

    /** Chooses the lines to parse, given the names of the columns. Parsing is the slow part. */
    private interface Picker {
        List<String> pick(List<String> columns, Stream<String> lines);
    }

    /**
     * Reads a table, and throws if it is damaged.
     *
     * @param most a longer series is downsampled to about this many rows, including its last
     */
    public static ResultTable read(Path file, int most) {
        return read(file, most, "");
    }

    /** Of a series, it reads only the rows with a value in this column, so that downsampling spares a sparse one. */
    public static ResultTable read(Path file, int most, String column) {
        return strictly(file, forPlot(most, column));
    }

    /** The rows whose lines pass a test, in a table of any layout. Each line is tested once, in order. */
    public static ResultTable select(Path file, Predicate<String> wanted) {
        return strictly(file, (columns, lines) -> lines.filter(wanted).toList());
    }

    /** Like {@link #read}, but it leaves out damaged rows. Absent if there is no file, or nothing in it to show. */
    public static Optional<ResultTable> salvage(Path file, int most) {
        return salvage(file, most, "");
    }

    public static Optional<ResultTable> salvage(Path file, int most, String column) {
        try {
            return Optional.of(load(file, forPlot(most, column), ResultTable::rowIfWhole))
                    .filter(table -> table.columns.size() > 1 && !table.rows.isEmpty());
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    /** One field of a line, counted from 0. Empty if the line is too short. */
    public static String field(String line, int index) {
        int start = 0;
        for (int skipped = 0; skipped < index; skipped++) {
            start = line.indexOf(',', start) + 1;
            if (start == 0) {
                return "";
            }
        }
        int end = line.indexOf(',', start);
        return line.substring(start, end < 0 ? line.length() : end);
    }

    public List<String> columns() {
        return columns;
    }

    public boolean isProfile() {
        return columns.contains(DISTANCE);
    }

    /** The name of the independent variable's column: distance or time. */
    public String abscissa() {
        return isProfile() ? DISTANCE : columns.get(0);
    }

    public double[] column(String name) {
        return column(columns.indexOf(name));
    }

    public double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** The column at a distance or time, linear between rows; NaN outside them. */
    public double at(String name, double where) {
        double[] x = column(abscissa());
        double[] y = column(name);
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(x[i] - where) <= 1e-9 * Math.abs(where)) {
                return y[i];
            } else if (x[i] > where) {
                return i == 0 ? Double.NaN : y[i - 1] + (y[i] - y[i - 1]) * (where - x[i - 1]) / (x[i] - x[i - 1]);
            }
        }
        return Double.NaN;
    }

    private static ResultTable strictly(Path file, Picker picker) {
        try {
            return load(file, picker, (line, width) -> Stream.of(numbers(line.split(",", -1), width)));
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + TextFiles.reason(e), e);
        } catch (NumberFormatException | UncheckedIOException e) {
            throw new InputException(file + " is not as the run wrote it: " + e.getMessage(), e);
        }
    }

    private static Picker forPlot(int most, String column) {
        return (columns, lines) -> {
            int index = columns.indexOf(column);
            return columns.contains(DISTANCE)
                    ? lastSample(lines.iterator())
                    : thinned(
                            lines.filter(line ->
                                            index < 0 || !field(line, index).isEmpty())
                                    .iterator(),
                            most);
        };
    }

    private static ResultTable load(Path file, Picker picker, BiFunction<String, Integer, Stream<double[]>> parser)
            throws IOException {
        // This reader replaces bytes that are not UTF-8, so that they spoil one row only.
        try (BufferedReader text =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            List<String> columns =
                    List.of(Objects.requireNonNullElse(text.readLine(), "time").split(",", -1));
            List<String> picked = picker.pick(columns, text.lines().filter(line -> !line.isBlank()));
            return new ResultTable(
                    columns,
                    picked.stream()
                            .flatMap(line -> parser.apply(line, columns.size()))
                            .toList());
        }
    }

    /** The rows of one sample start with the same time. */
    private static List<String> lastSample(Iterator<String> lines) {
        List<String> sample = new ArrayList<>();
        lines.forEachRemaining(line -> {
            if (!sample.isEmpty() && !sample.get(0).startsWith(line.substring(0, line.indexOf(',') + 1))) {
                sample.clear();
            }
            sample.add(line);
        });
        return sample;
    }

    private static List<String> thinned(Iterator<String> lines, int most) {
        List<String> kept = new ArrayList<>();
        long stride = 1;
        for (long number = 0; lines.hasNext(); number++) {
            String line = lines.next();
            if (number % stride == 0 || !lines.hasNext()) {
                kept.add(line);
            }
            if (kept.size() > most && lines.hasNext()) {
                List<String> everyOther = IntStream.range(0, (kept.size() + 1) / 2)
                        .mapToObj(i -> kept.get(2 * i))
                        .toList();
                kept.clear();
                kept.addAll(everyOther);
                stride *= 2;
            }
        }
        return kept;
    }

    private static Stream<double[]> rowIfWhole(String line, int width) {
        String[] fields = line.split(",", -1);
        try {
            return Stream.of(numbers(fields, width)).filter(row -> fields.length == width && Double.isFinite(row[0]));
        } catch (NumberFormatException e) {
            return Stream.empty();
        }
    }

    private static double[] numbers(String[] fields, int width) {
        double[] row = new double[width];
        Arrays.setAll(row, c -> c >= fields.length || fields[c].isEmpty() ? Double.NaN : Double.parseDouble(fields[c]));
        return row;
    }
}
