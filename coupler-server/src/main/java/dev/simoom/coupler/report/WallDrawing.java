package dev.simoom.coupler.report;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.monitor.WallSketch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Draws a wall on panels, in its place at one time. */
final class WallDrawing {
    private static final int SHADE = 0x6f7d90;
    private static final int LINE = 0x2c3644;
    /** In pixels. Just off the centre, where a tube has a seam that round-off can leave open. */
    private static final double SECTION_DEPTH = 0.01;

    private final float[] corners;
    private final double[] pose;

    WallDrawing(Wall wall, double time) {
        corners = wall.isPresent(time) ? wall.tessellation() : new float[0];
        pose = wall.sketchPose(time);
    }

    /**
     * Shades what the wall covers, as if it were tinted glass. Faces seen edge-on become lines.
     *
     * @param farHalf whether to leave out what is nearer than the panel's centre
     */
    void shade(Panel panel, boolean farHalf) {
        BitSet covered = new BitSet();
        forEachPolygon(panel, whole -> {
            List<Vec3> polygon = farHalf ? clipped(whole, Vec3::z) : whole;
            for (int k = 2; k < polygon.size(); k++) {
                cover(panel, polygon.get(0), polygon.get(k - 1), polygon.get(k), covered);
            }
            if (polygon.size() > 2 && isEdgeOn(polygon)) {
                for (int k = 1; k < polygon.size(); k++) {
                    line(panel, polygon.get(k - 1), polygon.get(k), SHADE, 0);
                }
            }
        });
        covered.stream()
                .forEach(at -> panel.paint(
                        at % panel.width, at / panel.width, behind -> ColourScale.mix(behind, SHADE, 0.16)));
    }

    /** Draws where the wall crosses the plane through the panel's centre. */
    void section(Panel panel) {
        forEachPolygon(panel, polygon -> {
            List<Vec3> ends = new ArrayList<>();
            for (int k = 0; k < polygon.size(); k++) {
                Vec3 a = polygon.get(k);
                Vec3 b = polygon.get((k + 1) % polygon.size());
                if ((a.z() < SECTION_DEPTH) != (b.z() < SECTION_DEPTH)) {
                    ends.add(crossing(a, b, a.z() - SECTION_DEPTH, b.z() - SECTION_DEPTH));
                }
            }
            if (ends.size() == 2) {
                line(panel, ends.get(0), ends.get(1), LINE, 1);
            }
        });
    }

    /** Each triangle's part in the panel's box, in the panel's pixels. */
    private void forEachPolygon(Panel panel, Consumer<List<Vec3>> action) {
        // A wall on a face of the box must survive its corners' rounding to floats.
        Box box = panel.box.grow(1e-4 * panel.box.diagonal());
        for (int first = 0; first < corners.length / 3; first += 3) {
            List<Vec3> polygon = List.of(
                    WallSketch.placed(corners, first, pose),
                    WallSketch.placed(corners, first + 1, pose),
                    WallSketch.placed(corners, first + 2, pose));
            for (int a = 0; a < 3; a++) {
                int axis = a;
                polygon = clipped(polygon, point -> point.get(axis) - box.min().get(axis));
                polygon = clipped(polygon, point -> box.max().get(axis) - point.get(axis));
            }
            action.accept(polygon.stream().map(panel::project).toList());
        }
    }

    /** The part of a convex polygon where a linear function is not negative. */
    private static List<Vec3> clipped(List<Vec3> polygon, ToDoubleFunction<Vec3> height) {
        List<Vec3> kept = new ArrayList<>();
        for (int k = 0; k < polygon.size(); k++) {
            Vec3 a = polygon.get(k);
            Vec3 b = polygon.get((k + 1) % polygon.size());
            double atA = height.applyAsDouble(a);
            double atB = height.applyAsDouble(b);
            if (atA >= 0) {
                kept.add(a);
            }
            if ((atA < 0) != (atB < 0)) {
                kept.add(crossing(a, b, atA, atB));
            }
        }
        return kept;
    }

    private static Vec3 crossing(Vec3 a, Vec3 b, double atA, double atB) {
        return a.plus(b.minus(a).times(atA / (atA - atB)));
    }

    private static boolean isEdgeOn(List<Vec3> polygon) {
        Vec3 normal = Vec3.ZERO;
        for (int k = 0; k < polygon.size(); k++) {
            normal = normal.plus(polygon.get(k).cross(polygon.get((k + 1) % polygon.size())));
        }
        return Math.abs(normal.z()) < 0.06 * normal.length();
    }

    private static void cover(Panel panel, Vec3 a, Vec3 b, Vec3 c, BitSet covered) {
        int first = (int) Math.max(0, Math.min(a.y(), Math.min(b.y(), c.y())));
        int last = (int) Math.min(panel.height - 1, Math.max(a.y(), Math.max(b.y(), c.y())));
        Vec3[] ring = {a, b, c, a};
        for (int row = first; row <= last; row++) {
            double y = row + 0.5;
            double left = panel.width;
            double right = 0;
            for (int k = 0; k < 3; k++) {
                if ((ring[k].y() < y) != (ring[k + 1].y() < y)) {
                    double x = crossing(ring[k], ring[k + 1], ring[k].y() - y, ring[k + 1].y() - y)
                            .x();
                    left = Math.min(left, x);
                    right = Math.max(right, x);
                }
            }
            int from = (int) Math.max(0, Math.round(left));
            int to = (int) Math.min(panel.width, Math.round(right));
            if (from < to) {
                covered.set(row * panel.width + from, row * panel.width + to);
            }
        }
    }

    /** @param extra pixels of width beyond the first */
    private static void line(Panel panel, Vec3 a, Vec3 b, int colour, int extra) {
        int steps = (int) Math.ceil(Math.hypot(b.x() - a.x(), b.y() - a.y())) + 1;
        for (int step = 0; step <= steps; step++) {
            Vec3 at = a.plus(b.minus(a).times((double) step / steps));
            // A wall on the panel's border is drawn just inside it.
            int column = (int) Math.max(0, Math.min(panel.width - 1 - extra, at.x() - 0.5 * extra));
            int row = (int) Math.max(0, Math.min(panel.height - 1 - extra, at.y() - 0.5 * extra));
            for (int k = 0; k < (extra + 1) * (extra + 1); k++) {
                panel.paint(column + k % (extra + 1), row + k / (extra + 1), behind -> colour);
            }
        }
    }
}
