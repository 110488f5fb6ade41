package dev.simoom.core.spec.heat;

import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Origin;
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
        NONE;

        /** Whether the model sends rays from each particle. Those rays also find the surroundings. */
        public boolean tracesRays() {
            return switch (this) {
                case RAY_TRACING -> true;
                case RDF, VIEW_FACTOR, RADIOSITY, NONE -> false;
            };
        }
    }

    /**
     * The black body beyond the domain's open faces.
     *
     * @param rays from each particle, to find how much of it the particle sees
     */
    public record Surroundings(double temperature, int rays) {}
}
