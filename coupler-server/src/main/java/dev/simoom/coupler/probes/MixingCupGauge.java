package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The temperature that the solid flowing through a plane would reach if it were mixed. Each particle that the plane
 * cuts carries its density times the area of the cut times its speed across.
 */
final class MixingCupGauge extends Gauge.Scalar {
    private static final int NEWTON_STEPS = 20;

    private final ProbeSpec.MixingCup spec;
    private final Domain domain;
    private final List<Population> populations;
    /** By population (kg/s). */
    private final double[] massFlow;

    private double enthalpyFlow;
    private double temperatureFlow;

    MixingCupGauge(ProbeSpec.MixingCup spec, Case whole) {
        super(spec.selection(), "temperature", " K");
        this.spec = spec;
        domain = whole.domain();
        populations = whole.populations();
        massFlow = new double[populations.size()];
    }

    @Override
    void clear() {
        Arrays.fill(massFlow, 0);
        enthalpyFlow = 0;
        temperatureFlow = 0;
    }

    @Override
    void add(ParticleBatch batch, int i) {
        Gate gate = spec.flow().gate();
        Vec3 x = batch.vector(i, ParticleBatch.X);
        double offset = Domain.nearest(x.get(gate.axis()) - gate.position(), domain.period(gate.axis()));
        double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER);
        Box box = selection.box();
        if (Math.abs(offset) >= radius
                || IntStream.range(0, 3)
                        .anyMatch(axis -> axis != gate.axis()
                                && (x.get(axis) < box.min().get(axis)
                                        || x.get(axis) > box.max().get(axis)))) {
            return;
        }
        int population = batch.population(i);
        double speed =
                batch.get(i, ParticleBatch.VX + gate.axis()) * (spec.flow().reversed() ? -1 : 1);
        double flow = populations.get(population).material().density()
                * Math.PI
                * (radius * radius - offset * offset)
                * speed;
        double temperature = batch.get(i, ParticleBatch.TEMPERATURE);
        massFlow[population] += flow;
        enthalpyFlow += flow * capacity(population).integral(temperature);
        temperatureFlow += flow * temperature;
    }

    @Override
    double weight() {
        return Arrays.stream(massFlow).reduce(0, Double::sum);
    }

    @Override
    double read() {
        if (!(weight() > 0)) {
            return Double.NaN;
        }
        double temperature = temperatureFlow / weight();
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double excess = -enthalpyFlow;
            double slope = 0;
            for (int p = 0; p < massFlow.length; p++) {
                excess += massFlow[p] * capacity(p).integral(temperature);
                slope += massFlow[p] * capacity(p).mean(temperature, temperature + 1e-3);
            }
            temperature -= excess / slope;
        }
        return temperature;
    }

    private Property capacity(int population) {
        return populations.get(population).material().thermal().heatCapacity();
    }
}
