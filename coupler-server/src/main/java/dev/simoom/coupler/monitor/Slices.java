package dev.simoom.coupler.monitor;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.proto.v1.FluidSlice;
import dev.simoom.proto.v1.SliceField;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import java.util.Arrays;

/** Builds the FluidSlice message. */
final class Slices {
    private Slices() {}

    static FluidSlice cut(Sample.Fluid fluid, int axis, WatchSnapshotsRequest request) {
        Box box = fluid.mesh().bounds();
        double position = request.hasSlicePosition()
                ? request.getSlicePosition()
                : box.centre().get(axis);
        FluidPlane plane = FluidPlane.of(fluid, axis, position, request.getSliceByCells());
        FluidSlice.Builder slice = FluidSlice.newBuilder()
                .setAxis(Axis.label(axis))
                .setColumns(plane.columnEdges().length - 1)
                .setRows(plane.rowEdges().length - 1);
        Arrays.stream(plane.columnEdges()).forEach(slice::addColumnEdges);
        Arrays.stream(plane.rowEdges()).forEach(slice::addRowEdges);
        for (int a = 0; a < 3; a++) {
            slice.addMin(a == axis ? plane.at() : box.min().get(a))
                    .addMax(a == axis ? plane.at() : box.max().get(a));
        }
        plane.fields()
                .forEach((field, values) -> slice.addFields(SliceField.newBuilder()
                        .setName(field.array())
                        .setUnit(field.units().equals("1") ? "" : field.units())
                        .setComponents(field.components())
                        .setValues(Sample.pack(
                                values.length, Float.BYTES, (bytes, n) -> bytes.putFloat((float) values[n])))));
        return slice.build();
    }
}
