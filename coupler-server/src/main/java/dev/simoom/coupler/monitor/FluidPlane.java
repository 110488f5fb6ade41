package dev.simoom.coupler.monitor;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.GridAxis;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellLocator;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Nodes;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.Stencil;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fluid on a plane, whatever its mesh. The plane is divided into rectangles, and sampled at their centres.
 *
 * @param axis normal to the plane
 * @param fields row by row, with a point's components together. NaN where there is no fluid
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FluidPlane(
        int axis, double at, double[] columnEdges, double[] rowEdges, Map<FluidField, double[]> fields) {
    private static final int MAX_POINTS = 128;
    private static final int MAX_CELLS = 256;

    /** Gives a field's components at the points, one point after another. */
    private interface Reader {
        IntToDoubleFunction of(double[] cells, int width);
    }

    /** The axis along a row of a plane with this normal. */
    public static int across(int axis) {
        return axis == 0 ? 1 : 0;
    }

    /** The axis along a column. */
    public static int up(int axis) {
        return axis == 2 ? 1 : 2;
    }

    /**
     * @param position along the axis. The plane is moved onto the mesh if it misses it
     * @param byCells whether the rectangles follow a rectilinear grid, and leave out its solid cells. Otherwise they
     *     are equal, and may be too coarse for the narrow cells of a stretched grid
     */
    public static FluidPlane of(Sample.Fluid fluid, int axis, double position, boolean byCells) {
        FluidMesh mesh = fluid.mesh();
        Box box = mesh.bounds();
        double at = Math.max(box.min().get(axis), Math.min(box.max().get(axis), position));
        double[] columnEdges = edges(mesh, across(axis), byCells);
        double[] rowEdges = edges(mesh, up(axis), byCells);
        int columns = columnEdges.length - 1;

        Vec3[] points = new Vec3[columns * (rowEdges.length - 1)];
        boolean[] solid = new boolean[points.length];
        double[] point = {at, at, at};
        Predicate<double[]> isSolid = byCells && mesh instanceof RectilinearMesh grid ? solidIn(grid) : any -> false;
        for (int p = 0; p < points.length; p++) {
            point[across(axis)] = 0.5 * (columnEdges[p % columns] + columnEdges[p % columns + 1]);
            point[up(axis)] = 0.5 * (rowEdges[p / columns] + rowEdges[p / columns + 1]);
            points[p] = Vec3.at(point, 0);
            solid[p] = isSolid.test(point);
        }
        Reader reader =
                mesh instanceof PolyhedralMesh cells ? inCells(cells.shapes(), points) : interpolated(mesh, points);

        Map<FluidField, double[]> fields = new EnumMap<>(FluidField.class);
        fluid.fields().forEach((field, cells) -> {
            if (field != FluidField.PRESSURE_GRADIENT) {
                int width = field.components();
                IntToDoubleFunction read = reader.of(cells, width);
                double[] values = new double[width * points.length];
                Arrays.setAll(values, n -> solid[n / width] ? Double.NaN : read.applyAsDouble(n));
                fields.put(field, values);
            }
        });
        return new FluidPlane(axis, at, columnEdges, rowEdges, fields);
    }

    /** The interval between rising edges that holds a coordinate, or else the nearest one. */
    public static int intervalOf(double[] edges, double coordinate) {
        int found = Arrays.binarySearch(edges, coordinate);
        return Math.max(0, Math.min(edges.length - 2, found >= 0 ? found : -found - 2));
    }

    private static Predicate<double[]> solidIn(RectilinearMesh grid) {
        double[][] faces = {grid.faces(0), grid.faces(1), grid.faces(2)};
        return point -> {
            int cell = 0;
            for (int axis = 2; axis >= 0; axis--) {
                cell = cell * grid.cells(axis) + intervalOf(faces[axis], point[axis]);
            }
            return grid.isClosed(cell);
        };
    }

    /** Each point shows the value of its own cell, or NaN where there is no fluid. */
    private static Reader inCells(Polyhedra shapes, Vec3[] points) {
        CellLocator locator = new CellLocator(shapes);
        int[] found = Stream.of(points)
                .mapToInt(at -> locator.find(at.x(), at.y(), at.z()))
                .toArray();
        return (cells, width) -> n -> found[n / width] < 0 ? Double.NaN : cells[width * found[n / width] + n % width];
    }

    private static Reader interpolated(FluidMesh mesh, Vec3[] points) {
        int[][] nodes = new int[points.length][];
        double[][] weights = new double[points.length][];
        Stencil stencil = mesh.newStencil();
        for (int p = 0; p < points.length; p++) {
            stencil.moveTo(points[p].x(), points[p].y(), points[p].z());
            nodes[p] = Arrays.copyOf(stencil.nodes, stencil.size());
            weights[p] = stencil.weights.clone();
        }
        return (cells, width) -> {
            double[] values = mesh.nodes().values(cells, new double[0], width, Nodes.Limit.NONE);
            return n -> {
                double sum = 0;
                for (int k = 0; k < nodes[n / width].length; k++) {
                    sum += weights[n / width][k] * values[width * nodes[n / width][k] + n % width];
                }
                return sum;
            };
        };
    }

    private static double[] edges(FluidMesh mesh, int axis, boolean byCells) {
        if (byCells && mesh instanceof RectilinearMesh grid) {
            double[] faces = grid.faces(axis);
            int cells = grid.cells(axis);
            int kept = Math.min(cells, MAX_CELLS);
            return IntStream.rangeClosed(0, kept)
                    .mapToDouble(edge -> faces[edge * cells / kept])
                    .toArray();
        }
        Box box = mesh.bounds();
        return RectilinearMesh.equalFaces(box.min().get(axis), box.max().get(axis), points(mesh, axis));
    }

    /** About one for each of the narrowest cells. Polyhedra get the most allowed, to show their shapes. */
    private static int points(FluidMesh mesh, int axis) {
        if (mesh instanceof PolyhedralMesh) {
            return MAX_POINTS;
        }
        Box box = mesh.bounds();
        double cells = mesh instanceof RectilinearMesh grid
                ? box.size(axis) / GridAxis.of(grid.faces(axis), false).narrowest() - 1e-6
                : box.size(axis) / StrictMath.cbrt(box.volume() / mesh.cellCount());
        return (int) Math.max(1, Math.min(MAX_POINTS, Math.ceil(cells)));
    }
}
