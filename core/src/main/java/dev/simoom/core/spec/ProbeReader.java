package dev.simoom.core.spec;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.Measured;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.space.BoxReader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one entry of a case's {@code probes}. */
final class ProbeReader {
    private static final int MAX_SLABS = 10_000;
    private static final int DEFAULT_SLABS = 20;
    private static final double MAX_PIXELS = 1e9;
    private static final double DEFAULT_PIXELS = 1e6;

    private static final List<String> COMMON_KEYS = List.of("name", "type", "box", "every", "average", "measured");
    private static final List<Type> TYPES = List.of(
            new Type("velocity-profile", "include_fixed axis from to width", ProbeReader::velocityProfile),
            new Type("opacity", "include_fixed axis from to width view pixel", ProbeReader::opacity),
            new Type("mass-flow", "axis at", ProbeReader::massFlow),
            new Type("pressure-drop", "axis from to", ProbeReader::pressureDrop),
            new Type("solid-fraction", "include_fixed", reader -> new ProbeSpec.SolidFraction(reader.selection())),
            new Type("temperature-profile", "include_fixed axis from to width around", ProbeReader::temperatureProfile),
            new Type("mixing-cup", "axis at", ProbeReader::mixingCup),
            new Type("wall-heat", "include_fixed axis from to width walls", ProbeReader::wallHeat),
            new Type("angle-of-repose", "include_fixed axis surface", ProbeReader::angleOfRepose));

    private record Type(String name, String keys, Function<ProbeReader, ProbeSpec.Measure> reader) {}

    private final Value value;
    private final Domain domain;

    ProbeReader(Value value, Domain domain) {
        this.value = value;
        this.domain = domain;
    }

    ProbeSpec read() {
        if (!value.mapping().containsKey("type")) {
            allow(TYPES);
        }
        List<String> names = TYPES.stream().map(Type::name).toList();
        Type type = TYPES.get(names.indexOf(value.get("type").choice(names)));
        allow(List.of(type));
        // Only reports use it, but a mistake in it should show before the run.
        if (value.get("measured").isPresent()) {
            Measured.read(value.get("measured"));
        }
        return new ProbeSpec(
                value.get("name").name(),
                type.reader.apply(this),
                value.get("every").optional(every -> every.positive(Dimension.TIME)),
                value.get("average").optional(ProbeReader::window));
    }

    private void allow(List<Type> types) {
        value.allow(Stream.concat(COMMON_KEYS.stream(), types.stream().flatMap(type -> Stream.of(type.keys.split(" "))))
                .distinct()
                .toArray(String[]::new));
    }

    private static ProbeSpec.Window window(Value average) {
        double from = average.allow("from", "to").get("from").or(0).nonNegative(Dimension.TIME);
        return new ProbeSpec.Window(
                from,
                average.get("to")
                        .optional(to -> to.number(Dimension.TIME, t -> t > from, "later than from"))
                        .orElse(Double.POSITIVE_INFINITY));
    }

    private ProbeSpec.Measure velocityProfile() {
        ProbeSpec.Selection selection = selection();
        return new ProbeSpec.VelocityProfile(selection, slabs(selection.box(), DEFAULT_SLABS));
    }

    private ProbeSpec.Measure opacity() {
        ProbeSpec.Selection selection = selection();
        ProbeSpec.Slabs slabs = slabs(selection.box(), 1);
        int view = value.get("view").choice(Axis.class).index();
        if (view == slabs.axis()) {
            throw value.get("view").mustBe("a line of sight across the probe's axis, " + Axis.label(view));
        }
        double wide = selection.box().size(3 - view - slabs.axis());
        double area = wide * Math.abs(slabs.to() - slabs.from());
        double pixel = value.get("pixel")
                .or(new BigDecimal(Math.sqrt(area / DEFAULT_PIXELS), new MathContext(2)))
                .number(
                        Dimension.LENGTH,
                        size -> size > 0
                                && Math.ceil(wide / size) * Math.ceil(slabs.edge(1) / size) * slabs.count()
                                        <= MAX_PIXELS,
                        "above 0, and make at most 1e9 pixels");
        return new ProbeSpec.Opacity(selection, slabs, view, pixel);
    }

    private ProbeSpec.MassFlow massFlow() {
        String direction = value.get("axis").choice(List.of("x", "y", "z", "-x", "-y", "-z"));
        int axis = "xyz".indexOf(direction.charAt(direction.length() - 1));
        Optional<Box> within = box();
        double at = coordinate(value.get("at"), axis, within.orElse(domain.box()));
        return new ProbeSpec.MassFlow(new Gate(axis, at, within), direction.startsWith("-"));
    }

    private ProbeSpec.Measure temperatureProfile() {
        value.get("include_fixed").or(true);
        ProbeSpec.Selection selection = selection();
        Optional<Vec3> around = value.get("around").optional(point -> point.vector(Dimension.LENGTH));
        if (around.isEmpty()) {
            return new ProbeSpec.TemperatureProfile(selection, slabs(selection.box(), DEFAULT_SLABS), around);
        }
        double from = value.get("from").or(0).nonNegative(Dimension.LENGTH);
        double to = value.get("to").number(Dimension.LENGTH, r -> r > from, "the outer radius, above 'from'");
        return new ProbeSpec.TemperatureProfile(selection, slabs(axis(), from, to, DEFAULT_SLABS), around);
    }

    private ProbeSpec.Measure mixingCup() {
        return new ProbeSpec.MixingCup(new ProbeSpec.Selection(box().orElse(domain.box()), false), massFlow());
    }

    private ProbeSpec.Measure wallHeat() {
        value.get("include_fixed").or(true);
        ProbeSpec.Selection selection = selection();
        List<String> walls = value.get("walls").list().stream().map(Value::name).toList();
        return new ProbeSpec.WallHeat(selection, slabs(selection.box(), 1), walls);
    }

    private ProbeSpec.Measure pressureDrop() {
        Box box = box().orElse(domain.box());
        int axis = axis();
        double from = from(axis, box);
        return new ProbeSpec.PressureDrop(box, axis, from, to(axis, box, from));
    }

    private ProbeSpec.Measure angleOfRepose() {
        return new ProbeSpec.AngleOfRepose(
                selection(),
                axis(),
                value.get("surface").or(ProbeSpec.Surface.CONE).choice(ProbeSpec.Surface.class));
    }

    private ProbeSpec.Slabs slabs(Box box, int defaultCount) {
        int axis = axis();
        double from = from(axis, box);
        return slabs(axis, from, to(axis, box, from), defaultCount);
    }

    private double from(int axis, Box box) {
        return coordinate(value.get("from").or(box.min().get(axis)), axis, box);
    }

    private double to(int axis, Box box, double from) {
        double to = coordinate(value.get("to").or(box.max().get(axis)), axis, box);
        if (from == to) {
            throw value.get("to").mustBe("different from 'from'");
        }
        return to;
    }

    private ProbeSpec.Slabs slabs(int axis, double from, double to, int defaultCount) {
        BigDecimal span =
                BigDecimal.valueOf(to).subtract(BigDecimal.valueOf(from)).abs();
        double width = value.get("width")
                .or(span.divide(BigDecimal.valueOf(defaultCount)))
                .number(
                        Dimension.LENGTH,
                        w -> w > 0 && span.doubleValue() / w <= MAX_SLABS,
                        "above 0, and make at most " + MAX_SLABS + " slabs");
        return new ProbeSpec.Slabs(axis, from, to, width);
    }

    private int axis() {
        return value.get("axis").or(Axis.Z).choice(Axis.class).index();
    }

    private double coordinate(Value coordinate, int axis, Box box) {
        double min = box.min().get(axis);
        double max = box.max().get(axis);
        String where = value.get("box").isPresent() ? "the probe's box and the domain" : "the domain";
        return coordinate.number(
                Dimension.LENGTH,
                x -> x >= min && x <= max,
                "a position inside " + where + ", with " + Axis.label(axis) + " from " + min + " to " + max);
    }

    private ProbeSpec.Selection selection() {
        return new ProbeSpec.Selection(
                box().orElse(domain.box()), value.get("include_fixed").or(false).bool());
    }

    /** The part of the given box that is inside the domain. */
    private Optional<Box> box() {
        return value.get("box").optional(given -> {
            Box box = BoxReader.read(given);
            Box inside = new Box(
                    Vec3.of(axis ->
                            Math.max(box.min().get(axis), domain.box().min().get(axis))),
                    Vec3.of(axis ->
                            Math.min(box.max().get(axis), domain.box().max().get(axis))));
            if (IntStream.range(0, 3).anyMatch(axis -> inside.size(axis) <= 0)) {
                throw given.error(box + " lies outside the domain, " + domain.box() + ". Check its units.");
            }
            return inside;
        });
    }

    /** Refuses a pressure probe, out of the list that was read from this value, in a case with no pressure field. */
    static void requirePressure(Case spec, Value probes) {
        boolean solved = spec.fluid()
                .filter(fluid -> fluid.isSolved() && !fluid.points())
                .isPresent();
        for (int p = 0; p < spec.probes().size(); p++) {
            if (!solved && spec.probes().get(p).measure() instanceof ProbeSpec.PressureDrop) {
                throw probes.list()
                        .get(p)
                        .get("type")
                        .error("'pressure-drop' needs the fluid's pressure. Add a fluid with"
                                + " solver: builtin, or an external one with exchange: cells, or remove this probe.");
            }
        }
    }
}
