package dev.simoom.coupler.monitor;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.proto.v1.FluidSlice;
import dev.simoom.proto.v1.SliceField;
import dev.simoom.proto.v1.WatchSnapshotsRequest;

/** Samples the fluid on a plane, whatever its mesh. */
final class Slices {
    private static final int MAX_POINTS = 128;

    private Slices() {}

    static FluidSlice cut(Sample.Fluid fluid, int axis, WatchSnapshotsRequest request) {
        FluidMesh mesh = fluid.mesh();
        Box box = mesh.bounds();
        double low = box.min().get(axis);
        double high = box.max().get(axis);
        double at = request.hasSlicePosition()
                ? Math.max(low, Math.min(high, request.getSlicePosition()))
                : 0.5 * (low + high);
        int across = axis == 0 ? 1 : 0;
        int up = axis == 2 ? 1 : 2;
        int columns = points(mesh, across);
        int rows = points(mesh, up);

        int[][] cells = new int[columns * rows][];
        double[][] weights = new double[columns * rows][];
        Stencil stencil = mesh.newStencil();
        double[] point = {at, at, at};
        for (int p = 0; p < cells.length; p++) {
            int row = p / columns;
            point[across] = box.min().get(across) + box.size(across) * (p % columns + 0.5) / columns;
            point[up] = box.min().get(up) + box.size(up) * (row + 0.5) / rows;
            stencil.moveTo(point[0], point[1], point[2]);
            cells[p] = stencil.cells.clone();
            weights[p] = stencil.weights.clone();
        }

        FluidSlice.Builder slice = FluidSlice.newBuilder()
                .setAxis(Axis.label(axis))
                .setColumns(columns)
                .setRows(rows);
        for (int a = 0; a < 3; a++) {
            slice.addMin(a == axis ? at : box.min().get(a))
                    .addMax(a == axis ? at : box.max().get(a));
        }
        for (FluidField field : FluidField.values()) {
            double[] values = fluid.fields().get(field);
            if (values != null && field != FluidField.PRESSURE_GRADIENT) {
                int width = field.components();
                slice.addFields(SliceField.newBuilder()
                        .setName(field.array())
                        .setUnit(field.units().equals("1") ? "" : field.units())
                        .setComponents(width)
                        .setValues(Sample.pack(cells.length * width, Float.BYTES, (bytes, n) -> {
                            double sum = 0;
                            for (int k = 0; k < Stencil.SIZE; k++) {
                                sum += weights[n / width][k] * values[width * cells[n / width][k] + n % width];
                            }
                            bytes.putFloat((float) sum);
                        })));
            }
        }
        return slice.build();
    }

    /** About one for each cell. */
    private static int points(FluidMesh mesh, int axis) {
        Box box = mesh.bounds();
        double cells = mesh instanceof RectilinearMesh grid
                ? grid.cells(axis)
                : box.size(axis) / StrictMath.cbrt(box.volume() / mesh.cellCount());
        return (int) Math.max(1, Math.min(MAX_POINTS, Math.ceil(cells)));
    }
}
