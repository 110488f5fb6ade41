package dev.simoom.coupler.initial;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.Figures;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.coupler.importers.ParticleSource;
import dev.simoom.coupler.packing.PresentWalls;
import dev.simoom.coupler.packing.SphereGrid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds initial particles that overlap one another or a wall too deeply. It keeps at most {@code budget} particles in
 * memory. If there are more, it rereads the sources for one slab of the domain at a time.
 */
final class OverlapCheck {
    // The overlaps that give an error and a warning, as fractions of the smaller radius.
    private static final double DEEP = 0.5;
    private static final double LARGE = 0.2;

    private static final int BINS = 1 << 14;

    private final Case spec;
    private final Map<Integer, ParticleSource> sources;
    private final PresentWalls walls;
    private final int budget;
    private final long[][] histogram = new long[3][BINS];
    private final IntArrayList populations = new IntArrayList();
    private final LongArrayList places = new LongArrayList();
    private final SphereGrid grid;
    private long count;
    private double worst = LARGE;
    private @Nullable String warning;

    /** @param sources by population, in a fixed order */
    OverlapCheck(Case spec, Map<Integer, ParticleSource> sources, PresentWalls walls, int budget) {
        this.spec = spec;
        this.sources = sources;
        this.walls = walls;
        this.budget = budget;
        grid = new SphereGrid(spec.domain());
    }

    /** Call this for each particle in the first pass over the sources. */
    void add(int population, double[] values, long place) {
        double radius = 0.5 * values[ParticleBatch.DIAMETER];
        if (!isFixed(population) && !walls.isClear(values, radius * (1 - worst))) {
            PresentWalls.Nearest wall = walls.nearest(values, radius);
            String relation = wall.distance() < 0 ? "is inside or behind" : "overlaps";
            report(
                    describe(population, place),
                    relation + " the wall '" + wall.name() + "'",
                    1 - wall.distance() / radius,
                    "its radius",
                    "Move the particle, or check the wall's place, units and solid side.");
        }
        for (int axis = 0; axis < 3; axis++) {
            histogram[axis][bin(axis, values[axis])]++;
        }
        if (++count <= budget) {
            hold(population, place, values);
        }
    }

    /** Throws for a deep overlap, and returns a warning for a large one. */
    Optional<String> finish() {
        if (sources.keySet().stream().anyMatch(population -> !isFixed(population))) {
            if (count <= budget) {
                checkHeld();
            } else {
                checkSlabs();
            }
        }
        return Optional.ofNullable(warning);
    }

    private void checkSlabs() {
        int axis = IntStream.range(0, 3)
                .boxed()
                .min(Comparator.comparingLong(
                        a -> Arrays.stream(histogram[a]).max().orElseThrow()))
                .orElseThrow();
        Box box = spec.domain().box();
        double width = box.size(axis) / BINS;
        for (int from = 0, to = 0; from < BINS; from = to) {
            for (long held = 0; to < BINS && (held == 0 || held + histogram[axis][to] <= budget); to++) {
                held += histogram[axis][to];
            }
            double middle = box.min().get(axis) + 0.5 * (from + to) * width;
            double half = 0.5 * (to - from) * width;
            grid.clear();
            populations.clear();
            places.clear();
            // Two spheres that overlap share a point, so both reach into the slab that holds it.
            sources.forEach((population, source) -> source.forEach((id, values, place) -> {
                double offset = Domain.nearest(
                        spec.domain().wrap(axis, values[axis]) - middle,
                        spec.domain().period(axis));
                if (Math.abs(offset) <= half + 0.5 * values[ParticleBatch.DIAMETER]) {
                    hold(population, place, values);
                }
            }));
            checkHeld();
        }
    }

    private void hold(int population, long place, double[] values) {
        grid.add(values, 0.5 * values[ParticleBatch.DIAMETER]);
        populations.add(population);
        places.add(place);
    }

    /**
     * Checks moving particles first, to fail early. A fixed group in the wrong units has a huge number of overlaps with
     * itself, which are slow to search.
     */
    private void checkHeld() {
        checkHeld(false);
        checkHeld(true);
    }

    private void checkHeld(boolean fixed) {
        double[] centre = new double[3];
        double[] offset = new double[3];
        for (int i = 0; i < grid.size(); i++) {
            if (isFixed(populations.get(i)) != fixed) {
                continue;
            }
            IntArrayList partners = grid.partners(i);
            for (int axis = 0; axis < 3; axis++) {
                centre[axis] = grid.centre(i, axis);
            }
            for (int k = 0; k < partners.size(); k++) {
                int j = partners.buffer[k];
                double overlap = grid.radius(i) + grid.radius(j) - grid.offset(centre, j, offset);
                double depth = overlap / Math.min(grid.radius(i), grid.radius(j));
                if (depth > worst && !(fixed && isFixed(populations.get(j)))) {
                    report(
                            describeHeld(Math.max(i, j)),
                            "overlaps that of " + describeHeld(Math.min(i, j)),
                            depth,
                            "the smaller radius",
                            "Move or remove one. Check that the sizes are diameters in metres, that no particle is"
                                    + " listed twice, and that periodic faces are where they were meant to be.");
                }
            }
        }
    }

    private void report(String where, String what, double depth, String measure, String advice) {
        String fact = String.format(
                Locale.ROOT,
                "%s: the particle %s, by %s%% of %s.",
                where,
                what,
                Figures.of(100 * depth, 100 * DEEP),
                measure);
        if (depth > DEEP) {
            throw new InputException(fact + " " + advice);
        }
        worst = depth;
        warning = fact
                + " It will be thrown off at the start. This is the largest overlap. Move the particles apart, or check their sizes.";
    }

    private int bin(int axis, double x) {
        Box box = spec.domain().box();
        return Math.min(
                BINS - 1, (int) ((spec.domain().wrap(axis, x) - box.min().get(axis)) / box.size(axis) * BINS));
    }

    private boolean isFixed(int population) {
        return spec.particles().get(population).fixed();
    }

    private String describeHeld(int i) {
        return describe(populations.get(i), places.get(i));
    }

    private String describe(int population, long place) {
        return Objects.requireNonNull(sources.get(population)).describe(place);
    }
}
