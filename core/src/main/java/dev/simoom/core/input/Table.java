package dev.simoom.core.input;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a table with named columns, in SI, as a spreadsheet, a script or a person wrote it. */
public final class Table {
    private static final int MAX_LINES_ABOVE_HEADER = 1000;
    /** Two columns for one quantity may differ this much: ParaView prints five digits. */
    private static final double AGREEMENT = 1e-4;

    private final TextLines lines;
    private final TableHeader header;
    private final TableHeader.Column[] columns;
    private final double[] scale;
    private final double[] shift;
    private final int[] firstOfKind;
    /** Whether the search for the header ended on a row that is still to be read. */
    private boolean atRow;

    /** Reads up to the first row. */
    public Table(TextLines lines, TableLayout layout) {
        this.lines = lines;
        header = findHeader(layout);
        columns = header.columns().toArray(TableHeader.Column[]::new);
        scale = new double[columns.length];
        shift = new double[columns.length];
        firstOfKind = new int[columns.length];
        for (int c = 0; c < columns.length; c++) {
            BigDecimal zero = inSi(BigDecimal.ZERO, columns[c]);
            shift[c] = zero.doubleValue();
            scale[c] = inSi(BigDecimal.ONE, columns[c]).subtract(zero).doubleValue()
                    * columns[c].heading().factor();
            while (columns[firstOfKind[c]].target() != columns[c].target()) {
                firstOfKind[c]++;
            }
        }
    }

    public boolean has(int target) {
        return header.columns().stream().anyMatch(column -> column.target() == target);
    }

    /** A warning, if the table has columns that mean nothing here. */
    public Optional<String> unusedColumns() {
        return Optional.of(header.ignored())
                .filter(titles -> !titles.isEmpty())
                .map(titles -> place(header) + ": these columns are not used: " + Spelling.shown(titles) + ".");
    }

    /** Reads the next row into the targets that the table has, and tells whether there was one. */
    public boolean next(double[] values) {
        if (!atRow && !lines.nextWithContent()) {
            lines.requireSureMark(header.delimiter() == ';' ? ',' : '.');
            return false;
        }
        atRow = false;
        split();
        for (int c = 0; c < columns.length; c++) {
            double value = lines.number(columns[c].field()) * scale[c] + shift[c];
            if (!Double.isFinite(value)) {
                throw mustBe(columns[c], "a finite number with no unit or thousands separator");
            }
            int target = columns[c].target();
            if (firstOfKind[c] == c) {
                values[target] = value;
            } else if (Math.abs(value - values[target]) > AGREEMENT * Math.abs(value)) {
                throw lines.error("'" + columns[firstOfKind[c]].title() + "' and '" + columns[c].title()
                        + "' give the same quantity, but disagree. Remove or rename one of the columns.");
            }
        }
        return true;
    }

    /** An error that states a rule, and quotes what the current row has for a target. */
    public InputException mustBe(int target, String rule) {
        return mustBe(
                Stream.of(columns)
                        .filter(column -> column.target() == target)
                        .findFirst()
                        .orElseThrow(),
                rule);
    }

    private InputException mustBe(TableHeader.Column column, String rule) {
        String field = lines.field(column.field());
        return lines.error(column.title() + " must be " + rule + ", but is "
                + (field.isEmpty() ? "empty" : "'" + Spelling.shown(field) + "'") + ".");
    }

    /** The header is the last line before the rows that names the required columns, even behind a comment mark. */
    private TableHeader findHeader(TableLayout layout) {
        TableHeader best = null;
        while (!atRow && lines.lineNumber() < MAX_LINES_ABOVE_HEADER && lines.next()) {
            boolean comment = lines.uncomment();
            TableHeader candidate = TableHeader.of(lines, layout);
            boolean found = best != null && best.missing().isEmpty();
            if (candidate.missing().isEmpty() && !(found && comment && isPlainer(best, candidate))) {
                best = candidate;
            } else if (found) {
                atRow = !comment && !lines.isEmpty();
            } else if (best == null
                    || candidate.columns().size() > best.columns().size()) {
                best = candidate;
            }
        }
        if (best == null || best.columns().isEmpty()) {
            throw new InputException(lines.path() + (best == null ? ": is empty" : ": has no header")
                    + ". The table must be text that starts with a line such as '" + layout.example() + "'.");
        }
        if (!best.missing().isEmpty()) {
            throw new InputException(
                    place(best) + ": the header has no column " + String.join(" or ", best.missing()) + ". It has: "
                            + Spelling.shown(best.titles()) + ". Name the columns as in '" + layout.example() + "'.");
        }
        return best;
    }

    /** A remark such as "# x y z and diameter are in metres" must not displace the header above it. */
    private static boolean isPlainer(@Nullable TableHeader header, TableHeader remark) {
        return header != null && header.ignored().size() < remark.ignored().size();
    }

    private BigDecimal inSi(BigDecimal number, TableHeader.Column column) {
        Dimension dimension = column.heading().dimension();
        String unit = TableLayout.unit(column.title());
        if (unit.isEmpty() || dimension == Dimension.NONE) {
            return number;
        }
        return dimension
                .convert(number, unit)
                .orElseThrow(() -> new InputException(place(header) + ": the unit of '" + column.title()
                        + "' must be one of " + dimension.describe() + "."));
    }

    private void split() {
        int fields = lines.split(header.delimiter());
        int expected = header.titles().size();
        while (fields > expected && lines.field(fields - 1).isEmpty()) {
            fields--;
        }
        if (fields != expected) {
            throw lines.error("has " + fields + (fields == 1 ? " field" : " fields") + ", but the header on line "
                    + header.line() + " has " + expected + ". "
                    + (fields > expected && header.delimiter() == ','
                            ? "If numbers have decimal commas, separate the fields with ';'."
                            : "Give each column one value, or start the line with '#'."));
        }
    }

    private String place(TableHeader of) {
        return lines.path() + ":" + of.line();
    }
}
