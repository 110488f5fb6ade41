package dev.simoom.core.spec.particles;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.space.Region;
import dev.simoom.core.spec.time.Period;
import java.util.List;

/**
 * A region that feeds particles during the run.
 *
 * @param rate in kg/s if {@code byMass}, else in particles a second
 * @param velocitySpread the standard deviation of each component of the velocity
 */
public record InletSpec(
        String name,
        Material material,
        boolean drag,
        Region region,
        Sizes sizes,
        double rate,
        boolean byMass,
        Period period,
        Vec3 velocity,
        Vec3 velocitySpread,
        double temperature,
        Origin origin)
        implements Population {
    public static InletSpec read(Value value, List<Material> materials, Domain domain) {
        value.allow(
                "name",
                "material",
                "diameter",
                "box",
                "cylinder",
                "mass_rate",
                "number_rate",
                "start",
                "end",
                "velocity",
                "velocity_spread",
                "temperature",
                "drag");
        Region region = Region.readInside(value, domain);
        Sizes sizes = SizesReader.read(value.get("diameter"));
        region.requireRoom(sizes.max(), value.origin());
        String rate = value.oneOf("mass_rate", "number_rate");
        boolean byMass = rate.equals("mass_rate");
        return new InletSpec(
                value.get("name").name(),
                Material.named(value.get("material"), materials),
                value.get("drag").or(true).bool(),
                region,
                sizes,
                value.get(rate).nonNegative(byMass ? Dimension.MASS_RATE : Dimension.RATE),
                byMass,
                Period.read(value),
                value.get("velocity").or(Vec3.ZERO).vector(Dimension.SPEED),
                spread(value.get("velocity_spread").or(0)),
                value.get("temperature").or(ParticleGroup.DEFAULT_TEMPERATURE).positive(Dimension.TEMPERATURE),
                value.origin());
    }

    private static Vec3 spread(Value value) {
        if (value.isList() && value.list().size() != 3) {
            throw value.mustBe("one speed, or three as [x, y, z]");
        }
        return Vec3.of(axis -> (value.isList() ? value.list().get(axis) : value).nonNegative(Dimension.SPEED));
    }

    @Override
    public boolean fixed() {
        return false;
    }
}
