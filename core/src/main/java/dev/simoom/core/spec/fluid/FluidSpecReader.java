package dev.simoom.core.spec.fluid;

import static dev.simoom.core.spec.fluid.FluidPropertyReader.CONDUCTIVITY;
import static dev.simoom.core.spec.fluid.FluidPropertyReader.DENSITY;
import static dev.simoom.core.spec.fluid.FluidPropertyReader.HEAT_CAPACITY;
import static dev.simoom.core.spec.fluid.FluidPropertyReader.TEMPERATURE;
import static dev.simoom.core.spec.fluid.FluidPropertyReader.THERMAL_EXPANSION;
import static dev.simoom.core.spec.fluid.FluidPropertyReader.VISCOSITY;

import dev.simoom.core.forces.Drag;
import dev.simoom.core.forces.DragLaw;
import dev.simoom.core.forces.FluidForce;
import dev.simoom.core.forces.ForceSet;
import dev.simoom.core.forces.ForceTable;
import dev.simoom.core.forces.MixtureDrag;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.spec.fluid.FluidSpec.Dispersion;
import dev.simoom.core.spec.fluid.FluidSpec.Formulation;
import dev.simoom.core.spec.fluid.FluidSpec.Lubrication;
import dev.simoom.core.spec.fluid.FluidSpec.Solver;
import dev.simoom.core.spec.fluid.FluidSpec.Thermal;
import dev.simoom.core.spec.fluid.FluidSpec.Turbulence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Declares and reads the keys of a case's {@code fluid}. */
final class FluidSpecReader {
    /** Whether the exchange is at points. */
    private static final Key<Boolean> EXCHANGE = Key.of(
                    "exchange",
                    Choice.of(List.of(
                            Option.of(
                                    "cells",
                                    "Simoom interpolates the solver's fields, and gives it sources by cell.",
                                    false),
                            Option.of(
                                    "points",
                                    "The solver interpolates to the particles, and builds its own sources. It needs"
                                            + " `solver: external`, `formulation: dilute`, serial coupling and no `temperature`.",
                                    true))),
                    "How data passes between the particles and the solver.")
            .orElse("cells");

    private static final Key<Solver> SOLVER = Key.of(
                    "solver", Choice.of(Solver.class, FluidSpecReader::option), "What computes the flow.")
            .orElse(Solver.BUILTIN);

    private static final Key<Double> MIN_VOID_FRACTION = Key.of(
                    "min_void_fraction",
                    Types.number(Dimension.NONE, Range.atLeast(0.01).below(1)),
                    "The smallest void fraction that a cell is given.")
            .orElse(0.2);
    private static final Key<Optional<Double>> SPREADING_DIAMETER = Key.of(
                    "spreading_diameter",
                    Types.positive(Dimension.LENGTH),
                    "Volume, drag and heat are [spread](coupling.md#void-fraction) as on cells twice this wide. For a bed"
                            + " with a few large particles, give the diameter of the others.")
            .optional("The largest diameter of a particle or parcel");
    private static final Key<Formulation> FORMULATION = Key.of(
                    "formulation",
                    Choice.of(Formulation.class, FluidSpecReader::option),
                    "The [form of the fluid's equations](coupling.md#formulations).")
            .orElse(Formulation.DILUTE);

    private static final Key<Vec3> VELOCITY = Key.of(
                    "velocity",
                    Types.vector(Dimension.SPEED),
                    "The velocity at the start. With `solver: uniform`, it never changes.")
            .orElse(Vec3.ZERO);
    private static final Key<Turbulence> TURBULENCE = Key.of(
                    "turbulence",
                    Choice.of(Turbulence.class, FluidSpecReader::option),
                    "The [built-in solver's](fluid.md) turbulence model. An external solver is told it, and may ignore it.")
            .orElse(Turbulence.NONE);
    private static final Key<Dispersion> DISPERSION = Key.of(
                    "dispersion",
                    Choice.of(Dispersion.class, FluidSpecReader::option),
                    "How turbulence scatters the particles.")
            .orElse(Dispersion.NONE);

    private static final Key<Double> MIN_GAP = Key.of(
                    "min_gap",
                    Types.positive(Dimension.NONE),
                    "A narrower gap counts as this one. It is in radii of the smaller sphere, and must be below `max_gap`.")
            .orElse(0.002);
    private static final Key<Double> MAX_GAP = Key.of(
                    "max_gap",
                    Types.number(Dimension.NONE, Range.above(0).atMost(1).noting("(radii)")),
                    "A wider gap gives no force. It is in radii of the smaller sphere.")
            .orElse(0.5);
    private static final Key<Boolean> SQUEEZE_ONLY = Key.of(
                    "squeeze_only", Types.FLAG, "Leaves out the resistance to shearing and pumping.")
            .orElse(false);
    private static final Key<Optional<Lubrication>> LUBRICATION = Key.of(
                    "lubrication",
                    Section.of(MIN_GAP, MAX_GAP, SQUEEZE_ONLY).map(FluidSpecReader::lubrication),
                    "The [resistance of the fluid film](models.md#lubrication) between surfaces that are close. `{}` takes the defaults.")
            .optional("No lubrication");

    static final FluidSpecReader STANDARD = new FluidSpecReader(ForceTable.OPTIONAL);

    private final List<Key<Optional<FluidForce>>> optionalForces;
    private final Section keys;

    FluidSpecReader(List<Key<Optional<FluidForce>>> optionalForces) {
        this.optionalForces = optionalForces;
        keys = Section.of(SOLVER, FORMULATION, DENSITY, VISCOSITY, VELOCITY, Drag.KEY, MixtureDrag.KEY)
                .and(optionalForces.toArray(Key<?>[]::new))
                .and(TURBULENCE, DISPERSION, TEMPERATURE, CONDUCTIVITY, HEAT_CAPACITY, THERMAL_EXPANSION, LUBRICATION);
    }

    private static Option<Solver> option(Solver solver) {
        Key<?>[] ofGrid = {EXCHANGE, FluidGridSpec.CELLS, FluidGridSpec.BOUNDARIES};
        return switch (solver) {
            case BUILTIN ->
                Option.of(
                        solver,
                        "Simoom's [own solver](fluid.md), on rectangular cells.",
                        EXCHANGE,
                        FluidGridSpec.CELLS,
                        Grading.KEY,
                        FluidGridSpec.BOUNDARIES);
            case UNIFORM -> Option.of(solver, "A constant `velocity`, which the particles do not affect.");
            case EXTERNAL -> Option.of(solver, "[Another program](adapters.md), which joins the run.", ofGrid);
            case OPENFOAM ->
                Option.of(
                        solver,
                        "[OpenFOAM](../clients/openfoam/README.md), which `simoom run` starts and ends.",
                        OpenFoamSpec.CASE,
                        OpenFoamSpec.RANKS,
                        OpenFoamSpec.TIME_STEP);
        };
    }

    private static Option<Formulation> option(Formulation formulation) {
        return switch (formulation) {
            case DILUTE ->
                Option.of(formulation, "The fluid ignores the particles' volume. A particle feels drag and buoyancy.");
            case VOLUME_AVERAGED ->
                Option.of(
                        formulation,
                        "The void fraction enters the fluid's equations, and a particle also feels the pressure gradient.",
                        MIN_VOID_FRACTION,
                        SPREADING_DIAMETER);
        };
    }

    private static Option<Turbulence> option(Turbulence turbulence) {
        return switch (turbulence) {
            case NONE -> Option.of(turbulence, "No model.");
            case K_EPSILON -> Option.of(turbulence, "The k-\u03b5 model.");
        };
    }

    private static Option<Dispersion> option(Dispersion dispersion) {
        return switch (dispersion) {
            case NONE -> Option.of(dispersion, "The particles see only the mean flow.");
            case RANDOM_WALK ->
                Option.of(
                        dispersion,
                        "Random eddies, after Gosman and Ioannides. It needs `turbulence: k-epsilon`, or an external solver"
                                + " that sends k and \u03b5.");
        };
    }

    Section keys() {
        return keys;
    }

    Solver solver(Value value) {
        return keys.read(value).find(SOLVER).orElse(Solver.BUILTIN);
    }

    FluidSpec read(Value value, Domain domain) {
        Mapping given = keys.read(value);
        Solver solver = given.get(SOLVER);
        Formulation formulation = given.get(FORMULATION);
        boolean averaged = formulation == Formulation.VOLUME_AVERAGED;
        FluidPropertyReader.Properties properties = FluidPropertyReader.read(given);
        DragLaw drag = given.getOr(Drag.KEY, averaged ? DragLaw.GIDASPOW : DragLaw.PUTNAM);
        List<FluidForce> forces = new ArrayList<>(ForceTable.standard(drag, given.get(MixtureDrag.KEY), averaged));
        optionalForces.forEach(key -> given.get(key).ifPresent(forces::add));
        Turbulence turbulence = given.get(TURBULENCE);
        Optional<Thermal> thermal = properties.thermal();
        boolean gridded =
                switch (solver) {
                    case BUILTIN -> true;
                    case UNIFORM, OPENFOAM -> false;
                    case EXTERNAL -> given.has(FluidGridSpec.CELLS) || given.has(FluidGridSpec.BOUNDARIES);
                };
        FluidSpec fluid = new FluidSpec(
                solver,
                solver != Solver.UNIFORM && solver != Solver.OPENFOAM && given.get(EXCHANGE),
                formulation,
                averaged ? given.get(MIN_VOID_FRACTION) : 1,
                averaged ? given.get(SPREADING_DIAMETER) : Optional.empty(),
                properties.density(),
                properties.viscosity(),
                given.get(VELOCITY),
                drag,
                new ForceSet(List.copyOf(forces)),
                turbulence,
                given.get(DISPERSION),
                thermal,
                properties.variable(),
                given.get(LUBRICATION),
                gridded
                        ? Optional.of(
                                FluidGridSpec.read(given, domain, turbulence != Turbulence.NONE, thermal.isPresent()))
                        : Optional.empty(),
                solver == Solver.OPENFOAM ? Optional.of(OpenFoamSpec.read(given)) : Optional.empty());
        checkCombination(fluid, given);
        optionalForces.forEach(key -> given.get(key).ifPresent(force -> checkForce(force, fluid, given.value(key))));
        return fluid;
    }

    private static Lubrication lubrication(Mapping film) {
        double max = film.get(MAX_GAP);
        double min = film.get(MIN_GAP);
        film.check(MIN_GAP, min < max, "above 0 and below max_gap");
        return new Lubrication(min, max, film.get(SQUEEZE_ONLY));
    }

    private static void checkCombination(FluidSpec fluid, Mapping given) {
        String solved = "solver: builtin or solver: external";
        boolean averaged = fluid.isVolumeAveraged();
        require(fluid.isSolved() || !averaged, given.value(FORMULATION), solved);
        require(fluid.isSolved() || fluid.turbulence() == Turbulence.NONE, given.value(TURBULENCE), solved);
        require(averaged || !fluid.drag().needsVoidFraction(), given.value(Drag.KEY), "formulation: volume-averaged");
        require(
                fluid.drag().needsVoidFraction() || !given.get(MixtureDrag.KEY),
                given.value(MixtureDrag.KEY),
                "formulation: volume-averaged, with a drag for dense flow such as gidaspow");
        require(!averaged || fluid.drag() != DragLaw.NONE, given.value(Drag.KEY), "formulation: dilute");
        if (fluid.openFoam().isPresent() && fluid.velocity().length() > 0) {
            throw given.value(VELOCITY).error("the OpenFOAM case's U gives the velocity at the start. Remove this.");
        } else if (fluid.openFoam().isPresent() && fluid.turbulence() != Turbulence.NONE) {
            throw given.value(TURBULENCE)
                    .error("the OpenFOAM case's turbulenceProperties give the model. Remove this.");
        }

        if (fluid.disperses()) {
            requireField(FluidField.K, fluid, given.value(DISPERSION));
        }
        if (fluid.points()) {
            require(fluid.solver() == Solver.EXTERNAL, given.value(EXCHANGE), "solver: external");
            require(!averaged, given.value(FORMULATION), "exchange: cells");
            require(fluid.thermal().isEmpty(), given.value(TEMPERATURE), "exchange: cells");
        }
    }

    private static void checkForce(FluidForce force, FluidSpec fluid, Value key) {
        force.fields().stream().sorted().forEach(field -> requireField(field, fluid, key));
        // Points exchange has no place for a torque's reaction.
        require(!fluid.points() || !(force instanceof FluidForce.Torque), key, "exchange: cells");
    }

    private static void requireField(FluidField field, FluidSpec fluid, Value key) {
        fluid.missingFor(field).ifPresent(what -> require(false, key, what));
    }

    private static void require(boolean met, Value value, String what) {
        if (!met) {
            throw value.error("'" + value + "' needs " + what + ". Set that, or change this.");
        }
    }
}
