package dev.simoom.core.spec.fluid;

import dev.simoom.core.forces.DragLaw;
import dev.simoom.core.forces.ForceSet;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Section;
import dev.simoom.core.mesh.FluidField;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * The fluid around the particles.
 *
 * @param points whether the solver samples its fields at the particles, and builds its own sources
 * @param minVoidFraction the smallest void fraction that a cell is given; 1 unless the formulation is volume-averaged
 * @param spreadingDiameter absent if deposits are spread for the largest particle (m)
 * @param density at the starting temperature, as is the viscosity
 * @param velocity everywhere and always for the uniform solver; at the start for the others
 * @param forces all that the fluid exerts on a particle, drag included
 * @param thermal present when the fluid has a temperature
 * @param variable present when a property depends on temperature
 * @param grid always present for the built-in solver; an external one may use it or not
 * @param openFoam present when the solver is OpenFOAM
 */
public record FluidSpec(
        Solver solver,
        boolean points,
        Formulation formulation,
        double minVoidFraction,
        Optional<Double> spreadingDiameter,
        double density,
        double viscosity,
        Vec3 velocity,
        DragLaw drag,
        ForceSet forces,
        Turbulence turbulence,
        Dispersion dispersion,
        Optional<Thermal> thermal,
        Optional<VariableProperties> variable,
        Optional<Lubrication> lubrication,
        Optional<FluidGridSpec> grid,
        Optional<OpenFoamSpec> openFoam) {

    public static final Section KEYS = FluidSpecReader.STANDARD.keys();

    public enum Solver {
        BUILTIN,
        /** A constant velocity, which the particles do not affect. */
        UNIFORM,
        EXTERNAL,
        /** OpenFOAM, which the run starts. */
        OPENFOAM
    }

    public enum Formulation {
        /** The fluid ignores the particles' volume. */
        DILUTE,
        /** Model A of Zhou, Kuang, Chu and Yu (2010). */
        VOLUME_AVERAGED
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
     * The fluid's thermal properties at the start.
     *
     * @param temperature at the start; the fluid has its given density at this temperature
     * @param thermalExpansion the volumetric coefficient, for buoyancy
     */
    public record Thermal(double temperature, double conductivity, double heatCapacity, double thermalExpansion) {}

    /**
     * The gaps, in radii, over which the film between two surfaces resists their motion.
     *
     * @param squeezeOnly whether to leave out the resistance to shearing and pumping
     */
    public record Lubrication(double minGap, double maxGap, boolean squeezeOnly) {}

    public static FluidSpec read(Value value, Domain domain) {
        return FluidSpecReader.STANDARD.read(value, domain);
    }

    /** Whether a solver joins the run and receives the particles' reaction. */
    public boolean isSolved() {
        return switch (solver) {
            case BUILTIN, EXTERNAL, OPENFOAM -> true;
            case UNIFORM -> false;
        };
    }

    /** Whether the solver is another program, which has its own turbulence model and may vary the fluid's properties. */
    public boolean isExternal() {
        return isExternal(solver);
    }

    /** Whether the run waits for a solver that it can neither start nor start again. */
    public boolean isStartedByUser() {
        return isExternal() && openFoam.isEmpty();
    }

    /** Whether a case's {@code fluid} names a solver that may send a mesh of its own, and so give the domain. */
    public static boolean hasOwnMesh(Value fluid) {
        return isExternal(FluidSpecReader.STANDARD.solver(fluid));
    }

    private static boolean isExternal(Solver solver) {
        return switch (solver) {
            case EXTERNAL, OPENFOAM -> true;
            case BUILTIN, UNIFORM -> false;
        };
    }

    /** Present if the density follows the temperature. */
    public Optional<IdealGas> gas() {
        return variable.flatMap(VariableProperties::gas);
    }

    /** Of the fluid that enters by a boundary. */
    public double densityAt(FluidBoundary boundary) {
        return gas().flatMap(gas -> boundary.temperature().map(gas::density)).orElse(density);
    }

    /** Whether the density or the viscosity may differ from place to place. */
    public boolean mayVary() {
        return isExternal() || (isSolved() && variable.isPresent());
    }

    public boolean isVolumeAveraged() {
        return switch (formulation) {
            case VOLUME_AVERAGED -> true;
            case DILUTE -> false;
        };
    }

    /** The diameter for which deposits are spread on small cells. */
    public double spreadingDiameter(double largestRadius) {
        return spreadingDiameter.orElse(2 * largestRadius);
    }

    public boolean disperses() {
        return switch (dispersion) {
            case RANDOM_WALK -> true;
            case NONE -> false;
        };
    }

    /** The fields that the solver must send. */
    public Set<FluidField> solverFields() {
        Set<FluidField> fields = EnumSet.of(FluidField.VELOCITY);
        if (!points) {
            fields.add(FluidField.PRESSURE);
        }
        if (thermal.isPresent()) {
            fields.add(FluidField.TEMPERATURE);
        }
        if (disperses() || (!isExternal() && turbulence != Turbulence.NONE)) {
            fields.addAll(EnumSet.of(FluidField.K, FluidField.EPSILON));
        }
        forces.fields().stream()
                .filter(field -> field.source() == FluidField.Source.SOLVER)
                .forEach(fields::add);
        return fields;
    }

    /** The fields that the DEM workers read at their particles, if the solver or the coupler has them. */
    public Set<FluidField> sampledFields() {
        Set<FluidField> fields =
                EnumSet.of(FluidField.VELOCITY, FluidField.DENSITY, FluidField.VISCOSITY, FluidField.VOID_FRACTION);
        if (disperses()) {
            fields.addAll(EnumSet.of(FluidField.K, FluidField.EPSILON));
        }
        fields.addAll(forces.fields());
        return fields;
    }

    /** What the case must change to have a field, in words that follow "needs". Empty if it can have the field. */
    public Optional<String> missingFor(FluidField field) {
        return switch (field) {
            case VELOCITY, DENSITY, VISCOSITY, VOID_FRACTION -> Optional.empty();
            case PRESSURE -> unless(isSolved() && !points, "a solver with exchange: cells");
            case PRESSURE_GRADIENT, SAUTER_DIAMETER -> unless(isVolumeAveraged(), "formulation: volume-averaged");
            case TEMPERATURE -> unless(thermal.isPresent(), "fluid.temperature");
            case K, EPSILON ->
                unless(
                        isExternal() || turbulence == Turbulence.K_EPSILON,
                        "turbulence: k-epsilon, or an external solver that sends k and epsilon");
            case VORTICITY, ACCELERATION -> unless(!points, "exchange: cells");
        };
    }

    /** A field's components in a uniform fluid. They also apply where a solver leaves an optional field out. */
    public double[] uniformValue(FluidField field) {
        return switch (field) {
            case VELOCITY -> new double[] {velocity.x(), velocity.y(), velocity.z()};
            case DENSITY -> new double[] {density};
            case VISCOSITY -> new double[] {viscosity};
            case VOID_FRACTION -> new double[] {1};
            case TEMPERATURE -> new double[] {thermal.orElseThrow().temperature()};
            case PRESSURE, PRESSURE_GRADIENT, K, EPSILON, VORTICITY, ACCELERATION, SAUTER_DIAMETER ->
                new double[field.components()];
        };
    }

    private static Optional<String> unless(boolean met, String need) {
        return met ? Optional.empty() : Optional.of(need);
    }
}
