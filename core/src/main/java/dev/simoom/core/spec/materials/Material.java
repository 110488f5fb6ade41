package dev.simoom.core.spec.materials;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What particles or a wall are made of.
 *
 * @param index its place in the case's materials
 */
public record Material(
        int index, String name, double density, double youngsModulus, double poissonRatio, ThermalProperties thermal) {
    private static final Key<Double> DENSITY =
            Key.of("density", Types.positive(Dimension.DENSITY), "The density of the solid.");
    private static final Key<Double> YOUNGS_MODULUS = Key.of(
            "youngs_modulus",
            Types.positive(Dimension.PRESSURE),
            "The Young's modulus that the DEM uses. It is often softened to allow a longer time step.");
    private static final Key<Double> POISSON_RATIO =
            Key.of("poisson_ratio", Types.number(Dimension.NONE, Range.above(-1).atMost(0.5)), "Poisson's ratio.");

    /** The case's {@code materials}. */
    public static final Type<List<Material>> ALL = Types.byName(
                    Section.of(DENSITY, YOUNGS_MODULUS, POISSON_RATIO).and(ThermalProperties.KEYS), "material")
            .map(Material::readAll);

    private static List<Material> readAll(Map<String, Mapping> entries) {
        List<Material> materials = new ArrayList<>();
        entries.forEach((name, entry) -> materials.add(new Material(
                materials.size(),
                name,
                entry.get(DENSITY),
                entry.get(YOUNGS_MODULUS),
                entry.get(POISSON_RATIO),
                ThermalProperties.read(entry))));
        return List.copyOf(materials);
    }

    /** The material that a value names. */
    public static Material named(Value value, List<Material> materials) {
        List<String> names = materials.stream().map(Material::name).toList();
        return materials.get(names.indexOf(value.choice(names)));
    }

    /** The mass of a sphere. Every module takes it from here, so that mass balances are exact. */
    public double mass(double diameter) {
        return density * (Math.PI / 6) * (diameter * diameter * diameter);
    }
}
