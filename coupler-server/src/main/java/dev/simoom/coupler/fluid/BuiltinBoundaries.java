package dev.simoom.coupler.fluid;

import dev.simoom.core.cutcells.CutCells;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.Nodes;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FaceCover;
import dev.simoom.core.spec.fluid.FluidBoundary;
import dev.simoom.core.spec.fluid.FluidSpec;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The built-in solver's boundary values. The case states them, so the solver need not send its faces. Where patches
 * share a cell's side, it takes their mean by area.
 */
public final class BuiltinBoundaries {
    /** As {@link Box#FACES} counts them. */
    private final List<FaceCover> sides;

    private final Optional<CutCells> walls;

    /** The case must use the built-in solver. */
    public BuiltinBoundaries(Case spec) {
        FluidSpec fluid = spec.fluid().orElseThrow();
        walls = CutCells.of(spec);
        Optional<CutCells> open = walls.map(CutCells::withGatesOpen);
        sides = IntStream.range(0, 6)
                .mapToObj(side -> new FaceCover(
                        fluid.grid().orElseThrow(),
                        side,
                        fluid::densityAt,
                        open.map(cut -> cut.onBoundary(side)).orElse(place -> 1)))
                .toList();
    }

    /** The grid, cut by the walls that bound the fluid, and with nodes on all sides that are not periodic. */
    public RectilinearMesh mark(RectilinearMesh grid) {
        return walls.map(cut -> grid.cutTo(cut.forParticles()))
                .orElse(grid)
                .withBoundary(axis -> true, this::kind, true);
    }

    /** Absent if no wall bounds the fluid. The grid must be from {@link #mark}. */
    public Optional<CutWallVelocity> atWalls(RectilinearMesh grid) {
        return walls.map(cut -> new CutWallVelocity(cut, grid));
    }

    private Patch.Kind kind(int side, int cell) {
        FaceCover cover = sides.get(side);
        int place = cover.place(cell);
        return cover.open(place) > 0 ? kind(cover.main(place).type()) : Patch.Kind.WALL;
    }

    /** @param fields over the cells of a grid from {@link #mark} */
    public Map<FluidField, double[]> values(Nodes nodes, Map<FluidField, double[]> fields, double time) {
        List<Nodes.BoundaryFace> faces = nodes.boundary();
        List<List<Vec3>> given = sides.stream()
                .map(side ->
                        side.parts().stream().map(part -> part.velocity(time)).toList())
                .toList();
        double[] velocity = Objects.requireNonNull(fields.get(FluidField.VELOCITY));
        double[] voids = fields.get(FluidField.VOID_FRACTION);
        double[] temperature = fields.get(FluidField.TEMPERATURE);
        double[] velocities = new double[3 * faces.size()];
        double[] temperatures = new double[faces.size()];
        for (int at = 0; at < faces.size(); at++) {
            Nodes.BoundaryFace face = faces.get(at);
            if (Double.isNaN(velocity[3 * face.cell()])) {
                // No particle is near.
                continue;
            }
            int side = BoxOfCells.side(face.normal());
            FaceCover cover = sides.get(side);
            int place = cover.place(face.cell());
            Vec3 own = Vec3.at(velocity, 3 * face.cell());
            if (temperature != null && cover.open(place) == 0) {
                temperatures[at] = temperature[face.cell()];
            }
            for (int part = 0; part < cover.parts().size(); part++) {
                FluidBoundary boundary = cover.parts().get(part);
                double share = cover.open(place) > 0 ? cover.share(part, place) / cover.open(place) : 0;
                Vec3 value =
                        switch (boundary.type()) {
                            case WALL -> given.get(side).get(part);
                            // The case gives the superficial velocity.
                            case INLET -> given.get(side).get(part).times(voids == null ? 1 : 1 / voids[face.cell()]);
                            case SLIP -> own.minus(face.normal().times(own.dot(face.normal())));
                            case OUTLET, OPEN, PERIODIC -> own;
                        };
                for (int axis = 0; axis < 3; axis++) {
                    velocities[3 * at + axis] += share * value.get(axis);
                }
                if (temperature != null) {
                    temperatures[at] += share * temperature(boundary, temperature[face.cell()]);
                }
            }
        }
        Map<FluidField, double[]> values = new EnumMap<>(Map.of(FluidField.VELOCITY, velocities));
        if (temperature != null) {
            values.put(FluidField.TEMPERATURE, temperatures);
        }
        return values;
    }

    /** The temperature of an open side holds only for fluid that enters, so there the cell's is taken. */
    private static double temperature(FluidBoundary side, double inCell) {
        return side.type().setsPressure() ? inCell : side.temperature().orElse(inCell);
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
