package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.util.stream.DoubleStream;

/** The mass that crosses a gate. Every step counts, however seldom a row is written. */
final class FlowProbe extends SeriesProbe {

    private final int sign;

    private double mass;
    private long particles;

    // Since the last row.
    private double recentMass;
    private double recentTime;

    FlowProbe(ProbeSpec probe, ProbeSpec.MassFlow flow, Sampling sampling, RunFolder folder) {
        super(probe, sampling, folder, "mass_flow", " kg/s", "mass", "particles");
        sign = flow.reversed() ? -1 : 1;
    }

    void crossed(long step, double netMass, long netCount) {
        double duration = sampling.schedule().duration(step - 1);
        mass += sign * netMass;
        particles += sign * netCount;
        recentMass += sign * netMass;
        recentTime += duration;
        if (sampling.spansWindow(step)) {
            mean.add(sign * netMass, duration);
        }
        if (sampling.isRegular(step) || sampling.isLast(step)) {
            append(sampling.schedule().time(step), recentMass / recentTime, mass, particles);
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
    public String headline() {
        return super.headline() + "; " + Mean.rounded(mass, 4) + " kg in all";
    }
}
