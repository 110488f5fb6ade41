package dev.simoom.core.spec.heat;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Expression;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.walls.SheetReader;
import dev.simoom.core.spec.walls.WallShape;
import java.util.List;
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

    private static final Type<Double> SIZE = Types.positive(Dimension.LENGTH);

    private static final Key<Expression> FLUX =
            Key.of("flux", Types.expression(Dimension.HEAT_FLUX, "t"), "The power divided by the aperture's own area.");
    private static final Key<Vec3> POINT = Key.of(
            "point", Types.vector(Dimension.LENGTH), "The centre of the aperture, which may lie outside the domain.");
    private static final Key<Vec3> DIRECTION =
            Key.of("direction", Types.DIRECTION, "The direction in which the light travels.");
    private static final Key<Double> HALF_ANGLE = Key.of(
                    "half_angle",
                    Types.number(
                            Dimension.ANGLE,
                            Range.atLeast(0)
                                    .atMost(Math.PI / 2)
                                    .worded("from 0 to 90 deg (a bare number is in radians)")),
                    "The half-angle of a cone about `direction`, as from a disc of uniform brightness. 0 is a parallel beam.")
            .orElse(0);
    private static final Key<Double> DIAMETER = Key.of("diameter", SIZE, "The diameter of a round aperture.");
    private static final Key<Double> LENGTH = Key.of("length", SIZE, "The length of a rectangular aperture.");
    private static final Key<Double> WIDTH =
            Key.of("width", SIZE, "The width of a rectangular aperture.").requiredWhen("with `length`");
    private static final Key<Vec3> NORMAL =
            Key.of("normal", Types.DIRECTION, "The normal of the aperture.").orComputed("`direction`");
    private static final Key<Optional<Vec3>> ALONG = Key.of(
                    "along", Types.DIRECTION, "The direction of `length`. It is at right angles to `normal`.")
            .optional(SheetReader.USUAL_ALONG);
    private static final Key<Optional<Double>> ABSORPTIVITY = Key.of(
                    "absorptivity",
                    Types.number(Dimension.NONE, Range.atLeast(0).atMost(1)),
                    "The solar absorptivity of all particles.")
            .optional("Their `emissivity`");
    private static final Key<Optional<Long>> RAYS = Key.of(
                    "rays", Types.whole(1, 1_000_000_000), "The number of rays in each thermal step.")
            .optional("10 for each particle, and at least 100,000");

    static final Type<SunlightSpec> TYPE = Section.of(FLUX, POINT, DIRECTION, HALF_ANGLE)
            .andOneOf(List.of(DIAMETER, LENGTH))
            .and(WIDTH, NORMAL, ALONG, ABSORPTIVITY, RAYS)
            .map(SunlightSpec::read);

    private static SunlightSpec read(Mapping light) {
        Vec3 direction = light.get(DIRECTION);
        Vec3 normal = light.getOr(NORMAL, direction);
        boolean round = light.has(DIAMETER);
        if (round) {
            light.refuse(WIDTH, "cannot go with diameter. Remove one.");
        }
        if (Math.abs(normal.dot(direction)) < 1e-6) {
            throw light.error(NORMAL, "is at right angles to direction, so no light passes the aperture. Change one.");
        }
        SunlightSpec spec = new SunlightSpec(
                light.get(FLUX),
                new WallShape.Sheet(
                        light.get(POINT),
                        normal,
                        SheetReader.along(light, ALONG, NORMAL),
                        light.get(round ? DIAMETER : LENGTH),
                        light.get(round ? DIAMETER : WIDTH)),
                round,
                direction,
                light.get(HALF_ANGLE),
                light.get(ABSORPTIVITY),
                light.get(RAYS),
                light.origin());
        spec.power(0);
        return spec;
    }

    /**
     * The power through the aperture (W).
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
