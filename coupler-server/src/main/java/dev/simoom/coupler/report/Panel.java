package dev.simoom.coupler.report;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.coupler.monitor.FluidPlane;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.IntUnaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A box seen along an axis, to scale, with axes and a colour bar. It holds only pixels, however much is drawn on it. */
final class Panel {
    static final int SOLID = 0xb9c0ca;

    private static final int BACKGROUND = 0xf6f8fb;
    private static final String INK = "#3c4858";
    private static final int LEFT = 58;
    private static final int TOP = 24;
    private static final int BELOW = 40;
    private static final int ARROW_SPACING = 24;

    final Box box;
    /** The axis of the line of sight. */
    final int axis;

    final int width;
    final int height;

    private final int across;
    private final int up;
    private final double scale;
    private final int[] pixels;
    private final float[] depths;
    private final StringBuilder arrows = new StringBuilder();

    /** @param scale pixels per metre */
    Panel(Box box, int axis, double scale) {
        this.box = box;
        this.axis = axis;
        this.scale = scale;
        across = FluidPlane.across(axis);
        up = FluidPlane.up(axis);
        width = (int) Math.max(1, Math.ceil(scale * box.size(across) - 1e-6));
        height = (int) Math.max(1, Math.ceil(scale * box.size(up) - 1e-6));
        pixels = new int[width * height];
        depths = new float[width * height];
        Arrays.fill(pixels, BACKGROUND);
        Arrays.fill(depths, Float.POSITIVE_INFINITY);
    }

    /** In pixels: to the right, down, and away from the viewer, who looks through the box's centre at depth 0. */
    Vec3 project(Vec3 point) {
        // With both other axes rising to the right and upwards, only y rises away from the viewer.
        double away = (axis == 1 ? 1 : -1) * (point.get(axis) - box.centre().get(axis));
        return new Vec3(
                scale * (point.get(across) - box.min().get(across)),
                height - scale * (point.get(up) - box.min().get(up)),
                scale * away);
    }

    /** Changes a pixel, if the panel has it. */
    void paint(int column, int row, IntUnaryOperator change) {
        if (column >= 0 && column < width && row >= 0 && row < height) {
            pixels[row * width + column] = change.applyAsInt(pixels[row * width + column]);
        }
    }

    /** Each pixel shows the nearest sphere drawn on it. */
    void sphere(Vec3 centre, double diameter, int colour) {
        Vec3 at = project(centre);
        // A sphere smaller than this could fall between the pixels' centres.
        double radius = Math.max(0.5 * scale * diameter, 0.71);
        int lastRow = (int) Math.min(height - 1, at.y() + radius);
        int lastColumn = (int) Math.min(width - 1, at.x() + radius);
        for (int row = Math.max(0, (int) (at.y() - radius)); row <= lastRow; row++) {
            for (int column = Math.max(0, (int) (at.x() - radius)); column <= lastColumn; column++) {
                double dx = (column + 0.5 - at.x()) / radius;
                double dy = (row + 0.5 - at.y()) / radius;
                double facing = Math.sqrt(1 - dx * dx - dy * dy);
                if (at.z() - radius * facing < depths[row * width + column]) {
                    depths[row * width + column] = (float) (at.z() - radius * facing);
                    double lit = radius < 2 ? 1 : 0.6 + 0.42 * Math.max(0, 0.8 * facing - 0.4 * (dx + dy));
                    pixels[row * width + column] = ColourScale.mix(0, colour, Math.min(1, lit));
                }
            }
        }
    }

    /** Colours each rectangle by its value. One without a value is solid. */
    void field(double[] columnEdges, double[] rowEdges, double[] values, ColourScale colours) {
        int[] colour = Arrays.stream(values)
                .mapToInt(value -> Double.isNaN(value) ? SOLID : colours.colour(value))
                .toArray();
        Arrays.setAll(pixels, at -> {
            int point = pointAt(columnEdges, rowEdges, at % width + 0.5, Math.floorDiv(at, width) + 0.5);
            return point < 0 ? pixels[at] : colour[point];
        });
    }

    /** Draws the part of each vector that lies in the plane. Returns the magnitude of the longest arrow. */
    double arrows(double[] columnEdges, double[] rowEdges, double[] vectors) {
        int columns = Math.max(1, width / ARROW_SPACING);
        int rows = Math.max(1, height / ARROW_SPACING);
        double[][] all = new double[columns * rows][];
        double longest = 0;
        for (int k = 0; k < all.length; k++) {
            double x = (k % columns + 0.5) * width / columns;
            double y = (Math.floorDiv(k, columns) + 0.5) * height / rows;
            int point = pointAt(columnEdges, rowEdges, x, y);
            boolean known = point >= 0 && Double.isFinite(vectors[3 * point]);
            double u = known ? vectors[3 * point + across] : 0;
            double v = known ? -vectors[3 * point + up] : 0;
            all[k] = new double[] {LEFT + x, TOP + y, u, v};
            longest = Math.max(longest, Math.hypot(u, v));
        }
        for (double[] arrow : all) {
            double dx = 0.9 * ARROW_SPACING * arrow[2] / longest;
            double dy = 0.9 * ARROW_SPACING * arrow[3] / longest;
            if (Math.hypot(dx, dy) > 1.5) {
                double x = arrow[0] + dx / 2;
                double y = arrow[1] + dy / 2;
                arrows.append("M" + Svg.point(x - dx, y - dy) + "L" + Svg.point(x, y))
                        .append("M" + Svg.point(x - 0.3 * dx + 0.16 * dy, y - 0.3 * dy - 0.16 * dx))
                        .append("L" + Svg.point(x, y))
                        .append("L" + Svg.point(x - 0.3 * dx - 0.16 * dy, y - 0.3 * dy + 0.16 * dx));
            }
        }
        return longest;
    }

    String svg(String title, ColourScale colours) {
        int bottom = TOP + height;
        boolean small = Math.max(box.size(across), box.size(up)) < 0.3;
        double unit = small ? 1e3 : 1;
        String suffix = small ? " (mm)" : " (m)";
        Ruler x = Ruler.between(unit * box.min().get(across), unit * box.max().get(across), LEFT, LEFT + width, 38);
        Ruler y = Ruler.between(unit * box.min().get(up), unit * box.max().get(up), bottom, TOP, 40);
        int whole = LEFT + Math.max(width + 14, ColourScale.BAR_WIDTH + 14);
        StringBuilder svg = new StringBuilder(
                        Svg.start("picture", title, whole, bottom + BELOW + ColourScale.BAR_HEIGHT))
                .append(Svg.text(LEFT, 14, "start", title))
                .append("<image x=\"" + LEFT + "\" y=\"" + TOP + "\" width=\"" + width + "\" height=\"" + height
                        + "\" href=\"data:image/png;base64," + png() + "\"/>")
                .append(Svg.path("#14202e", 1, arrows))
                .append(Svg.path(
                        "#c5cdd8",
                        1,
                        "M" + (LEFT - 0.5) + " " + (TOP - 0.5) + "h" + (width + 1) + "v" + (height + 1) + "h"
                                + -(width + 1) + "z"));
        for (double tick : x.ticks) {
            svg.append(Svg.path(INK, 1, "M" + x.at(tick) + " " + (bottom + 1) + "v3"))
                    .append(Svg.text(x.at(tick), bottom + 17, "middle", x.label(tick)));
        }
        for (double tick : y.ticks) {
            svg.append(Svg.path(INK, 1, "M" + (LEFT - 1) + " " + y.at(tick) + "h-3"))
                    .append(Svg.text(LEFT - 7, y.at(tick) + 4, "end", y.label(tick)));
        }
        return svg.append(Svg.text(LEFT + 0.5 * width, bottom + 33, "middle", Axis.label(across) + suffix))
                .append(Svg.upright(14, TOP + 0.5 * height, Axis.label(up) + suffix))
                .append(colours.bar(LEFT, bottom + BELOW))
                .append("</svg>\n")
                .toString();
    }

    /** The rectangle under a place in the panel, or -1. */
    private int pointAt(double[] columnEdges, double[] rowEdges, double x, double y) {
        double u = box.min().get(across) + x / scale;
        double v = box.min().get(up) + (height - y) / scale;
        boolean inside = u >= columnEdges[0]
                && u <= columnEdges[columnEdges.length - 1] + 1 / scale
                && v >= rowEdges[0]
                && v <= rowEdges[rowEdges.length - 1] + 1 / scale;
        return inside
                ? FluidPlane.intervalOf(rowEdges, v) * (columnEdges.length - 1) + FluidPlane.intervalOf(columnEdges, u)
                : -1;
    }

    private String png() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
