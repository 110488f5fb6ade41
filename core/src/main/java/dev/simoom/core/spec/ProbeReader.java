package dev.simoom.core.spec;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.probes.types.ProbeTypes;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.Measured;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;
import java.util.Optional;

/** Declares the keys of every probe, and reads and checks the entries of a case's {@code probes}. */
public final class ProbeReader {
    private static final Key<String> NAME =
            Key.of("name", Types.NAME, "The probe writes its table to `probes/NAME.csv`.");
    private static final Key<ProbeType> TYPE = Key.of(
            "type",
            Choice.of(ProbeTypes.ALL.stream()
                    .map(type -> new Option<>(type.word(), type.description(), type, type.keys()))
                    .toList()),
            "What the probe [measures](probes.md).");
    private static final Key<Optional<Double>> EVERY = Key.of(
                    "every",
                    Types.positive(Dimension.TIME),
                    "The time between samples. A sample is taken at the end of the coupling step in which it is due.")
            .optional("10 coupling steps; for a profile without `average`, only the end of the run");

    private static final Key<Double> START =
            Key.of("from", Types.nonNegative(Dimension.TIME), "The start.").orElse(0);
    private static final Key<Optional<Double>> END = Key.of(
                    "to", Types.number(Dimension.TIME), "The end. It must be later than `from`.")
            .optional("The end of the run");
    private static final Key<Optional<ProbeSpec.Window>> AVERAGE = Key.of(
                    "average",
                    Section.of(START, END).map(ProbeReader::window),
                    "The time over which samples are averaged. The table then has means and their standard errors.")
            .optional("No averaging");
    private static final Key<Optional<Measured>> MEASURED = Key.of(
                    "measured", Measured.TYPE, "Measured data that [the report](studies.md) compares with one column.")
            .optional("None");

    private static final Key<Optional<Double>> SEGMENT = Key.of(
                    "segment",
                    Types.positive(Dimension.TIME),
                    "The duration of the pieces whose spectra are averaged. One over it is the step in frequency. A piece has 8 to 8,192 samples.")
            .optional("A quarter of the series");

    private static final Section WELCH = Section.of(SEGMENT);

    private static final Key<Optional<ProbeSpec.Welch>> SPECTRUM = Key.of(
                    "spectrum",
                    Types.anyOf(ProbeReader::spectrum, Types.FLAG, WELCH),
                    "Whether a time series also writes its [spectrum](probes.md#spectra).")
            .orImplied(false);

    public static final Section KEYS =
            Section.of(NAME, TYPE, ProbeKeys.BOX, ProbeKeys.GROUPS, EVERY, AVERAGE, SPECTRUM, MEASURED);

    private ProbeReader() {}

    static ProbeSpec read(Mapping keys, Domain domain) {
        ProbeType type = keys.get(TYPE);
        // Only reports use it, but a mistake in it should show before the run.
        keys.get(MEASURED);
        ProbeSpec probe = new ProbeSpec(
                keys.get(NAME),
                type,
                type.reader().apply(new ProbeKeys(keys, domain)),
                keys.get(EVERY),
                keys.get(AVERAGE),
                keys.get(ProbeKeys.GROUPS).orElse(List.of()),
                keys.get(SPECTRUM));
        refuseUnusedKeys(probe, keys);
        return probe;
    }

    private static void refuseUnusedKeys(ProbeSpec probe, Mapping keys) {
        String reason = "does not apply to type: " + probe.type().word();
        Measure.Layout layout = probe.measure().layout();
        if (!probe.measure().takesGroups()) {
            keys.refuse(ProbeKeys.GROUPS, reason + ". Remove it.");
        }
        if (layout != Measure.Layout.TIMES && probe.spectrum().isPresent()) {
            throw keys.error(SPECTRUM, reason + ", which is not a time series. Remove it.");
        }
        if (layout == Measure.Layout.PARTICLES) {
            keys.refuse(AVERAGE, reason + ". Remove it.");
        }
        if (layout == Measure.Layout.PARTICLES || layout == Measure.Layout.CELLS) {
            keys.refuse(MEASURED, reason + ". Remove it, or give it to a profile or a time series.");
        }
    }

    private static Optional<ProbeSpec.Welch> spectrum(Value value) {
        return value.isMapping()
                ? Optional.of(new ProbeSpec.Welch(WELCH.read(value).get(SEGMENT)))
                : Optional.of(new ProbeSpec.Welch(Optional.empty())).filter(unused -> value.bool());
    }

    /** The type of one entry. Unlike reading the whole case, this needs none of the files that the case names. */
    public static ProbeType typeOf(Value probe) {
        return KEYS.read(probe).get(TYPE);
    }

    public static Optional<Measured> measuredOf(Value probe) {
        return KEYS.read(probe).get(MEASURED);
    }

    public static ProbeContext context(Case spec, ProbeSpec probe) {
        return new ProbeContext(
                probe.name(),
                spec.domain(),
                spec.populations(),
                spec.walls(),
                spec.heat(),
                spec.fluid(),
                !spec.inlets().isEmpty() || !spec.recycling().isEmpty());
    }

    /** Refuses a probe that needs something the case lacks. The case's probes were read from this list. */
    static void check(Case spec, List<Mapping> probes) {
        for (int p = 0; p < spec.probes().size(); p++) {
            ProbeSpec probe = spec.probes().get(p);
            Mapping keys = probes.get(p);
            String needs = "'" + probe.type().word() + "' needs ";
            for (FluidField field : probe.measure().fields()) {
                remedy(spec, field).ifPresent(remedy -> {
                    throw keys.error(
                            TYPE,
                            needs + "the fluid's " + field.array().replace('_', ' ') + ". " + remedy
                                    + ", or remove this probe.");
                });
            }
            if (probe.measure().needsHeat() && spec.heat().isEmpty()) {
                throw keys.error(TYPE, needs + "heat transfer. Add a heat section.");
            }
            context(spec, probe).checkGroups(keys.value(ProbeKeys.GROUPS));
            probe.measure().check(context(spec, probe), keys);
            checkFileName(spec, probe, keys);
        }
    }

    /** Spectra, distributions and lines are written to probes/NAME.PART.csv. */
    private static void checkFileName(Case spec, ProbeSpec probe, Mapping keys) {
        for (ProbeSpec other : spec.probes()) {
            String start = other.name() + ".";
            if ((other.spectrum().isPresent() || other.measure().writesMoreTables())
                    && probe.name().regionMatches(true, 0, start, 0, start.length())) {
                throw keys.error(
                        NAME, "starts like the names of the files that probe " + other.name() + " writes. Rename one.");
            }
        }
    }

    /** Empty if the solver sends the field on cells. */
    private static Optional<String> remedy(Case spec, FluidField field) {
        Optional<FluidSpec> onCells = spec.solvedFluid().filter(fluid -> !fluid.points());
        if (onCells.isEmpty()) {
            return Optional.of("Add a fluid with solver: builtin, or an external one with exchange: cells");
        }
        return onCells.filter(fluid -> !fluid.solverFields().contains(field))
                .map(fluid -> "Give the fluid " + fluid.missingFor(field).orElse("a model that uses this field"));
    }

    private static ProbeSpec.Window window(Mapping average) {
        double from = average.get(START);
        double to = average.get(END).orElse(Double.POSITIVE_INFINITY);
        average.check(END, to > from, "later than from");
        return new ProbeSpec.Window(from, to);
    }
}
