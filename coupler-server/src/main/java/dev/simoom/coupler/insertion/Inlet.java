package dev.simoom.coupler.insertion;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds one population at its rate. Amounts are in the rate's measure: kilograms or particles.
 *
 * <p>A particle's size follows from its serial, and one that finds no room holds up those behind it, so crowding cannot
 * favour small ones. About one region-full may be made up later; the rest is forgone.
 */
public final class Inlet {
    private static final Logger LOG = LoggerFactory.getLogger(Inlet.class);

    /** The solid fraction of a region-full. */
    private static final double FULL = 0.3;

    private static final double MAX_PER_STEP = 1e7;

    private final InletSpec spec;
    private final Schedule schedule;
    private final int population;
    private final SizeTable sizes;
    private final @Nullable StreamInsertion stream;
    private final PlacementRegion space;
    private final PlacementRegion lane;
    private final RandomStream sizeDraws;
    private final RandomStream placeDraws;
    private final RandomStream velocityDraws;
    private final double backlogLimit;
    private final Vec3 acceleration;
    private final double[] values = new double[ParticleBatch.COLUMNS];
    private boolean warned;

    private long count;
    private double mass;
    private double due;
    private double forgone;

    Inlet(Case whole, int index, List<Wall> walls, PresentWalls present, SphereGrid spheres) {
        spec = whole.inlets().get(index);
        schedule = whole.schedule();
        population = whole.particles().size() + index;
        sizes = new SizeTable(spec.sizes());
        stream = StreamInsertion.of(whole, population, spec, sizes, walls).orElse(null);
        space = new PlacementRegion(whole.domain(), spec.region(), present, spheres);
        lane = stream == null
                ? space
                : new PlacementRegion(whole.domain(), spec.region(), present, spheres, stream.axis());
        sizeDraws = new RandomStream(whole.seed(), population, RandomStream.Purpose.SIZE);
        placeDraws = new RandomStream(whole.seed(), population, RandomStream.Purpose.RETRY);
        velocityDraws = new RandomStream(whole.seed(), population, RandomStream.Purpose.VELOCITY);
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

    /** Refuses an inlet that cannot work, and returns a warning for one that will disappoint. */
    public static Optional<String> check(InletSpec spec, Schedule schedule) {
        SizeTable sizes = new SizeTable(spec.sizes());
        double volume = volumeRate(spec, sizes) * Math.min(schedule.couplingStep(), schedule.end());
        double perStep = Math.min(volume, spec.region().volume()) / sizes.meanVolume();
        if (perStep > MAX_PER_STEP) {
            throw spec.origin()
                    .error(String.format(
                            Locale.ROOT,
                            "would feed %.3g particles in each coupling step, and the limit is %.0e. Check the units of"
                                    + " the rate and the diameter, or shorten time.coupling_step.",
                            perStep,
                            MAX_PER_STEP));
        }
        if (volume > 0.5 * spec.region().volume()) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%s: the particles of one coupling step would take %.3g of the region, so the inlet may fall short."
                            + " Enlarge the region, or shorten time.coupling_step.",
                    spec.origin(),
                    volume / spec.region().volume()));
        }
        return Optional.empty();
    }

    /** Adds, at the start of a step, the particles that fall due by its end. */
    void feed(long step, InsertedParticles arrivals) {
        double start = schedule.time(step);
        double end = schedule.time(step + 1);
        Period period = spec.period();
        if (spec.rate() == 0 || period.elapsed(end) == period.elapsed(start)) {
            return;
        }
        due = spec.rate() * period.elapsed(end);
        // The conveyor stands still rather than carry the next slot out of the region.
        if (stream != null) {
            forgone += spec.rate() * Math.max(0, -stream.timeLeft(count, running(start)));
        }
        while (isOwed(due - forgone) && place(step, running(start))) {
            velocityDraws.of(count);
            double early = stream == null ? 0 : headStart();
            for (int axis = 0; axis < 3; axis++) {
                double spread = spec.velocitySpread().get(axis);
                values[ParticleBatch.VX + axis] = spec.velocity().get(axis)
                        + early * acceleration.get(axis)
                        + (spread > 0 ? spread * velocityDraws.gaussian() : 0);
            }
            arrivals.add(arrivals.newId(), population, values);
            mass += spec.material().mass(values[ParticleBatch.DIAMETER]);
            count++;
        }
        if (stream == null) {
            forgone = Math.max(forgone, due - fed() - backlogLimit);
        }
        boolean last = end >= Math.min(period.end(), schedule.end());
        if (!warned && (forgone > backlogLimit || (last && isOwed(0.99 * due)))) {
            warned = true;
            LOG.warn(blockedMessage(start));
        }
    }

    /**
     * How long before the middle of the step the next particle falls due. It has been falling for that much longer. If
     * all had one speed, each step's slab of the pattern would fall whole, and gaps would open between the slabs.
     */
    private double headStart() {
        double untilEnd = (due - forgone - fed() - 0.5 * amount(spec, nextDiameter())) / spec.rate();
        return Math.min(untilEnd, schedule.couplingStep()) - 0.5 * schedule.couplingStep();
    }

    private String blockedMessage(double time) {
        double fraction = StreamInsertion.solidFraction(spec, sizes);
        return String.format(
                Locale.ROOT,
                "Inlet '%s' is blocked at t = %.6g s: it has fed %.0f%% of what its rate calls for, and will go on as"
                        + " room allows.%s Enlarge its region, raise its velocity, lower its rate, or clear its way.",
                spec.name(),
                time,
                Math.floor(100 * fed() / due),
                Double.isFinite(fraction)
                        ? String.format(
                                Locale.ROOT, " At its velocity, its rate needs a solid fraction of %.3g.", fraction)
                        : "");
    }

    /** How long the conveyor will have run one whole step after a time. */
    private double running(double time) {
        return time + schedule.couplingStep() - spec.period().start() - forgone / spec.rate();
    }

    private boolean place(long step, double running) {
        values[ParticleBatch.DIAMETER] = nextDiameter();
        if (stream != null) {
            if (stream.place(count, running, lane, values)) {
                return true;
            }
            // A place outside the pattern spoils the slots behind it, so it is the last resort.
            if (stream.timeLeft(count, running) > schedule.couplingStep()) {
                return false;
            }
        }
        return space.scatter(placeDraws.of(count, step), 0.5 * values[ParticleBatch.DIAMETER], values);
    }

    private double nextDiameter() {
        return stream != null ? stream.diameter(count) : sizes.diameter(sizeDraws.even(count));
    }

    private double fed() {
        return spec.byMass() ? mass : count;
    }

    /** A particle falls due when half of it does, so the feed is on average neither ahead nor behind. */
    private boolean isOwed(double target) {
        return fed() + 0.5 * amount(spec, nextDiameter()) <= target;
    }

    private double meanMass() {
        return spec.material().density() * sizes.meanVolume();
    }

    InletReport report() {
        double lacking = isOwed(due) ? due - fed() : 0;
        double lackingMass = spec.byMass() ? lacking : lacking * meanMass();
        return new InletReport(spec.name(), count, mass, Math.round(lackingMass / meanMass()), lackingMass);
    }

    void save(LongArrayList words) {
        words.add(count);
        DoubleStream.of(mass, due, forgone).forEachOrdered(value -> words.add(Double.doubleToLongBits(value)));
    }

    void restore(LongBuffer words) {
        count = words.get();
        mass = Double.longBitsToDouble(words.get());
        due = Double.longBitsToDouble(words.get());
        forgone = Double.longBitsToDouble(words.get());
    }
}
