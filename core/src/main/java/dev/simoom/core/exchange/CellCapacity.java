package dev.simoom.core.exchange;

import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.fluid.FluidBoundary;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.fluid.IdealGas;
import dev.simoom.core.spec.fluid.VariableProperties;
import dev.simoom.core.spec.materials.Property;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** The heat capacity of the fluid in a cell (J/K). */
public final class CellCapacity {
    private final FluidSpec fluid;
    private final FluidMesh mesh;
    private final @Nullable VariableProperties variable;

    /** What a gas in a sealed domain lacks of its specific heat capacity at constant pressure. */
    private final double confinement;

    public CellCapacity(FluidSpec fluid, FluidMesh mesh) {
        this.fluid = fluid;
        this.mesh = mesh;
        variable = fluid.variable().orElse(null);
        boolean sealed = fluid.grid()
                .filter(grid -> grid.boundaries().stream()
                        .flatMap(face -> face.parts().stream())
                        .noneMatch(FluidBoundary::setsPressure))
                .isPresent();
        confinement = sealed ? fluid.gas().map(IdealGas::constant).orElse(0.0) : 0;
    }

    /**
     * The heat that a body takes from a steady source one kelvin warmer, as it relaxes towards that (J/K).
     *
     * @param explicit what it would take if its own temperature did not change
     */
    public static double uptake(double explicit, double capacity) {
        return -capacity * FastMath.expm1(-explicit / capacity);
    }

    /** Changes a cell's temperature, and a gas's density, as this heat will (J). */
    public void addHeat(ConvectedFluid fields, int cell, double heat) {
        double before = fields.temperature()[cell];
        double rise = heat / towards(fields, cell, before);
        if (fluid.gas().isEmpty()) {
            fields.temperature()[cell] += rise;
            return;
        }
        // The hotter a gas is, the less of it is left in the cell to take the heat.
        double ratio = StrictMath.exp(rise / before);
        fields.temperature()[cell] *= ratio;
        fields.density()[cell] /= ratio;
    }

    /** For a change to another temperature. If the properties vary it errs low, so that the cell does not overshoot. */
    public double towards(ConvectedFluid fields, int cell, double target) {
        double volume = mesh.volume(cell) * (fields.voidFraction().length > 0 ? fields.voidFraction()[cell] : 1);
        double density = fields.density().length > 0 ? fields.density()[cell] : fluid.density();
        return density * specific(fields.temperature()[cell], target) * volume;
    }

    private double specific(double from, double to) {
        if (variable == null) {
            return fluid.thermal().orElseThrow().heatCapacity();
        }
        Property capacity = variable.heatCapacity();
        double least = Math.min(capacity.at(from), capacity.mean(from, to)) - confinement;
        double rise = to / from - 1;
        // A gas that is heated leaves the cell as it expands.
        return variable.gas().isPresent() && rise > 0 ? least * StrictMath.log1p(rise) / rise : least;
    }
}
