package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.probes.Mean;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.spec.particles.CoarseGraining;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.util.List;
import java.util.stream.DoubleStream;

/** The table of {@link Sampler.Crossings}. Every step counts, also those after which no row is written. */
final class FlowTable extends TimeTable {
    private final int sign;
    private final double coarseGraining;

    private double mass;
    private long particles;

    // Since the last row.
    private double recentMass;
    private double recentTime;

    FlowTable(ProbeSpec probe, Sampler.Crossings flow, SampleTimes times, RunFolder folder, double coarseGraining) {
        super(probe, times, folder);
        this.coarseGraining = coarseGraining;
        sign = flow.reversed() ? -1 : 1;
    }

    void crossed(long step, double netMass, long netCount) {
        double duration = times.schedule().duration(step - 1);
        mass += sign * netMass;
        particles += sign * netCount;
        recentMass += sign * netMass;
        recentTime += duration;
        if (times.spansWindow(step)) {
            mean.add(sign * netMass, duration);
        }
        if (times.isRegular(step) || times.isLast(step)) {
            append(
                    step,
                    List.<Number>of(
                            recentMass / recentTime, mass, CoarseGraining.particlesIn(particles, coarseGraining)));
            recentMass = 0;
            recentTime = 0;
        }
    }

    @Override
    public void save(LongArrayList words) {
        super.save(words);
        words.add(particles);
        DoubleStream.of(mass, recentMass, recentTime)
                .mapToLong(Double::doubleToLongBits)
                .forEach(words::add);
    }

    @Override
    public void restore(LongBuffer words) {
        super.restore(words);
        particles = words.get();
        mass = Double.longBitsToDouble(words.get());
        recentMass = Double.longBitsToDouble(words.get());
        recentTime = Double.longBitsToDouble(words.get());
    }

    @Override
    String figures() {
        return super.figures() + "; " + Mean.rounded(mass, 4) + " kg in all";
    }
}
