package dev.simoom.core.probes;

/**
 * A column of a probe's table.
 *
 * @param unit empty for a pure number
 * @param plotted whether the report plots it
 * @param hasError whether averaging adds a column with its standard error and, in a series, one with its mean
 * @param quantity its name in the run's printed results and on the dashboard
 */
public record Column(String name, String unit, boolean plotted, boolean hasError, String quantity) {
    public static Column of(String name, String unit) {
        return new Column(name, unit, true, false, name);
    }

    /** A column that only qualifies the others, such as a count. The report plots it only against measured data. */
    public static Column detail(String name, String unit) {
        return new Column(name, unit, false, false, name);
    }

    public Column withError() {
        return new Column(name, unit, plotted, true, quantity);
    }

    public Column shownAs(String otherName) {
        return new Column(name, unit, plotted, hasError, otherName);
    }
}
