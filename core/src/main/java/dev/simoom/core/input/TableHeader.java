package dev.simoom.core.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A line read as the header of a table.
 *
 * @param missing the required columns that it lacks
 */
record TableHeader(char delimiter, List<String> titles, List<Column> columns, List<String> missing, long line) {
    /** A field whose title is known. */
    record Column(int field, String title, TableLayout.Heading heading) {
        int target() {
            return heading.target();
        }
    }

    /** Reads the current line with the delimiter that shows the most known names. */
    static TableHeader of(TextLines lines, TableLayout layout) {
        TableHeader best = of(lines, layout, ',');
        for (char delimiter : new char[] {';', '\t', '|', TextLines.BLANKS}) {
            TableHeader header = of(lines, layout, delimiter);
            best = header.columns.size() > best.columns.size() ? header : best;
        }
        return best;
    }

    List<String> ignored() {
        List<String> rest = new ArrayList<>(titles);
        rest.removeAll(columns.stream().map(Column::title).collect(Collectors.toSet()));
        rest.removeIf(String::isEmpty);
        return rest;
    }

    private static TableHeader of(TextLines lines, TableLayout layout, char delimiter) {
        List<String> titles = titles(lines, delimiter);
        List<Column> columns = new ArrayList<>();
        Map<Integer, String> missing = new TreeMap<>(layout.required());
        for (int field = 0; field < titles.size(); field++) {
            TableLayout.Heading heading = layout.headings().get(TableLayout.plain(titles.get(field)));
            if (heading != null) {
                columns.add(new Column(field, titles.get(field), heading));
                missing.remove(heading.target());
            }
        }
        return new TableHeader(delimiter, titles, columns, List.copyOf(missing.values()), lines.lineNumber());
    }

    /** Between blanks, a unit in brackets belongs to the name before it, and may have blanks of its own. */
    private static List<String> titles(TextLines lines, char delimiter) {
        List<String> titles = new ArrayList<>();
        boolean inBrackets = false;
        for (int field = 0, count = lines.split(delimiter); field < count; field++) {
            String title = lines.field(field);
            if (delimiter == TextLines.BLANKS && field > 0 && (inBrackets || title.matches("[\\[(].*"))) {
                title = titles.remove(titles.size() - 1) + " " + title;
            }
            inBrackets = title.length() < 100
                    && title.chars()
                                    .map(c -> c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0)
                                    .sum()
                            > 0;
            titles.add(title);
        }
        while (!titles.isEmpty() && titles.get(titles.size() - 1).isEmpty()) {
            titles.remove(titles.size() - 1);
        }
        return titles;
    }
}
