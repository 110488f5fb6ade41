package dev.simoom.coupler.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis of a drawing: its range, its ticks at round numbers, and where it puts a value. */
final class Ruler {
    final double[] ticks;
    private final double min;
    private final double max;
    private final double from;
    private final double to;

    private Ruler(double[] ticks, double min, double max, double from, double to) {
        this.ticks = ticks;
        this.min = min;
        this.max = max;
        this.from = from;
        this.to = to;
    }

    /**
     * From one round number to another, around the values.
     *
     * @param whole whether ticks must be whole numbers, as for powers of ten
     */
    static Ruler around(DoubleStream values, boolean whole, double from, double to) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        double min = all.getCount() == 0 ? 0 : all.getMin();
        double max = all.getCount() == 0 ? 0 : all.getMax();
        // Round-off about a constant is not worth magnifying.
        double size = Math.max(Math.abs(min), Math.abs(max));
        double margin = max - min > 1e-5 * size ? 0 : size > 0 ? 0.05 * size : 1;
        double step = Math.max(whole ? 1 : 0, roundUp((max - min + 2 * margin) / 5));
        double first = Math.floor((min - margin) / step + 1e-9);
        int count = (int) (Math.ceil((max + margin) / step - 1e-9) - first) + 1;
        double[] ticks = multiples(step, first, Math.max(2, Math.min(12, count)));
        return new Ruler(ticks, ticks[0], ticks[ticks.length - 1], from, to);
    }

    /** Over exactly this range, with ticks at least {@code spacing} pixels apart. */
    static Ruler between(double min, double max, double from, double to, double spacing) {
        double step = roundUp((max - min) * spacing / Math.abs(to - from));
        double first = Math.ceil(min / step - 1e-9);
        int count = (int) (Math.floor(max / step + 1e-9) - first) + 1;
        return new Ruler(multiples(step, first, count), min, max, from, to);
    }

    double at(double value) {
        return Math.rint(10 * (from + (to - from) * (value - min) / (max - min))) / 10;
    }

    String label(double tick) {
        boolean fine = ticks.length > 1 && Math.abs(tick) > 1e3 * (ticks[1] - ticks[0]);
        return fine
                ? BigDecimal.valueOf(tick)
                        .round(new MathContext(7))
                        .stripTrailingZeros()
                        .toPlainString()
                : Page.number(tick);
    }

    /** To 1, 2 or 5 times a power of ten. */
    private static double roundUp(double rough) {
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        return decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
    }

    private static double[] multiples(double step, double first, int count) {
        return IntStream.range(0, count).mapToDouble(k -> (first + k) * step).toArray();
    }
}
