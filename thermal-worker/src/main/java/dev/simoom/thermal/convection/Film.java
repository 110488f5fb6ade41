package dev.simoom.thermal.convection;

import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.fluid.VariableProperties;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.thermal.scene.Scene;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The conductance between a particle and the fluid, pi d k Nu.
 *
 * <p>Ranz and Marshall (1952): Nu = 2 + 0.6 Re^(1/2) Pr^(1/3), for a lone sphere, measured up to Re = 200.
 *
 * <p>Gunn (1978): Nu = (7 - 10 e + 5 e²)(1 + 0.7 Re^0.2 Pr^(1/3)) + (1.33 - 2.4 e + 1.2 e²) Re^0.7 Pr^(1/3), for void
 * fractions e from 0.35 to 1 and Re up to 1e5. Its Re is that of the superficial velocity.
 */
public final class Film {
    /** The fluid's properties at one place. */
    record Medium(double density, double viscosity, double conductivity, double prandtlRoot) {
        static Medium of(double density, double viscosity, double conductivity, double heatCapacity) {
            return new Medium(
                    density, viscosity, conductivity, StrictMath.cbrt(viscosity * heatCapacity / conductivity));
        }
    }

    private final FluidSpec fluid;
    private final FluidSpec.Thermal thermal;
    private final @Nullable VariableProperties variable;
    private final Medium initial;
    private final HeatSpec.Convection model;
    private final Consumer<String> warn;

    public Film(Case spec, Consumer<String> warn) {
        this.warn = warn;
        fluid = spec.fluid().orElseThrow();
        thermal = fluid.thermal().orElseThrow();
        variable = fluid.variable().orElse(null);
        initial = Medium.of(fluid.density(), fluid.viscosity(), thermal.conductivity(), thermal.heatCapacity());
        model = spec.heat().orElseThrow().convection();
    }

    /**
     * For each owned particle in a uniform fluid (W/K).
     *
     * @param velocity x, y and z for each particle
     */
    public double[] inUniformFluid(Scene scene, double[] velocity, double[] temperature) {
        double[] solid = solidFraction(scene);
        double[] conductance = new double[scene.count()];
        for (int i : scene.owned()) {
            if (scene.population(i).drag()) {
                Vec3 own = Vec3.at(velocity, 3 * i);
                conductance[i] = conductance(
                        scene, i, initial, fluid.velocity().minus(own).length(), 1 - solid[i], temperature[i]);
            }
        }
        return conductance;
    }

    /** The scene's, or zeros if the model has no use for it. */
    double[] solidFraction(Scene scene) {
        return switch (model) {
            case GUNN -> scene.solidFraction();
            case RANZ_MARSHALL, NONE -> new double[scene.count()];
        };
    }

    private double conductivity(double temperature) {
        return variable == null
                ? thermal.conductivity()
                : variable.conductivity().at(temperature);
    }

    /** The properties of a solved fluid where the stencil is. */
    Medium medium(ConvectedFluid fields, Stencil stencil) {
        if (variable == null && fields.density().length == 0 && fields.viscosity().length == 0) {
            return initial;
        }
        double temperature = stencil.interpolate(fields.temperature());
        return Medium.of(
                fields.density().length > 0 ? stencil.interpolate(fields.density()) : initial.density,
                fields.viscosity().length > 0 ? stencil.interpolate(fields.viscosity()) : initial.viscosity,
                conductivity(temperature),
                variable == null
                        ? thermal.heatCapacity()
                        : variable.heatCapacity().at(temperature));
    }

    double conductance(Scene scene, int i, Medium medium, double slip, double voids, double temperature) {
        double diameter = scene.realDiameter(i);
        double reynolds = medium.density * slip * diameter / medium.viscosity;
        double conductivity = medium.conductivity;
        double nusselt =
                switch (model) {
                    case GUNN -> gunn(voids * reynolds, medium.prandtlRoot, voids);
                    case RANZ_MARSHALL -> ranzMarshall(reynolds, medium.prandtlRoot, voids);
                    case NONE -> 0;
                };
        Optional<Property> solid = scene.material(i).thermal().givenConductivity();
        if (solid.isPresent() && nusselt * conductivity / 6 > 0.1 * solid.get().at(temperature)) {
            warn.accept(
                    "heat.convection: a particle's Biot number, h d / 6 k, is above 0.1. Its inside would lag behind"
                            + " its surface, but it has one temperature here, so it heats and cools too fast."
                            + " Check the solid's conductivity, or use smaller particles.");
        }
        return Math.PI * diameter * conductivity * nusselt * scene.population(i).particlesPerParcel();
    }

    private double ranzMarshall(double reynolds, double prandtlRoot, double voids) {
        if (reynolds > 200) {
            warn.accept("heat.convection: ranz-marshall was measured up to Re = 200, and a particle is beyond that."
                    + " Use gunn, which holds up to 1e5.");
        }
        if (voids < 0.9) {
            warn.accept("heat.convection: ranz-marshall is for lone spheres, but the void fraction falls below 0.9."
                    + " Use gunn.");
        }
        return 2 + 0.6 * Math.sqrt(reynolds) * prandtlRoot;
    }

    private double gunn(double reynolds, double prandtlRoot, double e) {
        if (reynolds > 1e5 || e < 0.35) {
            warn.accept("heat.convection: gunn holds for void fractions from 0.35 and up to Re = 1e5, and a particle is"
                    + " outside that. Look for overlapping particles, or use larger fluid cells.");
        }
        double fifthRoot = FastMath.pow(reynolds, 0.2);
        return (7 - 10 * e + 5 * e * e) * (1 + 0.7 * fifthRoot * prandtlRoot)
                + (1.33 - 2.4 * e + 1.2 * e * e) * fifthRoot * Math.sqrt(reynolds) * prandtlRoot;
    }
}
