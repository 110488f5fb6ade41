package dev.simoom.core.spec.materials;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What particles or a wall are made of.
 *
 * @param index its place in the case's materials
 */
public record Material(
        int index, String name, double density, double youngsModulus, double poissonRatio, ThermalProperties thermal) {
    public static List<Material> readAll(Value value) {
        List<Material> materials = new ArrayList<>();
        value.mapping().forEach((name, entry) -> {
            entry.allow(Stream.concat(
                            Stream.of("density", "youngs_modulus", "poisson_ratio"), ThermalProperties.KEYS.stream())
                    .toArray(String[]::new));
            materials.add(new Material(
                    materials.size(),
                    name,
                    entry.get("density").positive(Dimension.DENSITY),
                    entry.get("youngs_modulus").positive(Dimension.PRESSURE),
                    entry.get("poisson_ratio")
                            .number(Dimension.NONE, nu -> nu > -1 && nu <= 0.5, "above -1 and at most 0.5"),
                    ThermalProperties.read(entry)));
        });
        if (materials.isEmpty()) {
            throw value.error("is empty. Define at least one material.");
        }
        return List.copyOf(materials);
    }

    /** The material that a value names. */
    public static Material named(Value value, List<Material> materials) {
        List<String> names = materials.stream().map(Material::name).toList();
        return materials.get(names.indexOf(value.choice(names)));
    }

    /** The mass of a sphere. Every module takes it from here, so that balances close to the last bit. */
    public double mass(double diameter) {
        return density * (Math.PI / 6) * (diameter * diameter * diameter);
    }
}
