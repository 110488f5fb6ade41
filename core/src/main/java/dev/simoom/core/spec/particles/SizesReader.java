package dev.simoom.core.spec.particles;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.log.Figures;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Reads {@code diameter}: a length, or a distribution. */
final class SizesReader {
    private static final double MAX_RATIO = 1000;

    private static final Type<Double> DIAMETER = Types.number(
            Dimension.LENGTH,
            Range.atLeast(ParticleBatch.MIN_DIAMETER)
                    .atMost(ParticleBatch.MAX_DIAMETER)
                    .worded(ParticleBatch.DIAMETER_RULE));

    /** There is no default, because for a wide distribution the two give very different particles. */
    private static final Key<Boolean> BY_MASS = Key.of(
            "by",
            Choice.of(List.of(
                    Option.of("mass", "Mass fractions, as sieves measure.", true),
                    Option.of("number", "Fractions of the number of particles.", false))),
            "What the distribution gives fractions of.");

    private static final Key<List<Double>> VALUES = Key.of(
            "values",
            Types.listOf(DIAMETER, 1, Integer.MAX_VALUE, "a list of one or more diameters"),
            "The diameters.");
    private static final Key<List<Double>> FRACTIONS = Key.of(
                    "fractions",
                    Types.listOf(
                            Types.number(Dimension.NONE, Range.atLeast(1e-12).atMost(1e12))),
                    "The fraction of each diameter. They need not add up to 1.")
            .orComputed("Equal fractions");
    private static final Key<Double> MEAN = Key.of("mean", DIAMETER, "The mean diameter.");
    private static final Key<Double> STD_DEV =
            Key.of("std_dev", Types.positive(Dimension.LENGTH), "The standard deviation.");
    private static final Key<Double> MEDIAN = Key.of("median", DIAMETER, "The median diameter.");
    private static final Key<Double> GEOMETRIC_STD_DEV = Key.of(
            "geometric_std_dev",
            Types.number(Dimension.NONE, Range.above(1).atMost(100)),
            "The geometric standard deviation.");
    private static final Key<Double> D63 = Key.of("d63", DIAMETER, "63.2% of the distribution is below this diameter.");
    private static final Key<Double> EXPONENT = Key.of(
            "exponent",
            Types.number(Dimension.NONE, Range.atLeast(0.1).atMost(1000)),
            "A larger exponent gives a narrower distribution.");

    /** The keys at which a distribution is cut off. Each distribution has its own defaults for them. */
    private record Limits(Key<Double> min, Key<Double> max) {
        Limits orComputed(String low, String high) {
            return new Limits(min.orComputed(low), max.orComputed(high));
        }
    }

    private static final Limits LIMITS = new Limits(
            Key.of("min", DIAMETER, "The smallest diameter."), Key.of("max", DIAMETER, "The largest diameter."));
    private static final Limits NORMAL_LIMITS = LIMITS.orComputed("`mean` - 3 `std_dev`", "`mean` + 3 `std_dev`");
    private static final Limits LOG_NORMAL_LIMITS = LIMITS.orComputed(
            "`median` divided by `geometric_std_dev` cubed", "`median` times `geometric_std_dev` cubed");
    private static final Limits ROSIN_RAMMLER_LIMITS = LIMITS.orComputed("The 1% point", "The 99.9% point");

    private static final List<Option<Function<Mapping, Sizes>>> DISTRIBUTIONS = List.of(
            Option.of("list", "A few diameters.", SizesReader::listed, VALUES, FRACTIONS),
            Option.of(
                    "uniform",
                    "Uniform between two diameters.",
                    sizes -> bounded(sizes, LIMITS, new Sizes.Uniform()),
                    LIMITS.min,
                    LIMITS.max),
            Option.of("normal", "Gaussian.", SizesReader::normal, MEAN, STD_DEV, NORMAL_LIMITS.min, NORMAL_LIMITS.max),
            Option.of(
                    "log-normal",
                    "Gaussian in the logarithm of the diameter.",
                    SizesReader::logNormal,
                    MEDIAN,
                    GEOMETRIC_STD_DEV,
                    LOG_NORMAL_LIMITS.min,
                    LOG_NORMAL_LIMITS.max),
            Option.of(
                    "rosin-rammler",
                    "The fraction below d is 1 - exp(-(d/`d63`)^`exponent`).",
                    SizesReader::rosinRammler,
                    D63,
                    EXPONENT,
                    ROSIN_RAMMLER_LIMITS.min,
                    ROSIN_RAMMLER_LIMITS.max));
    private static final Key<Function<Mapping, Sizes>> DISTRIBUTION = Key.of(
            "distribution",
            Choice.of(DISTRIBUTIONS),
            "The shape of the size distribution. It is cut off at `min` and `max`. The largest diameter may be up to"
                    + " 1000 times the smallest.");
    private static final Section KEYS =
            Section.of(DISTRIBUTION, BY_MASS).describedAs("A size distribution, for a fill or an inlet.");

    static final Type<Sizes> SIZES = Types.anyOf(SizesReader::read, DIAMETER, KEYS);

    private SizesReader() {}

    private static Sizes read(Value value) {
        if (!value.isPresent() || value.isList()) {
            throw value.mustBe("a length, or a mapping such as {distribution: list, values: [1 mm, 2 mm], by: number}");
        }
        if (!value.isMapping()) {
            return new Sizes.Listed(List.of(DIAMETER.read(value)), List.of(1.0), false);
        }
        Mapping mapping = KEYS.read(value);
        Sizes sizes = mapping.get(DISTRIBUTION).apply(mapping);
        if (sizes.max() > MAX_RATIO * (1 + 1e-9) * sizes.min()) {
            throw value.error(String.format(
                    Locale.ROOT,
                    "runs from %s to %s m, but the largest diameter may be at most %.0f times the smallest."
                            + " Narrow the range, or check the units.",
                    Figures.of(sizes.min(), sizes.max() / MAX_RATIO),
                    Figures.of(sizes.max(), MAX_RATIO * sizes.min()),
                    MAX_RATIO));
        }
        return sizes;
    }

    private static Sizes listed(Mapping sizes) {
        List<Double> diameters = sizes.get(VALUES);
        List<Double> shares = sizes.getOr(FRACTIONS, Collections.nCopies(diameters.size(), 1));
        sizes.check(
                FRACTIONS,
                shares.size() == diameters.size(),
                diameters.size() + " numbers, one for each of the values");
        return new Sizes.Listed(diameters, shares, sizes.get(BY_MASS));
    }

    private static Sizes normal(Mapping sizes) {
        double mean = sizes.get(MEAN);
        double stdDev = sizes.get(STD_DEV);
        sizes.check(
                NORMAL_LIMITS.min,
                mean - 3 * stdDev > 0 || sizes.has(NORMAL_LIMITS.min),
                "above 0, since its default, mean - 3 std_dev, is not");
        return bounded(sizes, NORMAL_LIMITS, new Sizes.Normal(mean, stdDev), mean - 3 * stdDev, mean + 3 * stdDev);
    }

    private static Sizes logNormal(Mapping sizes) {
        double median = sizes.get(MEDIAN);
        double spread = sizes.get(GEOMETRIC_STD_DEV);
        double reach = spread * spread * spread;
        return bounded(sizes, LOG_NORMAL_LIMITS, new Sizes.LogNormal(median, spread), median / reach, median * reach);
    }

    private static Sizes rosinRammler(Mapping sizes) {
        Sizes.RosinRammler shape = new Sizes.RosinRammler(sizes.get(D63), sizes.get(EXPONENT));
        return bounded(sizes, ROSIN_RAMMLER_LIMITS, shape, shape.quantile(0.01), shape.quantile(0.999));
    }

    /**
     * Nearly all of the shape lies from low to high, so these are the default limits. Limits wholly outside that range
     * probably have the wrong unit.
     */
    private static Sizes bounded(Mapping sizes, Limits limits, Sizes.Shape shape, double low, double high) {
        double min = sizes.getOr(limits.min, rounded(low));
        double max = sizes.getOr(limits.max, rounded(high));
        if (min >= high || max <= low) {
            throw sizes.error(String.format(
                    Locale.ROOT,
                    "min %s and max %s leave out nearly all of the distribution, which lies from %.3g to %.3g m."
                            + " Check the units.",
                    sizes.value(limits.min),
                    sizes.value(limits.max),
                    low,
                    high));
        }
        return bounded(sizes, limits, shape);
    }

    private static Sizes bounded(Mapping sizes, Limits limits, Sizes.Shape shape) {
        double min = sizes.get(limits.min);
        double max = sizes.get(limits.max);
        sizes.check(limits.max, max > min, "above min " + sizes.value(limits.min));
        return new Sizes.Continuous(shape, min, max, sizes.get(BY_MASS));
    }

    private static String rounded(double bound) {
        return String.format(Locale.ROOT, "%.6e", bound);
    }
}
