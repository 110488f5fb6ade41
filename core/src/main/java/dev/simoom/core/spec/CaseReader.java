package dev.simoom.core.spec;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.contacts.ContactReader;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.particles.InletSpec;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.particles.RecycleSpec;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.core.spec.space.BoxReader;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns a document into a {@link Case}. Of the files that the case names, it opens only property tables. */
public final class CaseReader {
    public static final int FORMAT = 1;

    private CaseReader() {}

    public static Case parse(String yaml) {
        return read(Document.parse(yaml));
    }

    /** Also fills the document's defaults in. */
    public static Case read(Document document) {
        return read(document, false);
    }

    /** @param replay whether frames place the particles, so that a case needs neither their places nor their contacts */
    public static Case read(Document document, boolean replay) {
        Value root = document.root();
        if (root.isMapping()
                && root.get("format").isPresent()
                && root.get("format").integer(1, Integer.MAX_VALUE) > FORMAT) {
            throw root.get("format")
                    .error("is " + root.get("format") + ", but this Simoom reads format " + FORMAT
                            + ". Use a newer Simoom.");
        }
        root.allow(
                "format",
                "seed",
                "domain",
                "gravity",
                "time",
                "coupling",
                "materials",
                "contacts",
                "particles",
                "walls",
                "inlets",
                "sinks",
                "recycling",
                "fluid",
                "heat",
                "probes",
                "output",
                "checkpoint");
        if (!root.get("format").isPresent()) {
            throw root.get("format").mustBe(Integer.toString(FORMAT));
        }
        Domain domain = BoxReader.DOMAIN.read(root.get("domain"));
        List<Material> materials = Material.readAll(root.get("materials"));
        Value order =
                root.get("coupling").or(Map.of()).allow("order").get("order").or("serial");
        List<WallSpec> walls = named(root.get("walls"), value -> WallSpec.read(value, materials, domain));
        Schedule schedule = Schedule.read(Schedule.KEYS.read(root.get("time")));
        Optional<FluidSpec> fluid = root.get("fluid").optional(value -> FluidSpec.read(value, domain));
        Optional<HeatSpec> heat = root.get("heat").optional(value -> HeatSpec.read(value, schedule, fluid));
        boolean frozen = heat.filter(HeatSpec::frozen).isPresent();
        List<ParticleGroup> groups = Stream.concat(
                        named(
                                root.get("particles"),
                                value -> ParticleGroup.read(value, materials, domain, frozen, replay))
                                .stream(),
                        walls.stream()
                                .filter(wall -> wall.asSpheres().isPresent())
                                .map(ParticleGroup::covering))
                .toList();
        List<SinkSpec> sinks = named(root.get("sinks"), value -> SinkSpec.read(value, domain));
        Set<String> recycled = new HashSet<>();
        Case spec = new Case(
                root.get("seed").or(1).integer(0, Long.MAX_VALUE),
                domain,
                root.get("gravity").or(new Vec3(0, 0, -9.81)).vector(Dimension.ACCELERATION),
                schedule,
                order.choice(List.of("serial", "parallel")).equals("parallel"),
                materials,
                ContactReader.readAll(root.get("contacts"), materials),
                groups,
                walls.stream().filter(wall -> wall.asSpheres().isEmpty()).toList(),
                named(root.get("inlets"), value -> InletSpec.read(value, materials, domain)),
                sinks,
                named(root.get("recycling"), value -> RecycleSpec.read(value, domain, sinks, recycled)),
                fluid,
                heat,
                named(root.get("probes"), value -> new ProbeReader(value, domain).read()),
                interval(root.get("output")),
                interval(root.get("checkpoint")));
        if (spec.parallelCoupling() && fluid.filter(FluidSpec::points).isPresent()) {
            throw order.mustBe("serial, because fluid.exchange is points");
        }
        requireDistinctNames(spec.populations());
        ProbeReader.requirePressure(spec, root.get("probes"));
        HeatNeeds.check(spec, root);
        if (!replay) {
            requireContacts(spec, root.get("contacts"));
        }

        return spec;
    }

    /** Reads a list whose items have names. Names become file names, so case alone must not tell them apart. */
    private static <T> List<T> named(Value list, Function<Value, T> reader) {
        List<T> items = list.list().stream().map(reader).toList();
        Set<String> names = new HashSet<>();
        for (Value item : list.list()) {
            Value name = item.get("name");
            if (name.isPresent() && !names.add(name.text().toLowerCase(Locale.ROOT))) {
                throw name.error(
                        "'" + name + "' is used twice in " + list.origin().key() + ". Rename one.");
            }
        }
        return items;
    }

    /** Results tell groups, inlets and walls of spheres apart by name alone. */
    private static void requireDistinctNames(List<Population> populations) {
        Map<String, Population> seen = new HashMap<>();
        for (Population population : populations) {
            Population other = seen.put(population.name().toLowerCase(Locale.ROOT), population);
            if (other != null) {
                throw population
                        .origin()
                        .error("the name '" + population.name() + "' is also that of "
                                + other.origin().key() + ". Rename one.");
            }
        }
    }

    private static Optional<Double> interval(Value section) {
        return section.optional(value -> value.allow("every").get("every"))
                .flatMap(every -> every.optional(value -> value.positive(Dimension.TIME)));
    }

    private static void requireContacts(Case spec, Value contacts) {
        for (Population moving : spec.populations()) {
            if (moving.fixed()) {
                continue;
            }
            BiConsumer<String, Material> require = (name, material) -> {
                if (spec.contactIndex(moving.material(), material) < 0) {
                    throw contacts.error("'" + moving.name() + "' can touch '" + name
                            + "', but no contact says how. Add one with between: ["
                            + moving.material().name() + ", " + material.name() + "].");
                }
            };
            spec.populations().forEach(other -> require.accept(other.name(), other.material()));
            spec.walls().forEach(wall -> require.accept(wall.name(), wall.material()));
        }
    }
}
