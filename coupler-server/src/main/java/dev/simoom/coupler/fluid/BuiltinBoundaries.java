package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.Nodes;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.spec.fluid.FluidBoundary;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The built-in solver's boundary values. The case states them, so the solver need not send its faces.
 *
 * @param sides as {@link dev.simoom.core.geometry.Box#FACES} counts them
 */
public record BuiltinBoundaries(List<FluidBoundary> sides) {
    /** The grid, with nodes on all sides that are not periodic. */
    public RectilinearMesh mark(RectilinearMesh grid) {
        return grid.withBoundary(
                axis -> true, (side, cell) -> kind(sides.get(side).type()), true);
    }

    /** @param fields over the cells of a grid from {@link #mark} */
    public Map<FluidField, double[]> values(Nodes nodes, Map<FluidField, double[]> fields, double time) {
        List<Nodes.BoundaryFace> faces = nodes.boundary();
        List<Vec3> given = sides.stream().map(side -> side.velocity(time)).toList();
        double[] velocity = Objects.requireNonNull(fields.get(FluidField.VELOCITY));
        double[] voids = fields.get(FluidField.VOID_FRACTION);
        double[] velocities = new double[3 * faces.size()];
        for (int at = 0; at < faces.size(); at++) {
            Nodes.BoundaryFace face = faces.get(at);
            int side = BoxOfCells.side(face.normal());
            Vec3 own = Vec3.at(velocity, 3 * face.cell());
            Vec3 value =
                    switch (sides.get(side).type()) {
                        case WALL -> given.get(side);
                        // The case gives the superficial velocity.
                        case INLET -> given.get(side).times(voids == null ? 1 : 1 / voids[face.cell()]);
                        case SLIP -> own.minus(face.normal().times(own.dot(face.normal())));
                        case OUTLET, OPEN, PERIODIC -> own;
                    };
            for (int axis = 0; axis < 3; axis++) {
                velocities[3 * at + axis] = value.get(axis);
            }
        }
        Map<FluidField, double[]> values = new EnumMap<>(Map.of(FluidField.VELOCITY, velocities));
        double[] temperature = fields.get(FluidField.TEMPERATURE);
        if (temperature != null) {
            values.put(
                    FluidField.TEMPERATURE,
                    faces.stream()
                            .mapToDouble(face -> temperature(face, temperature[face.cell()]))
                            .toArray());
        }
        return values;
    }

    /** The temperature of an open side holds only for fluid that enters, so there the cell's is taken. */
    private double temperature(Nodes.BoundaryFace face, double inCell) {
        FluidBoundary side = sides.get(BoxOfCells.side(face.normal()));
        return side.setsPressure() ? inCell : side.temperature().orElse(inCell);
    }

    private static Patch.Kind kind(FluidBoundary.Type type) {
        return switch (type) {
            case WALL -> Patch.Kind.WALL;
            case SLIP -> Patch.Kind.SYMMETRY;
            case INLET -> Patch.Kind.INLET;
            case OUTLET, OPEN -> Patch.Kind.OUTLET;
            case PERIODIC -> Patch.Kind.CYCLIC;
        };
    }
}
