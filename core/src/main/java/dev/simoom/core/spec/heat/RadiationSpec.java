package dev.simoom.core.spec.heat;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import java.util.List;
import java.util.Optional;

/**
 * The keys of the heat section that concern radiation.
 *
 * @param cutoff in radii between centres; absent if the model chooses
 * @param table for rdf, in place of the shipped one
 * @param rays from each particle, for ray-tracing
 */
public record RadiationSpec(
        Model model,
        Optional<Double> cutoff,
        Optional<FileRef> table,
        int rays,
        Optional<Surroundings> surroundings,
        Optional<SunlightSpec> sunlight,
        Origin origin) {

    /** How particles exchange radiation with one another and with walls. */
    public enum Model {
        RDF,
        VIEW_FACTOR,
        RADIOSITY,
        RAY_TRACING,
        NONE
    }

    /**
     * The black body beyond the domain's open faces.
     *
     * @param rays from each particle, to find how much of it the particle sees
     */
    public record Surroundings(double temperature, int rays) {
        static Surroundings read(Value value, Model model, int tracerRays) {
            Value temperature =
                    value.isMapping() ? value.allow("temperature", "rays").get("temperature") : value;
            int rays = model == Model.RAY_TRACING ? tracerRays : SURROUNDINGS_RAYS;
            if (value.isMapping() && model != Model.RAY_TRACING) {
                rays = (int) value.get("rays").or(rays).integer(1, MAX_RAYS);
            } else if (value.isMapping() && value.get("rays").isPresent()) {
                throw value.get("rays").error("is not used with ray-tracing, whose own rays serve. Remove it.");
            }
            return new Surroundings(temperature.number(Dimension.TEMPERATURE, t -> t > 0, "above 0 K"), rays);
        }
    }

    static final List<String> KEYS = List.of("radiation", "surroundings", "sunlight");

    private static final int TRACER_RAYS = 500;
    private static final int SURROUNDINGS_RAYS = 32;
    private static final int MAX_RAYS = 100_000_000;

    /** Empty if nothing radiates and no sun shines. */
    static Optional<RadiationSpec> read(Value heat) {
        Value value = heat.get("radiation").or(Model.NONE);
        boolean detailed = value.isMapping();
        Model model =
                (detailed ? value.allow("model", "cutoff", "table", "rays").get("model") : value).choice(Model.class);
        if (detailed) {
            refuseUnless(
                    model != Model.RAY_TRACING && model != Model.NONE,
                    value.get("cutoff"),
                    "rdf, view-factor and radiosity");
            refuseUnless(model == Model.RDF, value.get("table"), "rdf");
            refuseUnless(model == Model.RAY_TRACING, value.get("rays"), "ray-tracing");
        }
        int rays = detailed && model == Model.RAY_TRACING
                ? (int) value.get("rays").or(TRACER_RAYS).integer(1, MAX_RAYS)
                : TRACER_RAYS;
        RadiationSpec spec = new RadiationSpec(
                model,
                detailed
                        ? value.get("cutoff")
                                .optional(v -> v.number(
                                        Dimension.NONE, r -> r > 2 && r <= 100, "above 2 and at most 100 (radii)"))
                        : Optional.empty(),
                detailed ? value.get("table").optional(Value::file) : Optional.empty(),
                rays,
                heat.get("surroundings").optional(v -> Surroundings.read(v, model, rays)),
                heat.get("sunlight").optional(SunlightSpec::read),
                value.origin());
        return model == Model.NONE && spec.surroundings.isEmpty() && spec.sunlight.isEmpty()
                ? Optional.empty()
                : Optional.of(spec);
    }

    private static void refuseUnless(boolean applies, Value value, String models) {
        if (!applies && value.isPresent()) {
            throw value.error("applies only to " + models + ". Remove it.");
        }
    }
}
