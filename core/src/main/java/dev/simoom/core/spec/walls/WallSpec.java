package dev.simoom.core.spec.walls;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.materials.Material;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A surface that particles meet.
 *
 * @param shape where it is at time 0
 * @param appear the time from which it is there
 * @param vanish the time from which it is gone; infinite if it stays
 * @param asSpheres present if the run has fixed spheres in place of this wall
 */
public record WallSpec(
        String name,
        Material material,
        WallShape shape,
        WallMotion motion,
        double appear,
        double vanish,
        Optional<AsSpheres> asSpheres,
        WallHeat heat,
        Origin origin) {

    /** The fixed spheres that stand in for a wall, and whether the fluid feels them. */
    public record AsSpheres(double diameter, boolean drag) {
        static AsSpheres read(Value value) {
            value.allow("diameter", "drag");
            return new AsSpheres(
                    value.get("diameter").positive(Dimension.LENGTH),
                    value.get("drag").or(false).bool());
        }
    }

    public static WallSpec read(Value value, List<Material> materials, Domain domain) {
        value.allow(Stream.of(
                        List.of("name", "material"),
                        WallShapeReader.KEYS,
                        List.of("motion", "appear", "vanish", "as_spheres"),
                        WallHeat.KEYS)
                .flatMap(List::stream)
                .toArray(String[]::new));
        double appear = value.get("appear")
                .optional(time -> time.nonNegative(Dimension.TIME))
                .orElse(0.0);
        double vanish = value.get("vanish")
                .optional(time -> time.number(Dimension.TIME, t -> t > appear, "after it appears, at " + appear + " s"))
                .orElse(Double.POSITIVE_INFINITY);
        Optional<AsSpheres> asSpheres = value.get("as_spheres").optional(AsSpheres::read);
        for (String key : List.of("motion", "appear", "vanish")) {
            if (asSpheres.isPresent() && value.get(key).isPresent()) {
                throw value.get(key)
                        .error("cannot go with as_spheres, whose spheres stay put for the whole run. Remove one.");
            }
        }
        String place = value.origin().key().replaceAll("\\D", "");
        return new WallSpec(
                value.get("name").or("wall" + place).name(),
                Material.named(value.get("material"), materials),
                WallShapeReader.read(value, domain),
                value.get("motion").optional(WallMotion::read).orElse(WallMotion.NONE),
                appear,
                vanish,
                asSpheres,
                WallHeat.read(value),
                value.origin());
    }
}
