package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.SampleGrid;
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
 * Lacey's index (S0 - S) / (S0 - SR). S is the variance of the marked particles' number fraction over the cells, each weighted by its
 * count. With N particles in k cells, of which the fraction p is marked, S0 = p (1 - p) if no cell holds both kinds, and SR = S0 (k -
 * 1) / (N - 1) is the mean of S over all ways to hand out the marks. A parcel counts once, since its particles cannot mix.
 *
 * @param marked the groups of one kind
 */
record MixingIndex(Selection selection, SampleGrid grid, List<String> marked) implements Measure.OfParticles {
    private static final Key<List<String>> OF = Key.of(
            "of",
            ProbeKeys.GROUP_NAMES,
            "The groups or inlets of one kind of particle. All others are the second kind.");

    static final ProbeType TYPE = new ProbeType(
            "mixing-index",
            "Lacey's index for two kinds of particle: 0 if they are apart, and 1 if they are mixed at random.",
            List.of(ProbeKeys.INCLUDE_FIXED, OF, ProbeKeys.CELLS),
            List.of(Column.of("mixing_index", ""), Column.detail("fraction", ""), Column.detail("per_cell", "")),
            keys -> new MixingIndex(
                    keys.selection(ProbeKeys.INCLUDE_FIXED),
                    keys.grid(),
                    keys.mapping().get(OF)));

    @Override
    public void check(ProbeContext context, Mapping keys) {
        context.checkGroups(keys.value(OF));
        List<String> counted = keys.get(ProbeKeys.GROUPS)
                .orElse(context.populations().stream()
                        .filter(population -> selection.includeFixed() || !population.isScenery())
                        .map(Population::name)
                        .toList());
        if (!counted.containsAll(marked) || marked.containsAll(counted)) {
            throw keys.error(
                    OF,
                    "must name some, but not all, of the groups that the probe counts: " + String.join(", ", counted)
                            + ". To mix one material, put its particles into two groups.");
        }
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Counts(context.populations());
    }

    private final class Counts implements Sampler.Series, ParticleSampler {
        private static final int OTHER = 0;
        private static final int MARKED = 1;

        /** By population. */
        private final int[] kinds;

        private final Sums counts = new Sums(grid.cellCount(), 2);

        Counts(List<Population> populations) {
            kinds = populations.stream()
                    .mapToInt(population -> marked.contains(population.name()) ? MARKED : OTHER)
                    .toArray();
        }

        @Override
        public Tally tally() {
            return counts;
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Vec3 centre = batch.vector(i, ParticleBatch.X);
            if (selection.contains(centre)) {
                counts.add(grid.cellOf(centre), kinds[batch.population(i)], 1);
            }
        }

        @Override
        public List<Double> read(StepData data) {
            double all = 0;
            double allMarked = 0;
            double occupied = 0;
            // N (S0 - S), which has no term below zero.
            double mixed = 0;
            for (int cell = 0; cell < grid.cellCount(); cell++) {
                double count = counts.get(cell, MARKED) + counts.get(cell, OTHER);
                if (count > 0) {
                    all += count;
                    allMarked += counts.get(cell, MARKED);
                    occupied++;
                    mixed += counts.get(cell, MARKED) * counts.get(cell, OTHER) / count;
                }
            }
            double fraction = allMarked / all;
            double atRandom = all * fraction * (1 - fraction) * (all - occupied) / (all - 1);
            return List.of(atRandom > 0 ? mixed / atRandom : Double.NaN, fraction, all / occupied);
        }
    }
}
