package dev.simoom.core.spec.walls;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Expression;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Value;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A wall's thermal condition. With neither part, it is adiabatic. Both are expressions in x, y, z and t.
 *
 * @param flux into the particles (W/m²)
 */
public record WallHeat(Optional<Expression> temperature, Optional<Expression> flux) {
    static final List<String> KEYS = List.of("temperature", "heat_flux");

    static WallHeat read(Value wall) {
        Value temperature = wall.get("temperature");
        Value flux = wall.get("heat_flux");
        if (temperature.isPresent() && flux.isPresent()) {
            throw flux.error("cannot go with temperature. Remove one.");
        } else if (flux.isPresent() && wall.get("as_spheres").isPresent()) {
            throw flux.error("cannot go with as_spheres. Give a temperature, or remove one.");
        }
        WallHeat heat = new WallHeat(
                temperature.optional(value -> Expression.read(value, Dimension.TEMPERATURE, "x", "y", "z", "t")),
                flux.optional(value -> Expression.read(value, Dimension.HEAT_FLUX, "x", "y", "z", "t")));
        if (heat.temperature.filter(Expression::isConstant).isPresent()
                && !isTemperature(heat.temperature.get().at())) {
            throw temperature.mustBe("above 0 K");
        } else if (heat.flux.filter(Expression::isConstant).isPresent()
                && !Double.isFinite(heat.flux.get().at())) {
            throw flux.mustBe("a finite number");
        }
        return heat;
    }

    public boolean isAdiabatic() {
        return temperature.isEmpty() && flux.isEmpty();
    }

    /** @throws InputException if that is no temperature */
    public double temperatureAt(double x, double y, double z, double time) {
        double value = temperature.orElseThrow().at(x, y, z, time);
        if (!isTemperature(value)) {
            throw refusal(temperature.orElseThrow(), "above 0 K", value, x, y, z, time);
        }
        return value;
    }

    /** @throws InputException if that is not finite */
    public double fluxAt(double x, double y, double z, double time) {
        double value = flux.orElseThrow().at(x, y, z, time);
        if (!Double.isFinite(value)) {
            throw refusal(flux.orElseThrow(), "finite", value, x, y, z, time);
        }
        return value;
    }

    private static boolean isTemperature(double value) {
        return value > 0 && Double.isFinite(value);
    }

    private static InputException refusal(
            Expression expression, String rule, double value, double x, double y, double z, double time) {
        return expression
                .origin()
                .error(String.format(
                        Locale.ROOT,
                        "must be %s, but is %.6g at [%.6g, %.6g, %.6g] and t = %.6g s.",
                        rule,
                        value,
                        x,
                        y,
                        z,
                        time));
    }
}
