package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Types;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Maxima;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.probes.Sums;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;

/**
 * Three heights of the particles whose centres lie in a box, as coordinates along an axis.
 *
 * @param fraction of the mass that lies below the bed's height
 */
record BedHeight(Selection selection, int up, double fraction) implements Measure.OfParticles {
    /** The mass is summed in this many layers of the box. */
    private static final int LAYERS = 4096;

    private static final Key<Axis> UP =
            Key.of("axis", Choice.of(Axis.class), "The upward axis.").orImplied(Axis.Z);

    private static final Key<Double> FRACTION = Key.of(
                    "fraction",
                    Types.number(Dimension.NONE, Range.above(0).below(1)),
                    "The fraction of the particles' mass whose centres lie below `bed_height`.")
            .orImplied(0.99);

    static final ProbeType TYPE = new ProbeType(
            "bed-height",
            "The height below which most of the particles' mass lies, the top of the highest particle, and the centre of mass.",
            List.of(ProbeKeys.INCLUDE_FIXED, UP, FRACTION),
            List.of(
                    Column.of("bed_height", "m"),
                    Column.of("top", "m").withError(),
                    Column.of("centre_of_mass", "m").withError()),
            keys -> new BedHeight(
                    keys.selection(ProbeKeys.INCLUDE_FIXED),
                    keys.mapping().get(UP).index(),
                    keys.mapping().get(FRACTION)));

    @Override
    public void check(ProbeContext context, Mapping keys) {
        if (context.domain().isPeriodic(up)) {
            throw keys.error(
                    UP,
                    "a bed has no height along the periodic axis " + Axis.label(up)
                            + ". Choose another axis, or use a solid-fraction-profile.");
        }
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Layers(context.populations());
    }

    private final class Layers implements Sampler.Series, ParticleSampler {
        private static final int MASS = 0;
        private static final int MOMENT = 1;

        private final List<Population> populations;
        private final double floor = selection.box().min().get(up);
        private final double thickness = selection.box().size(up) / LAYERS;
        private final Sums layers = new Sums(LAYERS, 1);
        private final Sums totals = new Sums(MOMENT + 1);
        private final Maxima top = new Maxima(1);

        Layers(List<Population> populations) {
            this.populations = populations;
        }

        @Override
        public Tally tally() {
            return Tally.of(layers, totals, top);
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Vec3 centre = batch.vector(i, ParticleBatch.X);
            if (selection.contains(centre)) {
                double diameter = batch.get(i, ParticleBatch.DIAMETER);
                double mass = populations.get(batch.population(i)).material().mass(diameter);
                double height = centre.get(up);
                layers.add(Math.min(LAYERS - 1, (int) ((height - floor) / thickness)), 0, mass);
                totals.add(MASS, mass);
                totals.add(MOMENT, mass * height);
                top.add(0, height + 0.5 * diameter);
            }
        }

        @Override
        public List<Double> read(StepData data) {
            double mass = totals.get(MASS);
            if (mass == 0) {
                return List.of(Double.NaN, Double.NaN, Double.NaN);
            }
            // Counted from the top, so that round-off cannot lead past the highest particle.
            double above = (1 - fraction) * mass;
            int layer = LAYERS - 1;
            for (; layer > 0 && layers.get(layer, 0) < above; layer--) {
                above -= layers.get(layer, 0);
            }
            double height = floor + thickness * (layer + 1 - Math.min(1, above / layers.get(layer, 0)));
            return List.of(height, top.get(0), totals.get(MOMENT) / mass);
        }
    }
}
