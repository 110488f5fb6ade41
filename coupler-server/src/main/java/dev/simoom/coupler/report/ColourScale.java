package dev.simoom.coupler.report;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/** Maps a quantity's range onto a colour ramp, and draws the colour bar. */
final class ColourScale {
    /** Each ramp changes steadily in lightness, so it can be read without colour vision. */
    static final int[] PARTICLES = {0x3b2a8c, 0x8f2fa0, 0xd9486e, 0xf68d3c, 0xf8da46};

    static final int[] FIELDS = {0xf3faf0, 0xbfe5cf, 0x72c7cc, 0x3f9bc9, 0x3263ad};
    static final int[] TEMPERATURES = {0xfdf8e4, 0xfbe0a2, 0xf7b267, 0xe97b49, 0xc4453a};
    static final int BAR_WIDTH = 170;
    static final int BAR_HEIGHT = 46;

    private final String label;
    private final int[] ramp;
    private final double least;
    private final double most;

    ColourScale(String label, int[] ramp, DoubleSummaryStatistics values) {
        this.label = label;
        this.ramp = ramp;
        least = values.getMin();
        most = values.getMax();
    }

    int colour(double value) {
        double place = (varies() ? (value - least) / (most - least) : 0.5) * (ramp.length - 1);
        int below = Math.max(0, Math.min(ramp.length - 2, (int) place));
        return mix(ramp[below], ramp[below + 1], place - below);
    }

    /** Round-off about a constant does not count. */
    boolean varies() {
        return most - least > 1e-6 * Math.max(Math.abs(least), Math.abs(most));
    }

    /** With its top left corner at a point. Empty if there were no values. */
    String bar(int x, int y) {
        if (least > most) {
            return "";
        }
        StringBuilder svg = new StringBuilder(Svg.text(x, y + 12, "start", label));
        for (int left = 0; left < BAR_WIDTH; left += 5) {
            svg.append(String.format(
                    Locale.ROOT,
                    "<rect x=\"%d\" y=\"%d\" width=\"5.5\" height=\"10\" fill=\"#%06x\"/>",
                    x + left,
                    y + 18,
                    colour(least + (most - least) * (left + 2.5) / BAR_WIDTH)));
        }
        if (!varies()) {
            return svg + Svg.text(x + 0.5 * BAR_WIDTH, y + 42, "middle", Page.number(most));
        }
        Ruler ruler = Ruler.between(least, most, x, x + BAR_WIDTH, 1);
        return svg
                + Svg.text(x, y + 42, "start", end(ruler, least))
                + Svg.text(x + BAR_WIDTH, y + 42, "end", end(ruler, most));
    }

    static int mix(int a, int b, double share) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            mixed |= (int) Math.round((a >> shift & 0xff) * (1 - share) + (b >> shift & 0xff) * share) << shift;
        }
        return mixed;
    }

    /** A narrow range needs more digits. */
    private String end(Ruler ruler, double value) {
        return most - least < 0.01 * Math.abs(most) ? ruler.label(value) : Page.number(value);
    }
}
