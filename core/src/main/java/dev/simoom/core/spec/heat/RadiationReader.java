package dev.simoom.core.spec.heat;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.heat.RadiationSpec.Model;
import dev.simoom.core.spec.heat.RadiationSpec.Surroundings;
import java.util.Optional;

/** Reads the keys of the heat section that concern radiation. */
final class RadiationReader {
    private static final int TRACER_RAYS = 500;
    private static final int SURROUNDINGS_RAYS = 32;
    private static final Type<Integer> RAY_COUNT = Types.whole(1, 100_000_000).map(Long::intValue);

    private static final Key<Optional<Double>> CUTOFF = Key.of(
                    "cutoff",
                    Types.number(Dimension.NONE, Range.above(2).atMost(100).noting("(radii)")),
                    "Two particles exchange nothing if their centres are further apart than this many of their mean radii.")
            .optional("[Each model has its own](radiation.md)");
    private static final Key<Optional<FileRef>> TABLE = Key.of(
                    "table", Types.PATH, "A file from `simoom radiation-table`.")
            .optional("The table that comes with Simoom");
    private static final Key<Integer> RAYS = Key.of(
                    "rays",
                    RAY_COUNT,
                    "The number of rays from each particle in each thermal step. A frozen packing is traced once.")
            .orElse(TRACER_RAYS);
    private static final Key<Model> MODEL =
            Key.of("model", Choice.of(Model.class, RadiationReader::option), "The radiation model.");
    private static final Section MODEL_KEYS = Section.of(MODEL);
    private static final Type<Model> MODEL_NAME = Choice.of(Model.class);

    private static final Type<Double> KELVIN =
            Types.number(Dimension.TEMPERATURE, Range.above(0).noting("K"));
    private static final Key<Double> TEMPERATURE = Key.of("temperature", KELVIN, "The temperature of the black body.");
    private static final Key<Integer> VIEW_RAYS = Key.of(
                    "rays",
                    RAY_COUNT,
                    "The number of rays from each particle, to find how much of the surroundings it sees. It cannot be combined"
                            + " with `ray-tracing`, whose own rays do this.")
            .orElse(SURROUNDINGS_RAYS);
    private static final Section SURROUNDINGS_KEYS = Section.of(TEMPERATURE, VIEW_RAYS);

    /** A model and its options. */
    private record Method(Model model, Optional<Double> cutoff, Optional<FileRef> table, int rays) {}

    private static final Key<Method> RADIATION = Key.of(
                    "radiation",
                    Types.anyOf(RadiationReader::method, MODEL_NAME, MODEL_KEYS),
                    "[Radiation](radiation.md) among particles and walls: a model, or a mapping with its options.")
            .orElse(Model.NONE);
    private static final Key<Optional<Value>> SURROUNDINGS = Key.of(
                    "surroundings",
                    Types.anyOf(value -> value, KELVIN, SURROUNDINGS_KEYS),
                    "The temperature of a black body beyond the faces of the domain that are not periodic.")
            .optional("No radiation is lost");
    private static final Key<Optional<SunlightSpec>> SUNLIGHT = Key.of(
                    "sunlight", SunlightSpec.TYPE, "Light that enters through an aperture.")
            .optional("None");

    static final Section KEYS = Section.of(RADIATION, SURROUNDINGS, SUNLIGHT);

    private RadiationReader() {}

    /** Empty if the case has no radiation model, no surroundings and no sunlight. */
    static Optional<RadiationSpec> read(Mapping heat) {
        Method method = heat.get(RADIATION);
        RadiationSpec spec = new RadiationSpec(
                method.model,
                method.cutoff,
                method.table,
                method.rays,
                heat.get(SURROUNDINGS).map(value -> surroundings(value, method)),
                heat.get(SUNLIGHT),
                heat.value(RADIATION).origin());
        return method.model == Model.NONE
                        && spec.surroundings().isEmpty()
                        && spec.sunlight().isEmpty()
                ? Optional.empty()
                : Optional.of(spec);
    }

    private static Option<Model> option(Model model) {
        return switch (model) {
            case RDF ->
                Option.of(
                        model, "Radiation distribution factors, for beds and dense flows of one size.", CUTOFF, TABLE);
            case VIEW_FACTOR ->
                Option.of(model, "Fitted view factors without reflections, for dense beds of mixed sizes.", CUTOFF);
            case RADIOSITY -> Option.of(model, "For loose flows of one size between hot walls.", CUTOFF);
            case RAY_TRACING ->
                Option.of(model, "Monte Carlo ray tracing. It suits any case, and is the slowest.", RAYS);
            case NONE -> Option.of(model, "Particles and walls exchange no radiation.");
        };
    }

    private static Method method(Value value) {
        if (!value.isMapping()) {
            return new Method(MODEL_NAME.read(value), Optional.empty(), Optional.empty(), TRACER_RAYS);
        }
        Mapping options = MODEL_KEYS.read(value);
        Model model = options.get(MODEL);
        return new Method(
                model,
                options.has(CUTOFF) ? options.get(CUTOFF) : Optional.empty(),
                options.has(TABLE) ? options.get(TABLE) : Optional.empty(),
                model.tracesRays() ? options.get(RAYS) : TRACER_RAYS);
    }

    private static Surroundings surroundings(Value value, Method method) {
        boolean traced = method.model.tracesRays();
        if (!value.isMapping()) {
            return new Surroundings(KELVIN.read(value), traced ? method.rays : SURROUNDINGS_RAYS);
        }
        Mapping surroundings = SURROUNDINGS_KEYS.read(value);
        if (traced) {
            surroundings.refuse(VIEW_RAYS, "is not used with ray-tracing, whose own rays serve. Remove it.");
        }
        return new Surroundings(surroundings.get(TEMPERATURE), traced ? method.rays : surroundings.get(VIEW_RAYS));
    }
}
