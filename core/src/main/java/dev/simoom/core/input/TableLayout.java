package dev.simoom.core.input;

import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The columns that one kind of table may have.
 *
 * @param headings by {@link #plain} name
 * @param required what to call each target that the table must have
 * @param example of a header, for messages
 */
public record TableLayout(Map<String, Heading> headings, SortedMap<Integer, String> required, String example) {
    /**
     * What a column's name means.
     *
     * @param target the place of its value in a row as read
     * @param factor such as 2, for a radius that stands for a diameter
     */
    public record Heading(int target, Dimension dimension, double factor) {}

    private static final Pattern WITH_UNIT = Pattern.compile("([^\\[(]{1,64})[\\[(](.{0,32})[\\])]");

    /** A title less its unit. Points:0, points_0 and POINTS 0 are one name. */
    public static String plain(String title) {
        Matcher match = WITH_UNIT.matcher(title);
        return (match.matches() ? match.group(1) : title)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[ \u00a0_:-]", "");
    }

    /** Empty if the title has none. */
    static String unit(String title) {
        Matcher match = WITH_UNIT.matcher(title);
        return match.matches() ? match.group(2).strip() : "";
    }
}
