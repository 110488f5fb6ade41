package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.SampleGrid;
import dev.simoom.core.probes.SampleLine;
import dev.simoom.coupler.results.Decimals;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formats an averaged field: as a table of its cells, as tables along lines, and as VTK image data. */
final class FieldFiles {
    /** The columns that start a vector or a tensor of the image. */
    private static final Map<String, ImageArray> JOINED =
            Map.of("vx", new ImageArray("velocity", 3), "stress_xx", new ImageArray("stress", 6));

    private record ImageArray(String name, int components) {}

    private final SampleGrid grid;
    private final List<Column> columns;
    private final double[][] cells;
    private final double time;

    /**
     * @param cells for each, the values of the columns
     * @param time of the last sample; NaN if there is none, and tables then have no rows
     */
    FieldFiles(SampleGrid grid, List<Column> columns, double[][] cells, double time) {
        this.grid = grid;
        this.columns = columns;
        this.cells = cells;
        this.time = time;
    }

    String table() {
        StringBuilder text = new StringBuilder(ProbeTable.header("time,x,y,z", columns));
        for (int cell = 0; cell < cells.length && !Double.isNaN(time); cell++) {
            text.append(row(DoubleStream.of(time), grid.point(cell, 0.5), cells[cell]));
        }
        return text.toString();
    }

    /** The line is cut into pieces of about one cell, and there is a row for the middle of each. */
    String table(SampleLine line) {
        Vec3 span = line.to().minus(line.from());
        long pieces = Math.max(
                1, Math.round(Vec3.of(axis -> span.get(axis) / grid.width(axis)).length()));
        StringBuilder text = new StringBuilder(ProbeTable.header("time,distance,x,y,z", columns));
        for (int piece = 0; piece < pieces && !Double.isNaN(time); piece++) {
            double share = (piece + 0.5) / (double) pieces;
            Vec3 point = line.from().plus(span.times(share));
            text.append(row(DoubleStream.of(time, tidy(share * span.length())), point, interpolate(point)));
        }
        return text.toString();
    }

    /** Linear between the cells' centres, and constant beyond the last. Cells without a value are left out. */
    private double[] interpolate(Vec3 point) {
        // Rounded, so that a point at a centre takes nothing from that cell's neighbours.
        Vec3 at = Vec3.of(axis -> {
            double layers = (point.get(axis) - grid.coordinate(axis, 0.5)) / grid.width(axis);
            return Math.max(0, Math.min(grid.count(axis) - 1, Math.rint(layers * 0x1p30) * 0x1p-30));
        });
        double[] sums = new double[columns.size()];
        double[] weights = new double[sums.length];
        for (int corner = 0; corner < 8; corner++) {
            int[] layers = new int[3];
            double weight = 1;
            for (int axis = 0; axis < 3; axis++) {
                layers[axis] = (int) at.get(axis) + (corner >> axis & 1);
                weight *= 1 - Math.abs(at.get(axis) - layers[axis]);
            }
            for (int column = 0; column < sums.length && weight > 0; column++) {
                double value = cells[grid.cell(layers[0], layers[1], layers[2])][column];
                if (!Double.isNaN(value)) {
                    sums[column] += weight * value;
                    weights[column] += weight;
                }
            }
        }
        Arrays.setAll(sums, column -> sums[column] / weights[column]);
        return sums;
    }

    private String row(DoubleStream first, Vec3 point, double[] values) {
        DoubleStream position = IntStream.range(0, 3)
                .mapToDouble(axis -> Math.abs(point.get(axis)) < 1e-9 * grid.width(axis) ? 0 : tidy(point.get(axis)));
        return Decimals.row(Stream.of(first, position, DoubleStream.of(values))
                        .flatMap(DoubleStream::boxed)
                        .toList()) + "\n";
    }

    private static double tidy(double value) {
        return ProbeTable.tidy(value, 12).doubleValue();
    }

    /** A .vti file with cell data. The values are binary, because VTK does not read NaN as text. */
    byte[] image() {
        String extent = "0 " + grid.count(0) + " 0 " + grid.count(1) + " 0 " + grid.count(2);
        StringBuilder head = new StringBuilder("<?xml version=\"1.0\"?>\n"
                + "<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n"
                + "<ImageData WholeExtent=\"" + extent + "\" Origin=\""
                + triple(grid.box().min()::get) + "\" Spacing=\""
                + triple(grid::width) + "\">\n<Piece Extent=\"" + extent + "\">\n<CellData Scalars=\""
                + columns.get(0).name() + "\">\n");
        ByteBuffer data = ByteBuffer.allocate(Double.BYTES * columns.size() * (cells.length + 1))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int column = 0; column < columns.size(); ) {
            String name = columns.get(column).name();
            ImageArray array = JOINED.getOrDefault(name, new ImageArray(name, 1));
            head.append("<DataArray type=\"Float64\" Name=\"" + array.name + "\" NumberOfComponents=\""
                    + array.components + "\" format=\"appended\" offset=\"" + data.position() + "\"/>\n");
            data.putLong((long) Double.BYTES * array.components * cells.length);
            for (double[] cell : cells) {
                Arrays.stream(cell, column, column + array.components)
                        .mapToLong(Double::doubleToLongBits)
                        .forEach(data::putLong);
            }
            column += array.components;
        }
        head.append("</CellData>\n</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_");
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(head.toString().getBytes(StandardCharsets.UTF_8));
        file.write(data.array(), 0, data.position());
        file.writeBytes("\n</AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8));
        return file.toByteArray();
    }

    private static String triple(IntToDoubleFunction component) {
        return IntStream.range(0, 3)
                .mapToDouble(component)
                .mapToObj(Decimals::text)
                .collect(Collectors.joining(" "));
    }
}
