package dev.simoom.coupler.results;

import java.util.List;

/**
 * Curves from a probe's tables that are neither its time series nor its profile. The report and the dashboard draw them.
 *
 * @param subject such as "spectrum"
 * @param logarithmic on both axes
 */
public record Chart(String subject, Quantity across, Quantity up, boolean logarithmic, List<Line> lines) {
    /** @param unit empty for a pure number */
    public record Quantity(String name, String unit) {
        public String label() {
            return Units.label(name, unit);
        }
    }

    /** @param x rising */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Line(String label, double[] x, double[] y) {}
}
