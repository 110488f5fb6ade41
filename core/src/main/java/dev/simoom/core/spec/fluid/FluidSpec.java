package dev.simoom.core.spec.fluid;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The fluid around the particles.
 *
 * @param points whether the solver is sampled at the particles, and builds its own sources
 * @param minVoidFraction the least that a cell is ever given; 1 unless the formulation is volume-averaged
 * @param velocity everywhere and always for the uniform solver; at the start for the others
 * @param thermal present when the fluid has a temperature
 * @param grid always present for the built-in solver; an external one may use it or not
 */
public record FluidSpec(
        Solver solver,
        boolean points,
        Formulation formulation,
        double minVoidFraction,
        double density,
        double viscosity,
        Vec3 velocity,
        DragModel drag,
        Turbulence turbulence,
        Dispersion dispersion,
        Optional<Thermal> thermal,
        Optional<Lubrication> lubrication,
        Optional<FluidGridSpec> grid) {

    public enum Solver {
        BUILTIN,
        /** A constant velocity, which the particles do not affect. */
        UNIFORM,
        EXTERNAL
    }

    public enum Formulation {
        /** The fluid ignores the particles' volume. */
        DILUTE,
        /** Model A of Zhou, Kuang, Chu and Yu (2010). */
        VOLUME_AVERAGED
    }

    public enum DragModel {
        PUTNAM(false),
        STOKES(false),
        SCHILLER_NAUMANN(false),
        NONE(false),
        GIDASPOW(true),
        DI_FELICE(true),
        KOCH_HILL(true),
        BEETSTRA(true);

        private final boolean dense;

        DragModel(boolean dense) {
            this.dense = dense;
        }
    }

    /** The built-in solver's model. */
    public enum Turbulence {
        NONE,
        K_EPSILON
    }

    /** How turbulence scatters the particles. */
    public enum Dispersion {
        NONE,
        RANDOM_WALK
    }

    /**
     * The fluid's thermal properties.
     *
     * @param temperature at the start, and at which the fluid has its given density
     * @param thermalExpansion by volume, for buoyancy
     */
    public record Thermal(double temperature, double conductivity, double heatCapacity, double thermalExpansion) {
        private static Optional<Thermal> read(Value fluid) {
            if (Stream.of("temperature", "conductivity", "heat_capacity", "thermal_expansion")
                    .noneMatch(key -> fluid.get(key).isPresent())) {
                return Optional.empty();
            }
            return Optional.of(new Thermal(
                    fluid.get("temperature").number(Dimension.TEMPERATURE, t -> t > 0, "above 0 K"),
                    fluid.get("conductivity").positive(Dimension.CONDUCTIVITY),
                    fluid.get("heat_capacity").positive(Dimension.HEAT_CAPACITY),
                    fluid.get("thermal_expansion").or(0).number(Dimension.THERMAL_EXPANSION)));
        }
    }

    /**
     * The gaps, in radii, over which the film between two surfaces resists their motion.
     *
     * @param squeezeOnly whether to leave out the resistance to shearing and pumping
     */
    public record Lubrication(double minGap, double maxGap, boolean squeezeOnly) {
        static Lubrication read(Value value) {
            value.allow("min_gap", "max_gap", "squeeze_only");
            double max = value.get("max_gap")
                    .or(0.5)
                    .number(Dimension.NONE, h -> h > 0 && h <= 1, "above 0 and at most 1 (radii)");
            double min = value.get("min_gap")
                    .or(0.002)
                    .number(Dimension.NONE, h -> h > 0 && h < max, "above 0 and below max_gap");
            return new Lubrication(min, max, value.get("squeeze_only").or(false).bool());
        }
    }

    /** Whether a solver joins the run and feels the particles. */
    public boolean isSolved() {
        return solver != Solver.UNIFORM;
    }

    public boolean isVolumeAveraged() {
        return formulation == Formulation.VOLUME_AVERAGED;
    }

    public boolean disperses() {
        return dispersion != Dispersion.NONE;
    }

    public static FluidSpec read(Value value, Domain domain) {
        value.allow(
                "solver",
                "exchange",
                "formulation",
                "min_void_fraction",
                "density",
                "viscosity",
                "velocity",
                "drag",
                "turbulence",
                "dispersion",
                "temperature",
                "conductivity",
                "heat_capacity",
                "thermal_expansion",
                "lubrication",
                "cells",
                "boundaries");
        Solver solver = value.get("solver").or(Solver.BUILTIN).choice(Solver.class);
        for (String key : List.of("cells", "boundaries", "exchange")) {
            if (solver == Solver.UNIFORM && value.get(key).isPresent()) {
                throw value.get(key).error("the uniform solver has no grid. Remove this, or use solver: builtin.");
            }
        }
        Formulation formulation =
                value.get("formulation").or(Formulation.DILUTE).choice(Formulation.class);
        boolean averaged = formulation == Formulation.VOLUME_AVERAGED;
        Value least = value.get("min_void_fraction");
        require(averaged || !least.isPresent(), least, "formulation: volume-averaged");
        boolean gridded = solver == Solver.BUILTIN
                || value.get("cells").isPresent()
                || value.get("boundaries").isPresent();
        FluidSpec fluid = new FluidSpec(
                solver,
                solver != Solver.UNIFORM
                        && value.get("exchange")
                                .or("cells")
                                .choice(List.of("cells", "points"))
                                .equals("points"),
                formulation,
                averaged ? least.or(0.2).number(Dimension.NONE, e -> e >= 0.01 && e < 1, "from 0.01 to below 1") : 1,
                value.get("density").positive(Dimension.DENSITY),
                value.get("viscosity").positive(Dimension.VISCOSITY),
                value.get("velocity").or(Vec3.ZERO).vector(Dimension.SPEED),
                value.get("drag")
                        .or(averaged ? DragModel.GIDASPOW : DragModel.PUTNAM)
                        .choice(DragModel.class),
                value.get("turbulence").or(Turbulence.NONE).choice(Turbulence.class),
                value.get("dispersion").or(Dispersion.NONE).choice(Dispersion.class),
                Thermal.read(value),
                value.get("lubrication").optional(Lubrication::read),
                gridded ? Optional.of(FluidGridSpec.read(value, domain)) : Optional.empty());
        fluid.checkCombination(value);
        return fluid;
    }

    private void checkCombination(Value value) {
        String solved = "solver: builtin or solver: external";
        require(isSolved() || !isVolumeAveraged(), value.get("formulation"), solved);
        require(isSolved() || turbulence == Turbulence.NONE, value.get("turbulence"), solved);
        require(isVolumeAveraged() || !drag.dense, value.get("drag"), "formulation: volume-averaged");
        require(!isVolumeAveraged() || drag != DragModel.NONE, value.get("drag"), "formulation: dilute");
        require(
                !disperses() || solver == Solver.EXTERNAL || turbulence == Turbulence.K_EPSILON,
                value.get("dispersion"),
                "turbulence: k-epsilon, or an external solver that sends k and epsilon");
        require(!points || solver == Solver.EXTERNAL, value.get("exchange"), "solver: external");
        require(!points || !isVolumeAveraged(), value.get("formulation"), "exchange: cells");
        require(!points || thermal.isEmpty(), value.get("temperature"), "exchange: cells");
    }

    private static void require(boolean met, Value value, String what) {
        if (!met) {
            throw value.error("'" + value + "' needs " + what + ". Set that, or change this.");
        }
    }
}
