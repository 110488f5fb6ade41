package dev.simoom.core.probes.types;

import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Types;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.LowestIds;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The state of single particles at each sample.
 *
 * @param ids none for all that the probe selects
 * @param limit the most particles in one sample
 */
record ParticlePaths(Selection selection, List<Long> ids, int limit) implements Measure.OfParticles {
    private static final int MOST = 100_000;

    private static final Key<Optional<List<Long>>> IDS = Key.of(
                    "ids",
                    Types.listOf(Types.whole(0, Long.MAX_VALUE), 1, MOST, "a list of 1 to 100,000 particle ids"),
                    "The particles to follow, by their `id` in the frames.")
            .optional("All that `groups` and `box` select");

    private static final Key<Long> LIMIT = Key.of(
                    "limit",
                    Types.whole(1, MOST),
                    "Without `ids`, the most particles in one sample. Those with the lowest ids are kept, with a warning.")
            .orImplied(1000);

    /** The columns of a batch that follow the id. */
    private static final int[] STATE = {
        ParticleBatch.X,
        ParticleBatch.Y,
        ParticleBatch.Z,
        ParticleBatch.VX,
        ParticleBatch.VY,
        ParticleBatch.VZ,
        ParticleBatch.DIAMETER,
        ParticleBatch.TEMPERATURE
    };

    static final ProbeType TYPE = new ProbeType(
            "paths",
            "The position, velocity and temperature of single particles.",
            List.of(ProbeKeys.INCLUDE_FIXED, IDS, LIMIT),
            List.of(
                    Column.detail("id", ""),
                    Column.detail("x", "m"),
                    Column.detail("y", "m"),
                    Column.of("z", "m"),
                    Column.detail("vx", "m/s"),
                    Column.detail("vy", "m/s"),
                    Column.detail("vz", "m/s"),
                    Column.detail("diameter", "m"),
                    Column.detail("temperature", "K")),
            ParticlePaths::read);

    private static ParticlePaths read(ProbeKeys keys) {
        Mapping own = keys.mapping();
        List<Long> ids = own.get(IDS).orElse(List.of());
        if (!ids.isEmpty()) {
            own.refuse(LIMIT, "cannot go with ids. Remove one.");
        }
        return new ParticlePaths(
                keys.selection(ProbeKeys.INCLUDE_FIXED),
                ids,
                ids.isEmpty() ? own.get(LIMIT).intValue() : ids.size());
    }

    @Override
    public Layout layout() {
        return Layout.PARTICLES;
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new States(context.name());
    }

    private final class States implements Sampler.Listing {
        private final String name;
        private final Set<Long> wanted = Set.copyOf(ids);
        private final LowestIds states = new LowestIds(limit, STATE.length);

        States(String name) {
            this.name = name;
        }

        @Override
        public Tally tally() {
            return states;
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            if ((wanted.isEmpty() || wanted.contains(batch.id(i)))
                    && selection.contains(batch.vector(i, ParticleBatch.X))) {
                states.add(batch.id(i), column -> batch.get(i, STATE[column]));
            }
        }

        @Override
        public List<List<Number>> rows() {
            if (states.isOverLimit()) {
                RunLog.warnOnce(
                        "probe " + name + " selects more than " + limit + " particles, and writes only those with the"
                                + " lowest ids. Raise its limit, or choose fewer with ids, groups or box.");
            }
            List<List<Number>> rows = new ArrayList<>();
            states.kept()
                    .forEach((id, values) -> rows.add(Stream.<Number>concat(
                                    Stream.of(id), Arrays.stream(values).boxed())
                            .toList()));
            return rows;
        }
    }
}
