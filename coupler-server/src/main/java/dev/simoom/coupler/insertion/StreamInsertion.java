package dev.simoom.coupler.insertion;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.InletSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.packing.Packing;
import dev.simoom.coupler.packing.PlacementRegion;
import dev.simoom.coupler.packing.PresentWalls;
import dev.simoom.coupler.packing.RandomPacking;
import dev.simoom.coupler.packing.RandomStream;
import dev.simoom.coupler.packing.SizeTable;
import dev.simoom.coupler.packing.SphereGrid;
import dev.simoom.coupler.packing.Spheres;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Dense insertion from a pattern: a random packing that is periodic along the flow, and moves through the region at the
 * inlet's speed. Placing particles one by one at random cannot reach such a density.
 *
 * <p>The pattern's positions are called slots. Consecutive serial numbers use consecutive slots, going upstream.
 */
final class StreamInsertion {
    // Below SPARSE no pattern is needed, and above DENSE none can be packed.
    static final double SPARSE = 0.15;
    private static final double DENSE = 0.64;

    /**
     * The pattern keeps gaps between its spheres. Enlarged to close those gaps, the spheres would have this solid
     * fraction.
     */
    private static final double SWOLLEN = 0.6;

    private static final int MIN_SLOTS = 2000;
    private static final double MAX_SLOTS = 1e8;
    private static final int MAX_SLOTS_FOR_SIZES = 50_000;

    private final InletSpec inlet;
    private final int axis;
    private final double speed;
    private final double length;
    private final double period;
    private final double[] centres;
    private final double[] diameters;
    private final double lead;

    private StreamInsertion(
            InletSpec inlet, int axis, double period, double[] packed, double[] radii, double couplingStep) {
        this.inlet = inlet;
        this.axis = axis;
        this.period = period;
        speed = Math.abs(inlet.velocity().get(axis));
        length = inlet.region().bounds().size(axis);
        int[] order = IntStream.range(0, radii.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> packed[3 * i + axis]))
                .mapToInt(i -> i)
                .toArray();
        centres = new double[packed.length];
        diameters = new double[order.length];
        double fed = 0;
        DoubleSummaryStatistics lag = new DoubleSummaryStatistics();
        for (int slot = 0; slot < order.length; slot++) {
            System.arraycopy(packed, 3 * order[slot], centres, 3 * slot, 3);
            diameters[slot] = 2 * radii[order[slot]];
            double amount = Inlet.amount(inlet, diameters[slot]);
            lag.accept((fed + 0.5 * amount) / inlet.rate() * speed - centres[3 * slot + axis]);
            fed += amount;
        }
        // Offset the pattern so that every slot is in the region when its particle is due, with some room upstream.
        double spare = length - (lag.getMax() - lag.getMin()) - speed * couplingStep;
        lead = Math.max(0, Math.min(0.5 * spare, inlet.sizes().max())) - lag.getMin();
    }

    /** The axis along which an inlet mostly flows. */
    private static int flowAxis(Vec3 velocity) {
        int axis = 2;
        for (int other = 1; other >= 0; other--) {
            axis = Math.abs(velocity.get(other)) > Math.abs(velocity.get(axis)) ? other : axis;
        }
        return axis;
    }

    /** The solid fraction of an inlet's stream, if it fills the region's section and keeps its velocity. */
    static double solidFraction(InletSpec inlet, SizeTable sizes) {
        int axis = flowAxis(inlet.velocity());
        double section = inlet.region().volume() / inlet.region().bounds().size(axis);
        return Inlet.volumeRate(inlet, sizes)
                / (section * Math.abs(inlet.velocity().get(axis)));
    }

    /** Empty if the stream is dilute enough to need no pattern, or too dense for one. */
    static Optional<StreamInsertion> of(Case spec, int population, InletSpec inlet, SizeTable sizes, List<Wall> walls) {
        int axis = flowAxis(inlet.velocity());
        double nominal = solidFraction(inlet, sizes);
        if (!(nominal > 0 && nominal < DENSE) || !inlet.region().runsAlong(axis)) {
            return Optional.empty();
        }
        Box bounds = inlet.region().bounds();
        PresentWalls section = new PresentWalls(
                walls.stream()
                        .filter(wall -> Double.isInfinite(wall.spec().vanish()))
                        .toList(),
                spec.domain());
        section.moveTo(inlet.period().start());
        section.cutAt(axis, bounds.min().get(axis) + 0.5 * bounds.size(axis));
        double fraction = nominal
                / new PlacementRegion(spec.domain(), inlet.region(), section, new SphereGrid(spec.domain()))
                        .freeShare(Spheres.NONE);
        if (fraction < SPARSE || fraction > DENSE) {
            return Optional.empty();
        }
        double metresPerAmount = Math.abs(inlet.velocity().get(axis)) / inlet.rate();
        double largest = inlet.sizes().max();
        double slotsForLength =
                4 * largest * nominal * inlet.region().volume() / bounds.size(axis) / sizes.meanVolume();
        double slotsForSizes = Math.min(MAX_SLOTS_FOR_SIZES, 50 * SizeTable.volume(largest) / sizes.meanVolume());
        double slots = Math.max(MIN_SLOTS, Math.max(slotsForLength, slotsForSizes));
        if (slots > MAX_SLOTS) {
            throw inlet.origin()
                    .error(String.format(
                            Locale.ROOT,
                            "its packed stream needs a pattern of %.3g particles, and the limit is %.3g. Check the"
                                    + " units, or divide it into several inlets.",
                            slots,
                            MAX_SLOTS));
        }
        RandomPacking.requireRoom(slots, inlet.origin());
        // Use evenly spaced quantiles. The same sizes repeat in every period, so a sampling error would never average
        // out.
        double[] diameters = new double[(int) slots];
        Arrays.setAll(diameters, i -> sizes.diameter((i + 0.5) / diameters.length));
        RandomStream shuffle = new RandomStream(spec.seed(), population, RandomStream.Purpose.SIZE);
        double amount = 0;
        for (int i = diameters.length - 1; i >= 0; i--) {
            int other = (int) (shuffle.of(i).uniform() * (i + 1));
            double diameter = diameters[other];
            diameters[other] = diameters[i];
            diameters[i] = diameter;
            amount += Inlet.amount(inlet, diameter);
        }
        double period = amount * metresPerAmount;
        Domain patternDomain = patternDomain(spec.domain(), axis, period);
        Packing packing = new RandomPacking(
                        new PlacementRegion(
                                patternDomain, inlet.region(), section, new SphereGrid(patternDomain), axis),
                        Spheres.NONE,
                        diameters.length,
                        serial -> diameters[(int) serial],
                        new RandomStream(spec.seed(), population, RandomStream.Purpose.POSITION),
                        fraction,
                        axis,
                        0.5 * Math.max(0, Math.min(0.2, StrictMath.cbrt(SWOLLEN / fraction) - 1)),
                        inlet.origin())
                .pack();
        if (!(packing instanceof Packing.Packed packed)) {
            return Optional.empty();
        }
        DoubleArrayList centres = new DoubleArrayList(3 * diameters.length);
        DoubleArrayList radii = new DoubleArrayList(diameters.length);
        packed.spheres().forEach((centre, radius) -> {
            centre[axis] = patternDomain.wrap(axis, centre[axis]);
            centres.add(centre, 0, 3);
            radii.add(radius);
        });
        return Optional.of(new StreamInsertion(
                inlet,
                axis,
                period,
                centres.toArray(),
                radii.toArray(),
                spec.schedule().couplingStep()));
    }

    private static Domain patternDomain(Domain domain, int axis, double period) {
        Box box = domain.box();
        return new Domain(
                new Box(
                        Vec3.of(a -> a == axis ? 0 : box.min().get(a)),
                        Vec3.of(a -> a == axis ? period : box.max().get(a))),
                axis == 0 || domain.periodicX(),
                axis == 1 || domain.periodicY(),
                axis == 2 || domain.periodicZ());
    }

    int axis() {
        return axis;
    }

    double diameter(long serial) {
        return diameters[(int) (serial % diameters.length)];
    }

    /** How much longer a slot stays in the region, after the pattern has moved for a time. Negative if it has left. */
    double timeLeft(long serial, double running) {
        return (length - depth(serial, running)) / speed;
    }

    /** Finds a free position in the region at or near a slot, and returns whether there is one. */
    boolean place(long serial, double running, PlacementRegion space, double[] centre) {
        System.arraycopy(centres, 3 * (int) (serial % diameters.length), centre, 0, 3);
        Box bounds = inlet.region().bounds();
        double low = bounds.min().get(axis);
        double high = bounds.max().get(axis);
        double downstream = Math.signum(inlet.velocity().get(axis));
        double depth = Math.min(depth(serial, running), length * (1 - 1e-9));
        centre[axis] = (downstream > 0 ? low : high) + downstream * depth;
        Vec3 upstream = Vec3.of(a -> a == axis ? -0.2 * downstream : 0);
        return depth > 0
                && space.nudge(centre, 0.5 * diameter(serial), upstream)
                && centre[axis] > low
                && centre[axis] < high;
    }

    private double depth(long serial, double running) {
        long lap = serial / diameters.length;
        return speed * running + lead - (lap * period + centres[3 * (int) (serial % diameters.length) + axis]);
    }
}
