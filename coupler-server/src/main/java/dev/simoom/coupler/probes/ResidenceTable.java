package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Mean;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.CoarseGraining;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.coupler.results.Decimals;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tables of {@link Sampler.Exits}: a series, and the distribution of the residence times. Both are weighted by mass. A particle
 * enters at the start of a coupling step, and is taken to leave in the middle of the step that removes it.
 */
final class ResidenceTable extends TimeTable {
    private static final int BINS = 128;

    // The sums over some particles that left.
    private static final int MASS = 0;
    private static final int MOMENT = 1;
    private static final int SQUARE = 2;
    private static final int COUNT = 3;

    private final Case spec;
    private final RunFolder folder;
    private final String distributionFile;
    private final Selection exit;
    private final BitSet selects;
    private final EntrySteps entries = new EntrySteps();

    /** Since the last row. */
    private final double[] recent = new double[COUNT + 1];

    /** Over the averaging window, or without one the whole run. */
    private final double[] total = new double[COUNT + 1];

    /** The mass of those particles by residence time. A bin is 2^doublings coupling steps wide. */
    private final double[] bins = new double[BINS];

    private int doublings;

    ResidenceTable(ProbeSpec probe, Sampler.Exits exits, SampleTimes times, RunFolder folder, Case spec) {
        super(probe, times, folder);
        this.spec = spec;
        this.folder = folder;
        distributionFile = RunFolder.probeFile(probe.name() + ".distribution");
        exit = exits.selection();
        selects = probe.selects(spec.populations());
    }

    /** Takes, in id order, the particles that the step just done inserted and removed. */
    void exchanged(long step, ParticleBatch inserted, ParticleBatch removed) {
        for (int i = 0; i < inserted.size(); i++) {
            if (selects.get(inserted.population(i))) {
                entries.enter(inserted.id(i), step - 1);
            }
        }
        Schedule schedule = times.schedule();
        double now = 0.5 * (schedule.time(step - 1) + schedule.time(step));
        boolean counted = !times.averages() || times.spansWindow(step);
        double[] sums = new double[COUNT + 1];
        for (int i = 0; i < removed.size(); i++) {
            long entry = entries.leave(removed.id(i));
            if (entry != EntrySteps.UNKNOWN && exit.contains(inDomain(removed.vector(i, ParticleBatch.X)))) {
                Population population = spec.populations().get(removed.population(i));
                double mass = population.material().mass(removed.get(i, ParticleBatch.DIAMETER));
                double stay = now - schedule.time(entry);
                sums[MASS] += mass;
                sums[MOMENT] += mass * stay;
                sums[SQUARE] += mass * stay * stay;
                sums[COUNT] += population.particlesPerParcel();
                if (counted) {
                    addToBin(step - 1 - entry, mass);
                }
            }
        }
        Arrays.setAll(recent, at -> recent[at] + sums[at]);
        if (counted) {
            Arrays.setAll(total, at -> total[at] + sums[at]);
        }
        if (times.spansWindow(step)) {
            mean.add(sums[MOMENT], sums[MASS]);
        }
        if (times.isRegular(step) || times.isLast(step)) {
            append(step, List.of(recent[MOMENT] / recent[MASS], deviation(recent), recent[MASS], recent[COUNT]));
            Arrays.fill(recent, 0);
        }
    }

    /** A particle that left through a face of the domain counts as being on that face. */
    private Vec3 inDomain(Vec3 point) {
        Box domain = spec.domain().box();
        return Vec3.of(
                axis -> Math.max(domain.min().get(axis), Math.min(domain.max().get(axis), point.get(axis))));
    }

    private void addToBin(long steps, double mass) {
        for (; steps >> doublings >= BINS; doublings++) {
            Arrays.setAll(bins, bin -> bin < BINS / 2 ? bins[2 * bin] + bins[2 * bin + 1] : 0);
        }
        bins[(int) (steps >> doublings)] += mass;
    }

    private static double deviation(double[] sums) {
        double average = sums[MOMENT] / sums[MASS];
        return Math.sqrt(Math.max(0, sums[SQUARE] / sums[MASS] - average * average));
    }

    @Override
    public void write() {
        super.write();
        double width = Math.scalb(times.schedule().couplingStep(), doublings);
        int used =
                1 + IntStream.range(0, BINS).filter(bin -> bins[bin] > 0).max().orElse(-1);
        StringBuilder text = new StringBuilder("residence_time,density,cumulative\n");
        double before = 0;
        for (int bin = 0; bin < used; bin++) {
            double share = bins[bin] / total[MASS];
            double middle = ProbeTable.tidy((bin + 0.5) * width, 14).doubleValue();
            text.append(Decimals.row(List.of(middle, share / width, before + 0.5 * share)))
                    .append('\n');
            before += share;
        }
        folder.write(distributionFile, text.toString());
    }

    @Override
    public void save(LongArrayList words) {
        super.save(words);
        words.add(doublings);
        Stream.of(recent, total, bins)
                .flatMapToDouble(Arrays::stream)
                .mapToLong(Double::doubleToLongBits)
                .forEach(words::add);
        entries.save(words);
    }

    @Override
    public void restore(LongBuffer words) {
        super.restore(words);
        doublings = (int) words.get();
        Stream.of(recent, total, bins)
                .forEach(values -> Arrays.setAll(values, at -> Double.longBitsToDouble(words.get())));
        entries.restore(words);
    }

    @Override
    String figures() {
        String inside = CoarseGraining.particlesIn(entries.inside(), spec.coarseGraining()) + " are still inside";
        if (total[MASS] == 0) {
            return "no inserted particle has left; " + inside;
        }
        return "residence time " + (times.averages() ? mean.toString() : Mean.rounded(total[MOMENT] / total[MASS], 4))
                + " s on average, with a standard deviation of " + Mean.rounded(deviation(total), 3) + " s, for "
                + Math.round(total[COUNT]) + " particles; " + inside;
    }
}
