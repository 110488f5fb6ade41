package dev.simoom.core.spec.particles;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.lammps.UnitStyle;
import dev.simoom.core.spec.space.Region;
import java.util.List;
import java.util.Optional;

/** Reads a group's {@code file} or {@code fill}. */
final class PlacementReader {
    private static final long MAX_COUNT = 2_000_000_000;

    /** Random packings of mixed sizes pass the 0.64 of equal spheres, and lattices of fixed ones may overlap. */
    private static final double MAX_SOLID_FRACTION = 0.9;

    private PlacementReader() {}

    static Placement read(Value group, Domain domain, boolean replay) {
        if (replay && !group.get("file").isPresent() && !group.get("fill").isPresent()) {
            return new Placement.Replayed(group.get("diameter").optional(SizesReader::diameter));
        }
        return group.oneOf("file", "fill").equals("file") ? file(group) : fill(group, domain);
    }

    private static Placement file(Value group) {
        Value file = group.get("file");
        if (group.get("diameter").isMapping()) {
            throw group.get("diameter").error("a distribution applies only to a fill. Remove it, or give one length.");
        }
        Optional<Double> diameter = group.get("diameter").optional(SizesReader::diameter);
        if (!file.isMapping()) {
            return new Placement.FromFile(file.file(), diameter, List.of(), Optional.empty(), Optional.empty());
        }
        file.allow("path", "types", "timestep", "units");
        return new Placement.FromFile(
                file.get("path").file(),
                diameter,
                file.get("types").list().stream()
                        .map(type -> type.integer(1, Integer.MAX_VALUE))
                        .toList(),
                file.get("timestep").optional(step -> step.integer(0, Long.MAX_VALUE)),
                file.get("units").optional(units -> units.choice(UnitStyle.class)));
    }

    private static Placement frame(Value group, Value fill) {
        group.get("diameter").refuse("is not used here. Remove it: the earlier run gives the diameters.");
        return new Placement.Frame(
                fill.get("run").file(),
                fill.get("frame").optional(number -> (int) number.integer(0, Integer.MAX_VALUE)),
                fill.get("groups").list().stream().map(Value::text).toList(),
                fill.get("offset").or(Vec3.ZERO).vector(Dimension.LENGTH),
                fill.origin());
    }

    private static Placement fill(Value group, Domain domain) {
        Value fill = group.get("fill")
                .allow(
                        "box",
                        "cylinder",
                        "count",
                        "solid_fraction",
                        "lattice",
                        "spacing",
                        "jitter",
                        "run",
                        "frame",
                        "groups",
                        "offset");
        if (fill.mapping().containsKey("run")) {
            return frame(group, fill.allow("run", "frame", "groups", "offset"));
        }
        for (String key : List.of("frame", "groups", "offset")) {
            fill.get(key).refuse("applies only to an earlier run. Remove it, or add 'run'.");
        }
        Region region = Region.readInside(fill, domain, domain.box());
        Sizes sizes = SizesReader.read(group.get("diameter"));
        region.requireRoom(sizes.max(), fill.origin());
        Optional<Long> count = fill.get("count").optional(value -> value.integer(0, MAX_COUNT));
        Optional<Double> fraction = fill.get("solid_fraction")
                .optional(value -> value.number(
                        Dimension.NONE,
                        x -> x > 0 && x <= MAX_SOLID_FRACTION,
                        "above 0 and at most " + MAX_SOLID_FRACTION));
        if (!fill.get("lattice").isPresent()) {
            for (String key : List.of("spacing", "jitter")) {
                fill.get(key).refuse("applies only to a lattice. Remove it, or add 'lattice: simple'.");
            }
            fill.oneOf("count", "solid_fraction");
            return new Placement.RandomFill(region, sizes, count, fraction, fill.origin());
        }
        double jitter = fill.get("jitter").or(0).nonNegative(Dimension.LENGTH);
        if (fraction.isEmpty()) {
            fill.get("spacing").or(sizes.max() + 2 * jitter);
        }
        fill.oneOf("spacing", "solid_fraction");
        return new Placement.LatticeFill(
                region,
                sizes,
                fill.get("lattice").choice(Placement.Lattice.class),
                fill.get("spacing").optional(value -> value.positive(Dimension.LENGTH)),
                fraction,
                jitter,
                count,
                fill.origin());
    }
}
