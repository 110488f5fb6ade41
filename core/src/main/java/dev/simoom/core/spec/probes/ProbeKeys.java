package dev.simoom.core.spec.probes;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.probes.SampleGrid;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.Slabs;
import dev.simoom.core.spec.space.BoxReader;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The keys that several types of probe share, and their values for one probe. */
public final class ProbeKeys {
    private static final int MAX_SLABS = 10_000;
    private static final int DEFAULT_SLABS = 20;
    private static final int MAX_CELLS = 250_000;

    /** Every probe has this key, so a type does not list it. */
    public static final Key<Optional<Box>> BOX = Key.of(
                    "box", BoxReader.BOX, "Where to measure. It is clipped to the domain.")
            .optional("The domain");

    public static final Type<List<String>> GROUP_NAMES =
            Types.listOf(Types.NAME, 1, Integer.MAX_VALUE, "a list of names of groups or inlets, such as [bed]");

    /** Every probe has this key too. */
    public static final Key<Optional<List<String>>> GROUPS = Key.of(
                    "groups",
                    GROUP_NAMES,
                    "For a probe of particles, the groups and inlets that count. A fixed group that is named here counts.")
            .optional("All");

    public static final Key<List<Long>> CELLS = Key.of(
            "cells",
            Types.listOf(Types.whole(1, MAX_CELLS), 3, 3, "three whole numbers, such as [20, 1, 40]"),
            "The numbers of equal cells into which the box is divided in x, y and z, up to 250,000 in all.");

    private static final Key<Boolean> FIXED = Key.of("include_fixed", Types.FLAG, "Whether fixed particles count too.");
    public static final Key<Boolean> INCLUDE_FIXED = FIXED.orElse(false);
    public static final Key<Boolean> INCLUDE_FIXED_BY_DEFAULT = FIXED.orElse(true);

    public static final Key<Axis> AXIS =
            Key.of("axis", Choice.of(Axis.class), "The axis to measure along.").orElse(Axis.Z);
    public static final Key<Double> FROM = Key.of(
                    "from",
                    Types.number(Dimension.LENGTH),
                    "The coordinate on `axis` at which to start. If it is above `to`, distances count downwards.")
            .orComputed("The box's lower face");
    public static final Key<Double> TO = Key.of(
                    "to", Types.number(Dimension.LENGTH), "The coordinate on `axis` at which to end.")
            .orComputed("The box's upper face");

    private static final Key<Double> SLAB = Key.of(
            "width",
            Types.positive(Dimension.LENGTH),
            "The width of a slab. The last one may be thinner. There can be at most 10,000 slabs.");
    public static final Key<Double> WIDTH = SLAB.orComputed("1/" + DEFAULT_SLABS + " of the span");
    public static final Key<Double> WIDTH_OF_ONE_SLAB = SLAB.orComputed("The whole span");

    private final Mapping keys;
    private final Domain domain;

    public ProbeKeys(Mapping keys, Domain domain) {
        this.keys = keys;
        this.domain = domain;
    }

    /** For the keys that a type declares itself. */
    public Mapping mapping() {
        return keys;
    }

    /** Whether the domain is not known yet. The case is then read again, so limits that depend on its size can wait. */
    public boolean isProvisional() {
        return domain.equals(Domain.UNKNOWN);
    }

    /** The part of the probe's box that is inside the domain; without a box, the domain. */
    public Box box() {
        return givenBox().orElse(domain.box());
    }

    /** The part of the probe's box that is inside the domain, if it has a box. */
    public Optional<Box> givenBox() {
        return keys.get(BOX).map(box -> {
            Box inside = new Box(
                    Vec3.of(axis ->
                            Math.max(box.min().get(axis), domain.box().min().get(axis))),
                    Vec3.of(axis ->
                            Math.min(box.max().get(axis), domain.box().max().get(axis))));
            if (IntStream.range(0, 3).anyMatch(axis -> inside.size(axis) <= 0)) {
                throw keys.error(BOX, box + " lies outside the domain, " + domain.box() + ". Check its units.");
            }
            return inside;
        });
    }

    /** @param includeFixed {@link #INCLUDE_FIXED} or {@link #INCLUDE_FIXED_BY_DEFAULT} */
    public Selection selection(Key<Boolean> includeFixed) {
        return new Selection(box(), keys.get(includeFixed));
    }

    /** Reads {@link #CELLS}. */
    public SampleGrid grid() {
        List<Long> counts = keys.get(CELLS);
        keys.check(
                CELLS,
                counts.get(0) * counts.get(1) * counts.get(2) <= MAX_CELLS,
                "at most " + MAX_CELLS + " cells in all");
        return new SampleGrid(box(), counts.stream().map(Long::intValue).toList());
    }

    /** Reads a point that must be inside the {@link #box}, from the probe's keys or from a mapping within them. */
    public Vec3 point(Mapping owner, Key<Vec3> key) {
        Vec3 point = owner.get(key);
        owner.check(key, box().contains(point.x(), point.y(), point.z()), "a point inside " + where() + ", " + box());
        return point;
    }

    private String where() {
        return keys.has(BOX) ? "the probe's box and the domain" : "the domain";
    }

    public int axis() {
        return keys.get(AXIS).index();
    }

    public double from() {
        keys.getOr(FROM, box().min().get(axis()));
        return coordinate(FROM, axis());
    }

    public double to() {
        keys.getOr(TO, box().max().get(axis()));
        double to = coordinate(TO, axis());
        keys.check(TO, to != from(), "different from 'from'");
        return to;
    }

    /** Reads {@link #AXIS}, {@link #FROM}, {@link #TO}, and either {@link #WIDTH} or {@link #WIDTH_OF_ONE_SLAB}. */
    public Slabs slabs(Key<Double> width) {
        return slabs(width, from(), to());
    }

    public Slabs slabs(Key<Double> widthKey, double from, double to) {
        BigDecimal span =
                BigDecimal.valueOf(to).subtract(BigDecimal.valueOf(from)).abs();
        int count = widthKey.equals(WIDTH) ? DEFAULT_SLABS : 1;
        double width = keys.getOr(widthKey, span.divide(BigDecimal.valueOf(count)));
        keys.check(
                widthKey,
                isProvisional() || span.doubleValue() / width <= MAX_SLABS,
                "above 0, and make at most " + MAX_SLABS + " slabs");
        return new Slabs(axis(), from, to, width);
    }

    /** Reads a position on an axis, which must be inside the {@link #box}. */
    public double coordinate(Key<Double> key, int axis) {
        double min = box().min().get(axis);
        double max = box().max().get(axis);

        keys.check(
                key,
                keys.find(key).filter(x -> x >= min && x <= max).isPresent(),
                "a position inside " + where() + ", with " + Axis.label(axis) + " from " + min + " to " + max);
        return keys.get(key);
    }
}
