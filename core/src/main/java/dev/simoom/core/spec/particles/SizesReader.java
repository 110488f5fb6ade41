package dev.simoom.core.spec.particles;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Reads {@code diameter}: a length, or a distribution. */
final class SizesReader {
    private static final double MAX_RATIO = 1000;

    private SizesReader() {}

    static Sizes read(Value value) {
        if (!value.isPresent() || value.isList()) {
            throw value.mustBe("a length, or a mapping such as {distribution: list, values: [1 mm, 2 mm], by: number}");
        }
        if (!value.isMapping()) {
            return new Sizes.Listed(List.of(diameter(value)), List.of(1.0), false);
        }
        Sizes sizes =
                switch (value.get("distribution")
                        .choice(List.of("list", "uniform", "normal", "log-normal", "rosin-rammler"))) {
                    case "list" -> listed(value.allow("distribution", "by", "values", "fractions"));
                    case "uniform" -> bounded(value.allow("distribution", "by", "min", "max"), new Sizes.Uniform());
                    case "normal" -> normal(value.allow("distribution", "by", "min", "max", "mean", "std_dev"));
                    case "log-normal" ->
                        logNormal(value.allow("distribution", "by", "min", "max", "median", "geometric_std_dev"));
                    default -> rosinRammler(value.allow("distribution", "by", "min", "max", "d63", "exponent"));
                };
        if (sizes.max() > MAX_RATIO * (1 + 1e-9) * sizes.min()) {
            throw value.error(String.format(
                    Locale.ROOT,
                    "runs from %.3g to %.3g m, but the largest diameter may be at most %.0f times the smallest."
                            + " Narrow the range, or check the units.",
                    sizes.min(),
                    sizes.max(),
                    MAX_RATIO));
        }
        return sizes;
    }

    static double diameter(Value value) {
        return value.number(Dimension.LENGTH, ParticleBatch::isDiameter, ParticleBatch.DIAMETER_RULE);
    }

    private static Sizes listed(Value value) {
        List<Double> diameters =
                value.get("values").list().stream().map(SizesReader::diameter).toList();
        if (diameters.isEmpty()) {
            throw value.get("values").mustBe("a list of one or more diameters");
        }
        Value fractions = value.get("fractions").or(Collections.nCopies(diameters.size(), 1));
        List<Double> shares = fractions.list().stream()
                .map(share -> share.number(Dimension.NONE, x -> x >= 1e-12 && x <= 1e12, "from 1e-12 to 1e12"))
                .toList();
        if (shares.size() != diameters.size()) {
            throw fractions.mustBe(diameters.size() + " numbers, one for each of the values");
        }
        return new Sizes.Listed(diameters, shares, byMass(value));
    }

    private static Sizes normal(Value value) {
        double mean = diameter(value.get("mean"));
        double stdDev = value.get("std_dev").positive(Dimension.LENGTH);
        if (mean - 3 * stdDev <= 0 && !value.get("min").isPresent()) {
            throw value.get("min").mustBe("above 0, since its default, mean - 3 std_dev, is not");
        }
        return bounded(value, new Sizes.Normal(mean, stdDev), mean - 3 * stdDev, mean + 3 * stdDev);
    }

    private static Sizes logNormal(Value value) {
        double median = diameter(value.get("median"));
        double spread = value.get("geometric_std_dev")
                .number(Dimension.NONE, s -> s > 1 && s <= 100, "above 1 and at most 100");
        double reach = spread * spread * spread;
        return bounded(value, new Sizes.LogNormal(median, spread), median / reach, median * reach);
    }

    private static Sizes rosinRammler(Value value) {
        Sizes.RosinRammler shape = new Sizes.RosinRammler(
                diameter(value.get("d63")),
                value.get("exponent").number(Dimension.NONE, n -> n >= 0.1 && n <= 1000, "from 0.1 to 1000"));
        return bounded(value, shape, shape.quantile(0.01), shape.quantile(0.999));
    }

    /** The range of a shape's bulk gives the default bounds, and bounds that miss it are a mistake of units. */
    private static Sizes bounded(Value value, Sizes.Shape shape, double low, double high) {
        Value min = value.get("min").or(rounded(low));
        Value max = value.get("max").or(rounded(high));
        if (diameter(min) >= high || diameter(max) <= low) {
            throw value.error(String.format(
                    Locale.ROOT,
                    "min %s and max %s leave out nearly all of the distribution, which lies from %.3g to %.3g m."
                            + " Check the units.",
                    min,
                    max,
                    low,
                    high));
        }
        return bounded(value, shape);
    }

    private static Sizes bounded(Value value, Sizes.Shape shape) {
        double min = diameter(value.get("min"));
        double max = diameter(value.get("max"));
        if (!(max > min)) {
            throw value.get("max").mustBe("above min " + value.get("min"));
        }
        return new Sizes.Continuous(shape, min, max, byMass(value));
    }

    private static String rounded(double bound) {
        return String.format(Locale.ROOT, "%.6e", bound);
    }

    /** There is no default: for a wide distribution the two differ several times over. */
    private static boolean byMass(Value value) {
        return value.get("by").choice(List.of("mass", "number")).equals("mass");
    }
}
