package dev.simoom.core.spec.heat;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Expression;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallShapeReader;
import java.util.Locale;
import java.util.Optional;

/**
 * Light that enters through an aperture.
 *
 * @param flux through the aperture's own area, as an expression in t (W/m²)
 * @param aperture a rectangle, or the square around a disc
 * @param halfAngle of the cone about the direction; 0 for a parallel beam (rad)
 * @param absorptivity of the particles, where it is not their emissivity
 * @param rays in all; absent if they follow the number of particles
 */
public record SunlightSpec(
        Expression flux,
        WallShape.Sheet aperture,
        boolean round,
        Vec3 direction,
        double halfAngle,
        Optional<Double> absorptivity,
        Optional<Long> rays,
        Origin origin) {

    static SunlightSpec read(Value value) {
        value.allow(
                "flux",
                "point",
                "direction",
                "half_angle",
                "diameter",
                "length",
                "width",
                "normal",
                "along",
                "absorptivity",
                "rays");
        Vec3 direction = value.get("direction").direction();
        WallShape.Sheet sheet = WallShapeReader.sheet(value, direction);
        boolean round = value.oneOf("diameter", "length").equals("diameter");
        if (round && value.get("width").isPresent()) {
            throw value.get("width").error("cannot go with diameter. Remove one.");
        } else if (Math.abs(sheet.normal().dot(direction)) < 1e-6) {
            throw value.get("normal")
                    .error("is at right angles to direction, so no light passes the aperture. Change one.");
        }
        SunlightSpec spec = new SunlightSpec(
                Expression.read(value.get("flux"), Dimension.HEAT_FLUX, "t"),
                new WallShape.Sheet(
                        sheet.point(),
                        sheet.normal(),
                        sheet.along(),
                        value.get(round ? "diameter" : "length").positive(Dimension.LENGTH),
                        value.get(round ? "diameter" : "width").positive(Dimension.LENGTH)),
                round,
                direction,
                value.get("half_angle")
                        .or(0)
                        .number(
                                Dimension.ANGLE,
                                a -> a >= 0 && a <= Math.PI / 2,
                                "from 0 to 90 deg (a bare number is in radians)"),
                value.get("absorptivity").optional(v -> v.number(Dimension.NONE, a -> a >= 0 && a <= 1, "from 0 to 1")),
                value.get("rays").optional(v -> v.integer(1, 1_000_000_000)),
                value.origin());
        spec.power(0);
        return spec;
    }

    /**
     * Through the aperture (W).
     *
     * @throws InputException if the flux is negative or not finite then
     */
    public double power(double time) {
        double value = flux.at(time);
        if (!(value >= 0 && Double.isFinite(value))) {
            throw flux.origin()
                    .error(String.format(
                            Locale.ROOT, "must be finite and 0 or more, but is %.6g at t = %.6g s.", value, time));
        }
        return value * aperture.length() * aperture.width() * (round ? Math.PI / 4 : 1);
    }
}
