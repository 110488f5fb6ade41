package dev.simoom.coupler.report;

import dev.simoom.coupler.results.Chart;
import dev.simoom.coupler.results.ProbeCharts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lines, and points with error bars, drawn as SVG. Values that are not numbers leave gaps. */
public final class Plot {
    private static final List<String> COLOURS =
            List.of("#1f6fb2", "#d1495b", "#2a9d6f", "#e09f1f", "#7d5ba6", "#5b6878");
    private static final String GRID = "#e3e8ee";
    private static final int WIDTH = 380;
    private static final int LEFT = 72;
    private static final int RIGHT = WIDTH - 18;
    private static final int TOP = 10;
    private static final int BOTTOM = 190;
    private static final int LEGEND_LINE = 16;
    private static final int LETTER_WIDTH = 7;
    /** A line with no more values than this has a marker at each. */
    private static final int MOST_MARKERS = 60;

    /** @param errors empty if it has none */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Series(String name, double[] x, double[] y, double[] errors, boolean joined) {
        boolean isKnown(int i) {
            return i >= 0 && i < x.length && Double.isFinite(x[i]) && Double.isFinite(y[i]);
        }

        IntStream known() {
            return IntStream.range(0, x.length).filter(this::isKnown);
        }
    }

    private final String xLabel;
    private final String yLabel;
    private final List<Series> all = new ArrayList<>();
    /** Whether the series hold logarithms. */
    private boolean logarithmic;

    public Plot(String xLabel, String yLabel) {
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    static Plot of(Chart chart) {
        // A field has charts of the same quantities for each of its lines.
        String where = chart.subject().startsWith(ProbeCharts.LINE) ? ", " + chart.subject() : "";
        Plot plot = new Plot(chart.across().label() + where, chart.up().label());
        plot.logarithmic = chart.logarithmic();
        chart.lines().forEach(line -> plot.line(line.label(), plot.scaled(line.x()), plot.scaled(line.y())));
        return plot;
    }

    public Plot line(String name, double[] x, double[] y) {
        return line(name, x, y, new double[0]);
    }

    Plot line(String name, double[] x, double[] y, double[] errors) {
        return add(new Series(name, x, y, errors, true));
    }

    public Plot points(String name, double[] x, double[] y, double[] errors) {
        return add(new Series(name, x, y, errors, false));
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    String svg() {
        Ruler across =
                Ruler.around(all.stream().flatMapToDouble(series -> Arrays.stream(series.x)), logarithmic, LEFT, RIGHT);
        Ruler up = Ruler.around(all.stream().flatMapToDouble(Plot::heights), logarithmic, BOTTOM, TOP);
        StringBuilder svg = new StringBuilder();
        for (double tick : across.ticks) {
            svg.append(Svg.path(GRID, 1, "M" + across.at(tick) + " " + TOP + "V" + BOTTOM))
                    .append(Svg.text(across.at(tick), BOTTOM + 16, "middle", label(across, tick)));
        }
        for (double tick : up.ticks) {
            svg.append(Svg.path(GRID, 1, "M" + LEFT + " " + up.at(tick) + "H" + RIGHT))
                    .append(Svg.text(LEFT - 6, up.at(tick) + 4, "end", label(up, tick)));
        }
        svg.append(Svg.text(0.5 * (LEFT + RIGHT), BOTTOM + 34, "middle", xLabel))
                .append(Svg.upright(12, 0.5 * (TOP + BOTTOM), yLabel));
        int x = LEFT;
        int y = BOTTOM + (all.size() > 1 ? 52 : 34);
        for (int s = 0; s < all.size(); s++) {
            String colour = COLOURS.get(s % COLOURS.size());
            draw(all.get(s), colour, across, up, svg);
            if (all.size() > 1) {
                int width = 32 + LETTER_WIDTH * all.get(s).name.length();
                if (x > LEFT && x + width > WIDTH) {
                    x = LEFT;
                    y += LEGEND_LINE;
                }
                svg.append(Svg.path(colour, 3, "M" + x + " " + (y - 4) + "h14"))
                        .append(Svg.text(x + 20, y, "start", all.get(s).name));
                x += width;
            }
        }
        return Svg.start("plot", yLabel + " against " + xLabel, WIDTH, y + 8) + svg + "</svg>\n";
    }

    /** A series without values is dropped, so that the legend names only what is drawn. */
    private Plot add(Series series) {
        if (series.known().findAny().isPresent()) {
            all.add(series);
        }
        return this;
    }

    private double[] scaled(double[] values) {
        return logarithmic ? Arrays.stream(values).map(Math::log10).toArray() : values;
    }

    private String label(Ruler ruler, double tick) {
        return logarithmic ? Page.number(Math.pow(10, tick)) : ruler.label(tick);
    }

    private static DoubleStream heights(Series series) {
        DoubleStream bars = IntStream.range(0, series.errors.length)
                .mapToObj(i -> DoubleStream.of(series.y[i] - series.errors[i], series.y[i] + series.errors[i]))
                .flatMapToDouble(ends -> ends);
        return DoubleStream.concat(Arrays.stream(series.y), bars);
    }

    private static void draw(Series series, String colour, Ruler across, Ruler up, StringBuilder svg) {
        StringBuilder line = new StringBuilder();
        StringBuilder bars = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        boolean marked = !series.joined || series.known().count() <= MOST_MARKERS;
        series.known().forEach(i -> {
            double x = across.at(series.x[i]);
            String point = x + " " + up.at(series.y[i]);
            if (series.joined) {
                line.append(series.isKnown(i - 1) ? 'L' : 'M').append(point);
            }
            if (marked || !(series.isKnown(i - 1) || series.isKnown(i + 1))) {
                dots.append('M').append(point).append("h0");
            }
            if (i < series.errors.length && series.errors[i] > 0) {
                bars.append("M" + x + " " + up.at(series.y[i] - series.errors[i]) + "m-3 0h6m-3 0V"
                        + up.at(series.y[i] + series.errors[i]) + "m-3 0h6");
            }
        });
        svg.append(Svg.path(colour, 1.5, line))
                .append(Svg.path(colour, 1.2, bars))
                .append(Svg.path(colour, series.joined ? 4 : 7, dots));
    }
}
