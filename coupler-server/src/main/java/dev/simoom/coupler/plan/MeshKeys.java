package dev.simoom.coupler.plan;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Value;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.PatchWalls;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes into a case's document the keys that the fluid's mesh decides, so that the case as run shows them. */
final class MeshKeys {
    private MeshKeys() {}

    /** The box around the mesh. An axis is periodic if cyclic or empty patches end it, and no wall takes them. */
    static void writeDomain(Value root, Case spec, MeshBoundary boundary) {
        PatchWalls walls = new PatchWalls(spec, boundary);
        Box box = aroundRoundFills(spec, boundary);
        Value domain = root.get("domain").or(Map.of());
        domain.get("min").or(rounded(box.min(), box));
        domain.get("max").or(rounded(box.max(), box));
        domain.get("periodic")
                .or(IntStream.range(0, 3)
                        .filter(axis -> {
                            int[] ends = IntStream.range(0, boundary.patches().size())
                                    .filter(patch -> !boundary.patches()
                                                    .get(patch)
                                                    .kind()
                                                    .hasValues()
                                            && boundary.hasFacesAtAnEnd(patch, axis))
                                    .toArray();
                            return ends.length > 0
                                    && IntStream.of(ends)
                                            .allMatch(
                                                    patch -> walls.wallOf(patch).isEmpty());
                        })
                        .mapToObj(Axis::label)
                        .toList());
    }

    /**
     * Makes planes of symmetry a frictionless, adiabatic wall. A particle there meets its own mirror image, so each
     * material keeps the normal law and the damping of its contact with itself.
     */
    static void writeMirror(Value root, Case spec, List<Patch> patches) {
        List<Material> moving = spec.populations().stream()
                .filter(population -> !population.fixed())
                .map(Population::material)
                .distinct()
                .toList();
        List<String> taken = Stream.of(
                        spec.materials().stream().map(Material::name),
                        spec.allWalls().stream().map(WallSpec::name),
                        spec.populations().stream().map(Population::name))
                .flatMap(names -> names)
                .toList();
        String name = Stream.iterate("symmetry", shorter -> shorter + "_")
                .filter(free -> taken.stream().noneMatch(free::equalsIgnoreCase))
                .findFirst()
                .orElseThrow();
        copy(
                root.get("materials").get(moving.get(0).name()),
                root.get("materials").get(name));
        for (Material material : moving) {
            int index = spec.contactIndex(material, material);
            if (index >= 0) {
                Value own = root.get("contacts").list().get(index);
                Value contact = append(root.get("contacts"));
                contact.get("between").or(List.of(material.name(), name));
                Stream.of("normal", "damping", "tangential").forEach(key -> copy(own.get(key), contact.get(key)));
                contact.get("tangential").get("friction").replace(0);
            }
        }
        Value wall = append(root.get("walls"));
        wall.get("name").or(name);
        wall.get("material").or(name);
        wall.get("fluid_patches").or(patches.stream().map(Patch::name).toList());
    }

    /** Drops the round-off of a mesh generator, so that a probe at 0.06 m is inside a mesh that ends there. */
    private static Vec3 rounded(Vec3 corner, Box box) {
        return Vec3.of(axis -> new BigDecimal(corner.get(axis))
                .setScale(12 - (int) Math.floor(Math.log10(box.size(axis))), RoundingMode.HALF_EVEN)
                .doubleValue());
    }

    /** Adds an empty mapping to a list, and returns it. */
    private static Value append(Value list) {
        List<Value> items = List.copyOf(list.list());
        list.replace(Collections.nCopies(items.size() + 1, Map.of()));
        Collections.copy(list.list(), items);
        return list.list().get(items.size());
    }

    private static void copy(Value from, Value to) {
        if (from.isMapping()) {
            to.replace(Map.of());
            from.mapping().forEach((key, entry) -> copy(entry, to.get(key)));
        } else if (from.isList()) {
            to.replace(Collections.nCopies(from.list().size(), Map.of()));
            IntStream.range(0, from.list().size())
                    .forEach(item -> copy(from.list().get(item), to.list().get(item)));
        } else if (from.isPresent()) {
            to.replace(from.text());
        }
    }

    /**
     * The mesh's box. The polygon of a round vessel's mesh is a little narrower than its circle, so the box is widened
     * to hold a fill that passes it by at most 2%. The fill still places particles only inside the mesh.
     */
    private static Box aroundRoundFills(Case spec, MeshBoundary boundary) {
        Box mesh = boundary.bounds();
        List<Box> fills = spec.particles().stream()
                .map(group -> group.placement() instanceof Placement.RandomFill fill
                        ? fill.region().bounds()
                        : group.placement() instanceof Placement.LatticeFill lattice
                                ? lattice.region().bounds()
                                : mesh)
                .toList();
        return new Box(
                Vec3.of(axis -> mesh.min().get(axis)
                        - margin(
                                boundary,
                                axis,
                                fills.stream()
                                        .mapToDouble(fill -> mesh.min().get(axis)
                                                - fill.min().get(axis)))),
                Vec3.of(axis -> mesh.max().get(axis)
                        + margin(
                                boundary,
                                axis,
                                fills.stream()
                                        .mapToDouble(fill -> fill.max().get(axis)
                                                - mesh.max().get(axis)))));
    }

    /** An axis that may be periodic keeps its length. */
    private static double margin(MeshBoundary boundary, int axis, DoubleStream overshoots) {
        double size = boundary.bounds().size(axis);
        boolean periodic = IntStream.range(0, boundary.patches().size())
                .anyMatch(patch ->
                        !boundary.patches().get(patch).kind().hasValues() && boundary.hasFacesAtAnEnd(patch, axis));
        return periodic
                ? 0
                : overshoots
                        .filter(by -> by > 1e-9 * size && by <= 0.02 * size)
                        .max()
                        .orElse(0);
    }
}
