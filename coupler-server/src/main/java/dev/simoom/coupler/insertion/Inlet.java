package dev.simoom.coupler.insertion;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.Figures;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.particles.CoarseGraining;
import dev.simoom.core.spec.particles.InletSpec;
import dev.simoom.core.spec.time.Period;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.packing.PlacementRegion;
import dev.simoom.coupler.packing.PresentWalls;
import dev.simoom.coupler.packing.RandomStream;
import dev.simoom.coupler.packing.SizeTable;
import dev.simoom.coupler.packing.SphereGrid;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Inserts one population at its rate. Amounts have the rate's unit: kilograms or particles.
 *
 * <p>A particle's size depends only on its serial number. If it finds no room, the following particles wait for it, so
 * crowding cannot favour small ones. A blocked inlet later inserts at most about as many extra particles as fit in its
 * region. The rest are skipped.
 */
public final class Inlet {

    /** The solid fraction that is assumed for a full region, which limits the backlog. */
    private static final double FULL = 0.3;

    private static final double MAX_PER_STEP = 1e7;

    /** The first particles of a step are placed one by one. Any further ones are proposed in blocks of this size. */
    static final int BLOCK = 1 << 14;

    private final InletSpec spec;
    private final Schedule schedule;
    private final int population;
    private final SizeTable sizes;
    private final @Nullable StreamInsertion stream;
    private final PlacementRegion space;
    private final PlacementRegion patternRegion;
    private final RandomStream sizeRandom;
    private final RandomStream placeRandom;
    private final RandomStream velocityRandom;
    private final double backlogLimit;
    private final Vec3 acceleration;
    private final double[] values = new double[ParticleBatch.COLUMNS];
    private @Nullable Proposals proposals;
    private boolean warned;

    private long count;
    private double mass;
    private double due;
    private double skipped;

    Inlet(Case whole, int index, List<Wall> walls, PresentWalls present, SphereGrid spheres) {
        spec = whole.inlets().get(index);
        schedule = whole.schedule();
        population = whole.particles().size() + index;
        sizes = new SizeTable(spec.sizes());
        stream = StreamInsertion.of(whole, population, spec, sizes, walls).orElse(null);
        space = new PlacementRegion(whole.domain(), spec.region(), present, spheres);
        patternRegion = stream == null
                ? space
                : new PlacementRegion(whole.domain(), spec.region(), present, spheres, stream.axis());
        sizeRandom = new RandomStream(whole.seed(), population, RandomStream.Purpose.SIZE);
        placeRandom = new RandomStream(whole.seed(), population, RandomStream.Purpose.RETRY);
        velocityRandom = new RandomStream(whole.seed(), population, RandomStream.Purpose.VELOCITY);
        double regionFull = FULL * spec.region().volume() / sizes.meanVolume() * (spec.byMass() ? meanMass() : 1);
        backlogLimit = Math.max(regionFull, 2 * amount(spec, spec.sizes().max()));
        double buoyancy = whole.fluid().map(FluidSpec::density).orElse(0.0)
                / spec.material().density();
        acceleration = Vec3.of(axis -> whole.gravity().get(axis) * (spec.drag() ? 1 - buoyancy : 1));
        values[ParticleBatch.TEMPERATURE] = spec.temperature();
    }

    static double amount(InletSpec spec, double diameter) {
        return spec.byMass() ? spec.material().mass(diameter) : 1;
    }

    static double volumeRate(InletSpec spec, SizeTable sizes) {
        return spec.byMass() ? spec.rate() / spec.material().density() : spec.rate() * sizes.meanVolume();
    }

    public static double maxSpeed(InletSpec spec) {
        return Vec3.of(axis -> Math.abs(spec.velocity().get(axis))
                        + RandomStream.GAUSSIAN_LIMIT * spec.velocitySpread().get(axis))
                .length();
    }

    /** Refuses an inlet that cannot work, and returns a warning for one that may not reach its rate or gives a banded stream. */
    public static Optional<String> check(InletSpec spec, Schedule schedule) {
        SizeTable sizes = new SizeTable(spec.sizes());
        double volume = volumeRate(spec, sizes) * Math.min(schedule.couplingStep(), schedule.end());
        double perStep = Math.min(volume, spec.region().volume()) / sizes.meanVolume();
        if (perStep > MAX_PER_STEP) {
            throw spec.origin()
                    .error(String.format(
                            Locale.ROOT,
                            "would feed %s particles in each coupling step, and the limit is %s. Check the units of"
                                    + " the rate and the diameter, or shorten time.coupling_step.",
                            Figures.of(perStep, MAX_PER_STEP),
                            Figures.of(MAX_PER_STEP)));
        }
        if (volume > 0.5 * spec.region().volume()) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%s: the particles of one coupling step would take %.3g of the region, so the inlet may fall short."
                            + " Enlarge the region, or shorten time.coupling_step.",
                    spec.origin(),
                    volume / spec.region().volume()));
        }
        Box bounds = spec.region().bounds();
        double lengths = IntStream.range(0, 3)
                .mapToDouble(axis -> Math.abs(spec.velocity().get(axis)) * schedule.couplingStep() / bounds.size(axis))
                .max()
                .orElseThrow();
        if (lengths > 1 + 1e-9 && perStep > 1 && StreamInsertion.solidFraction(spec, sizes) < StreamInsertion.SPARSE) {
            return Optional.of(
                    spec.origin() + ": in a coupling step its particles travel " + Figures.of(lengths, 1)
                            + " times the region's length, so the stream has bands. Lengthen the region, or shorten time.coupling_step.");
        }
        return Optional.empty();
    }

    /** At the start of a step, inserts the particles that are due by its end. */
    void feed(long step, InsertedParticles inserted) {
        double start = schedule.time(step);
        double end = schedule.time(step + 1);
        Period period = spec.period();
        if (spec.rate() == 0 || period.elapsed(end) == period.elapsed(start)) {
            return;
        }
        due = spec.rate() * period.elapsed(end);
        // Pause the pattern, so that the next slot does not move out of the region unused.
        if (stream != null) {
            skipped += spec.rate() * Math.max(0, -stream.timeLeft(count, running(start)));
        }
        proposals = null;
        for (long first = count; isDue(due - skipped) && place(step, running(start), count - first); ) {
            velocityRandom.of(count);
            double early = stream == null ? 0 : headStart();
            for (int axis = 0; axis < 3; axis++) {
                double spread = spec.velocitySpread().get(axis);
                values[ParticleBatch.VX + axis] = spec.velocity().get(axis)
                        + early * acceleration.get(axis)
                        + (spread > 0 ? spread * velocityRandom.gaussian() : 0);
            }
            inserted.add(inserted.newId(), population, values);
            mass += spec.material().mass(values[ParticleBatch.DIAMETER]);
            count++;
        }
        if (stream == null) {
            skipped = Math.max(skipped, due - fed() - backlogLimit);
        }
        boolean last = end >= Math.min(period.end(), schedule.end());
        if (!warned && (skipped > backlogLimit || (last && isDue(0.99 * due)))) {
            warned = true;
            RunLog.warnOnce("blocked " + spec.name(), blockedMessage(start));
        }
    }

    /**
     * How long before the middle of the step the next particle is due, and so how much longer it has been falling. If
     * all particles of a step had the same speed, they would fall as one slab, and gaps would open between the slabs.
     */
    private double headStart() {
        double untilEnd = (due - skipped - fed() - 0.5 * amount(spec, nextDiameter())) / spec.rate();
        return Math.min(untilEnd, schedule.couplingStep()) - 0.5 * schedule.couplingStep();
    }

    private String blockedMessage(double time) {
        double fraction = StreamInsertion.solidFraction(spec, sizes);
        return String.format(
                Locale.ROOT,
                "Inlet '%s' is blocked at t = %.6g s: it has fed %.0f%% of what its rate calls for, and will continue as"
                        + " room allows.%s Enlarge its region, raise its velocity, lower its rate, or clear its way.",
                spec.name(),
                time,
                Math.floor(100 * fed() / due),
                Double.isFinite(fraction)
                        ? String.format(
                                Locale.ROOT, " At its velocity, its rate needs a solid fraction of %.3g.", fraction)
                        : "");
    }

    /** How long the pattern will have been moving at one coupling step after this time. */
    private double running(double time) {
        return time + schedule.couplingStep() - spec.period().start() - skipped / spec.rate();
    }

    /** @param placed how many particles this step has had */
    private boolean place(long step, double running, long placed) {
        if (placed >= BLOCK && (proposals == null || !proposals.covers(count))) {
            double stillDue = (due - skipped - fed()) / (spec.byMass() ? meanMass() : 1);
            proposals = new Proposals(
                    space.domain(),
                    count,
                    (int) Math.min(BLOCK, 1 + stillDue),
                    () -> placer(step, running, space.copy(), patternRegion.copy(), placeRandom.copy()));
        }
        values[ParticleBatch.DIAMETER] = nextDiameter();
        if (proposals != null && proposals.take(count, values)) {
            return true;
        }
        boolean found = placer(step, running, space, patternRegion, placeRandom).place(count, values);
        if (found && proposals != null) {
            proposals.placedInstead(values);
        }
        return found;
    }

    private Proposals.Placer placer(
            long step, double running, PlacementRegion anywhere, PlacementRegion inPattern, RandomStream random) {
        return (serial, into) -> {
            into[ParticleBatch.DIAMETER] = diameter(serial);
            if (stream != null) {
                if (stream.place(serial, running, inPattern, into)) {
                    return true;
                }
                // A particle outside the pattern would block later slots, so place it at random only as a last resort.
                if (stream.timeLeft(serial, running) > schedule.couplingStep()) {
                    return false;
                }
            }
            return anywhere.scatter(random.of(serial, step), 0.5 * into[ParticleBatch.DIAMETER], into);
        };
    }

    private double nextDiameter() {
        return diameter(count);
    }

    private double diameter(long serial) {
        return stream != null ? stream.diameter(serial) : sizes.diameter(sizeRandom.even(serial));
    }

    private double fed() {
        return spec.byMass() ? mass : count;
    }

    /** A particle is due when half of its amount is, so that on average the inlet is neither early nor late. */
    private boolean isDue(double target) {
        return fed() + 0.5 * amount(spec, nextDiameter()) <= target;
    }

    private double meanMass() {
        return spec.material().density() * sizes.meanVolume();
    }

    InletReport report() {
        double lacking = isDue(due) ? due - fed() : 0;
        double lackingMass = spec.byMass() ? lacking : lacking * meanMass();
        double factor = spec.coarseGraining();
        return new InletReport(
                spec.name(),
                CoarseGraining.particlesIn(count, factor),
                mass,
                CoarseGraining.particlesIn(Math.round(lackingMass / meanMass()), factor),
                lackingMass);
    }

    void save(LongArrayList words) {
        words.add(count);
        DoubleStream.of(mass, due, skipped).forEachOrdered(value -> words.add(Double.doubleToLongBits(value)));
    }

    void restore(LongBuffer words) {
        count = words.get();
        mass = Double.longBitsToDouble(words.get());
        due = Double.longBitsToDouble(words.get());
        skipped = Double.longBitsToDouble(words.get());
    }
}
