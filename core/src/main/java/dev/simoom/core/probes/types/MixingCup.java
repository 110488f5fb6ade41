package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The temperature that the solid flowing through a plane would reach if it were mixed. Each particle that the plane
 * cuts carries its density times the area of the cut times its speed across.
 */
record MixingCup(Selection selection, MassFlow flow) implements Measure.OfParticles {
    private static final int NEWTON_STEPS = 20;

    static final ProbeType TYPE = new ProbeType(
            "mixing-cup",
            "The temperature that the particles flowing through a plane would have once mixed. It needs `heat`.",
            List.of(MassFlow.DIRECTION, MassFlow.AT),
            List.of(Column.of("temperature", "K")),
            keys -> new MixingCup(new Selection(keys.box(), false), MassFlow.read(keys)));

    @Override
    public boolean needsHeat() {
        return true;
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Flows(context);
    }

    private final class Flows implements Sampler.Series, ParticleSampler {
        private final Domain domain;
        private final List<Population> populations;
        /** By population (kg/s). */
        private final double[] massFlow;

        private double enthalpyFlow;
        private double temperatureFlow;

        Flows(ProbeContext context) {
            domain = context.domain();
            populations = context.populations();
            massFlow = new double[populations.size()];
        }

        @Override
        public void clear() {
            Arrays.fill(massFlow, 0);
            enthalpyFlow = 0;
            temperatureFlow = 0;
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Gate gate = flow.gate();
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
            double speed = batch.get(i, ParticleBatch.VX + gate.axis()) * (flow.reversed() ? -1 : 1);
            double carried = populations.get(population).material().density()
                    * Math.PI
                    * (radius * radius - offset * offset)
                    * speed;
            double temperature = batch.get(i, ParticleBatch.TEMPERATURE);
            massFlow[population] += carried;
            enthalpyFlow += carried * capacity(population).integral(temperature);
            temperatureFlow += carried * temperature;
        }

        @Override
        public double weight() {
            return Arrays.stream(massFlow).reduce(0, Double::sum);
        }

        @Override
        public List<Double> read(StepData data) {
            if (!(weight() > 0)) {
                return List.of(Double.NaN);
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
            return List.of(temperature);
        }

        private Property capacity(int population) {
            return populations.get(population).material().thermal().heatCapacity();
        }
    }
}
