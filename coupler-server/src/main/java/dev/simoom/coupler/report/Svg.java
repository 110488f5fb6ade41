package dev.simoom.coupler.report;

/** The SVG elements that plots and pictures share. */
final class Svg {
    private Svg() {}

    static String start(String className, String description, int width, int height) {
        return "<svg class=\"" + className + "\" role=\"img\" aria-label=\"" + Page.escape(description) + "\" width=\""
                + width + "\" viewBox=\"0 0 " + width + " " + height + "\">";
    }

    static String path(String colour, double width, CharSequence steps) {
        return steps.isEmpty()
                ? ""
                : "<path fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke=\"" + colour
                        + "\" stroke-width=\"" + width + "\" d=\"" + steps + "\"/>";
    }

    /** A point in a path, to a tenth of a pixel. */
    static String point(double x, double y) {
        return Math.rint(10 * x) / 10 + " " + Math.rint(10 * y) / 10;
    }

    static String text(double x, double y, String anchor, String words) {
        return "<text x=\"" + x + "\" y=\"" + y + "\" text-anchor=\"" + anchor + "\">" + Page.escape(words) + "</text>";
    }

    /** Text that reads upwards, centred on a height. */
    static String upright(double x, double y, String words) {
        return "<g transform=\"rotate(-90)\">" + text(-y, x, "middle", words) + "</g>";
    }
}
