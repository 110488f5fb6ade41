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
import dev.simoom.core.probes.Sums;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeType;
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
        private static final int MASS = 0;
        private static final int ENTHALPY = 1;
        private static final int TEMPERATURE = 2;

        private final Domain domain;
        private final List<Population> populations;
        /** By population: the flow of mass (kg/s), and that times the specific enthalpy and times the temperature. */
        private final Sums flows;

        Flows(ProbeContext context) {
            domain = context.domain();
            populations = context.populations();
            flows = new Sums(populations.size(), TEMPERATURE + 1);
        }

        @Override
        public Tally tally() {
            return flows;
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
            flows.add(population, MASS, carried);
            flows.add(population, ENTHALPY, carried * capacity(population).integral(temperature));
            flows.add(population, TEMPERATURE, carried * temperature);
        }

        @Override
        public double weight() {
            return total(MASS);
        }

        @Override
        public List<Double> read(StepData data) {
            if (!(weight() > 0)) {
                return List.of(Double.NaN);
            }
            double temperature = total(TEMPERATURE) / weight();
            for (int step = 0; step < NEWTON_STEPS; step++) {
                double excess = -total(ENTHALPY);
                double slope = 0;
                for (int p = 0; p < populations.size(); p++) {
                    excess += flows.get(p, MASS) * capacity(p).integral(temperature);
                    slope += flows.get(p, MASS) * capacity(p).mean(temperature, temperature + 1e-3);
                }
                temperature -= excess / slope;
            }
            return List.of(temperature);
        }

        private double total(int column) {
            return IntStream.range(0, populations.size())
                    .mapToDouble(p -> flows.get(p, column))
                    .reduce(0, Double::sum);
        }

        private Property capacity(int population) {
            return populations.get(population).material().thermal().heatCapacity();
        }
    }
}
