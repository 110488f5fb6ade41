package dev.simoom.core.spec;

import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;
import java.util.Optional;

/** Refuses a wall that should act on the fluid, if the built-in solver cannot represent it. */
final class FluidWalls {
    private FluidWalls() {}

    static void check(Case spec, List<WallSpec> walls) {
        for (WallSpec wall : walls) {
            Optional<String> problem = wall.actsOnFluid() ? problem(spec, wall) : Optional.empty();
            if (problem.isPresent()) {
                throw wall.origin()
                        .error((wall.isPorous() ? "cannot be porous: " : "cannot bound the fluid: ") + problem.get()
                                + ", or set fluid: transparent.");
            }
            if (wall.actsOnFluid() && walls.stream().map(WallSpec::name).anyMatch((wall.name() + "_fluid")::equals)) {
                throw wall.origin()
                        .error("the fluid's force on it would share its columns in history.csv with the wall '"
                                + wall.name() + "_fluid'. Rename one of the two.");
            }
        }
    }

    private static Optional<String> problem(Case spec, WallSpec wall) {
        FluidSpec fluid = spec.fluid()
                .filter(given -> given.solver() == FluidSpec.Solver.BUILTIN)
                .orElse(null);
        if (fluid == null) {
            return Optional.of("only the built-in solver sees walls. Set fluid.solver: builtin");
        } else if (wall.isGate() && wall.fluidPoint().isPresent()) {
            return Optional.of("a wall that appears or vanishes has fluid on both sides. Remove fluid_point");
        } else if (wall.asSpheres().isPresent()) {
            return Optional.of("spheres replace it. Remove as_spheres");
        } else if (wall.isPorous()) {
            return porousProblem(wall);
        }
        return switch (WallResolution.of(wall, spec)) {
            case THICK, THIN -> Optional.empty();
            case TOO_NARROW ->
                Optional.of(
                        "it must be at least 1.5 cells across in two directions. Make it larger, use more fluid.cells");
            case TOO_FINE ->
                Optional.of(
                        "its openings must be at least 3 cells wide, and a wire 1.5. Set fluid: porous, use more fluid.cells");
        };
    }

    private static Optional<String> porousProblem(WallSpec wall) {
        if (!(wall.shape() instanceof WallShape.PerforatedPlate || wall.shape() instanceof WallShape.WireMesh)) {
            return Optional.of(
                    "only a perforated_plate or a wire_mesh has an open area. Change its shape, set fluid: no-slip");
        }
        return wall.motion().moves() || wall.motion().surface().isPresent()
                ? Optional.of("it must be at rest. Remove motion")
                : Optional.empty();
    }
}
