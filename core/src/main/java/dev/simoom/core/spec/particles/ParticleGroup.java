package dev.simoom.core.spec.particles;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Expression;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;
import java.util.Optional;

/**
 * Particles that are there at the start.
 *
 * @param frozen whether it is fixed only because {@code heat.frozen} holds everything
 * @param velocity if absent, as the source has it, or else zero
 * @param temperature if absent, as the source has it, or else {@link #DEFAULT_TEMPERATURE}
 */
public record ParticleGroup(
        String name,
        Material material,
        boolean fixed,
        boolean frozen,
        boolean drag,
        Placement placement,
        Optional<Vec3> velocity,
        Optional<Double> temperature,
        Origin origin)
        implements Population {
    public static final double DEFAULT_TEMPERATURE = 300;

    public static ParticleGroup read(
            Value value, List<Material> materials, Domain domain, boolean freeze, boolean replay) {
        value.allow("name", "material", "file", "fill", "diameter", "fixed", "drag", "velocity", "temperature");
        boolean fixed = value.get("fixed").or(false).bool();
        Optional<Vec3> velocity = value.get("velocity").optional(v -> v.vector(Dimension.SPEED));
        if (fixed && velocity.orElse(Vec3.ZERO).length() > 0) {
            throw value.get("velocity").error("fixed particles do not move. Remove it, or remove 'fixed'.");
        }
        return new ParticleGroup(
                value.get("name").name(),
                Material.named(value.get("material"), materials),
                fixed || freeze,
                freeze && !fixed,
                value.get("drag").or(true).bool(),
                PlacementReader.read(value, domain, replay),
                velocity,
                value.get("temperature").optional(t -> t.positive(Dimension.TEMPERATURE)),
                value.origin());
    }

    @Override
    public boolean isScenery() {
        return fixed && !frozen;
    }

    /** The fixed group that stands in for a wall with {@code as_spheres}. */
    public static ParticleGroup covering(WallSpec wall) {
        return new ParticleGroup(
                wall.name(),
                wall.material(),
                true,
                false,
                wall.asSpheres().orElseThrow().drag(),
                new Placement.Cover(wall),
                Optional.empty(),
                wall.heat().temperature().filter(Expression::isConstant).map(held -> held.at()),
                wall.origin());
    }
}
