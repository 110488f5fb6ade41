package dev.simoom.coupler.report;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.probes.Column;
import dev.simoom.core.spec.probes.ProbeType;
import dev.simoom.coupler.monitor.FluidPlane;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.coupler.results.Units;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The middle layer of a {@code field} probe's cells, as maps. Only that layer is held in memory. */
final class FieldPicture {
    private static final int TALLEST = 340;
    private static final int WIDEST = 300;
    private static final List<String> MAPPED = List.of("solid_fraction", "granular_temperature", "temperature");

    /** For each axis, the cells' centres, and how the table writes each. */
    private final List<TreeMap<Double, String>> centres =
            Stream.generate(TreeMap<Double, String>::new).limit(3).toList();

    private final Path file;

    FieldPicture(Path file) {
        this.file = file;
        ResultTable.select(file, line -> {
            for (int axis = 0; axis < 3; axis++) {
                String text = ResultTable.field(line, 1 + axis);
                centres.get(axis).putIfAbsent(Double.parseDouble(text), text);
            }
            return false;
        });
    }

    boolean isEmpty() {
        return centres.get(0).isEmpty();
    }

    /** Such as "20 x 1 x 40 cells". */
    String cells() {
        return centres.get(0).size() + " \u00d7 " + centres.get(1).size() + " \u00d7 "
                + centres.get(2).size() + " cells";
    }

    void addTo(Page page, ProbeType type) {
        int vertical = centres.get(0).size() < centres.get(1).size() ? 0 : 1;
        int axis = centres.get(2).size() == 1 ? 2 : vertical;
        if (centres.get(FluidPlane.across(axis)).size() < 2
                || centres.get(FluidPlane.up(axis)).size() < 2) {
            addProfiles(page, type);
            return;
        }
        List<String> layers = List.copyOf(centres.get(axis).values());
        String middle = layers.get(layers.size() / 2);
        ResultTable table = ResultTable.select(
                file, line -> ResultTable.field(line, 1 + axis).equals(middle));
        double[][] edges = IntStream.range(0, 3).mapToObj(this::edges).toArray(double[][]::new);
        double[] columns = edges[FluidPlane.across(axis)];
        double[] rows = edges[FluidPlane.up(axis)];
        if (table.column(0).length != (columns.length - 1) * (rows.length - 1)) {
            page.note("There is no map, because rows of the table are missing.");
            return;
        }
        Box box = new Box(Vec3.of(a -> edges[a][0]), Vec3.of(a -> edges[a][edges[a].length - 1]));
        double scale = Math.min(TALLEST / box.size(FluidPlane.up(axis)), WIDEST / box.size(FluidPlane.across(axis)));
        double longest = 0;
        for (String column : MAPPED) {
            double[] values = table.column(column);
            ColourScale colours = FramePicture.fieldScale(label(type, column), values);
            boolean first = column.equals(MAPPED.get(0));
            if (first || colours.varies()) {
                Panel panel = new Panel(box, axis, scale);
                panel.field(columns, rows, values, colours);
                longest = first ? panel.arrows(columns, rows, velocity(table)) : longest;
                page.drawing(
                        panel.svg(Axis.label(axis) + " = " + Page.number(Double.parseDouble(middle)) + " m", colours));
            }
        }
        page.note((longest > 0
                        ? "Arrows show the particles' mean velocity in the plane, and the longest is "
                                + Page.number(longest) + " m/s. "
                        : "")
                + "Grey cells have no value.");
    }

    /** For a grid that is one row of cells. */
    private void addProfiles(Page page, ProbeType type) {
        int axis = centres.get(0).size() > 1 ? 0 : centres.get(1).size() > 1 ? 1 : 2;
        ResultTable table = ResultTable.select(file, line -> true);
        for (String column : MAPPED) {
            page.plot(new Plot(Axis.label(axis) + " (m)", label(type, column))
                    .line(column, table.column(1 + axis), table.column(column)));
        }
    }

    private static double[] velocity(ResultTable table) {
        double[][] components = Stream.of("vx", "vy", "vz").map(table::column).toArray(double[][]::new);
        double[] vectors = new double[3 * components[0].length];
        Arrays.setAll(vectors, at -> components[at % 3][at / 3]);
        return vectors;
    }

    private static String label(ProbeType type, String column) {
        return Units.label(column, type.column(column).map(Column::unit).orElse(""));
    }

    /** The cells are equal. A single one gets no width, which only matters along the line of sight. */
    private double[] edges(int axis) {
        TreeMap<Double, String> along = centres.get(axis);
        double width = (along.lastKey() - along.firstKey()) / Math.max(1, along.size() - 1);
        return IntStream.rangeClosed(0, along.size())
                .mapToDouble(edge -> along.firstKey() + (edge - 0.5) * width)
                .toArray();
    }
}
