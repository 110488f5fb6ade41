package dev.simoom.core.sampling;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.ContactSampler;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.ProbeReader;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import java.nio.LongBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One thread's samplers for a case's probes of particles. A probe is known by its index in the case. */
public final class ParticleTallies {
    /** @param selects by population */
    private record Entry(ParticleSampler sampler, BitSet selects) {}

    private final Case spec;

    /** Made when first needed, since many threads may never get particles. */
    private final Map<Integer, Entry> entries = new HashMap<>();

    public ParticleTallies(Case spec) {
        this.spec = spec;
    }

    /** The probes that need the contacts at the end of this many coupling steps. */
    public static List<Integer> wantingContacts(Case spec, long step) {
        return IntStream.range(0, spec.probes().size())
                .filter(probe -> spec.probes().get(probe).measure().layout() == Measure.Layout.CELLS
                        && new SampleTimes(spec.probes().get(probe), spec.schedule()).isInField(step))
                .boxed()
                .toList();
    }

    public void add(List<Integer> probes, ParticleBatch batch) {
        for (int probe : probes) {
            Entry entry = entry(probe);
            for (int i = 0; i < batch.size(); i++) {
                if (entry.selects.get(batch.population(i))) {
                    entry.sampler.add(batch, i);
                }
            }
        }
    }

    /** See {@link ContactSampler#addContact}. */
    public void addContact(int probe, int population, Vec3 centre, double radius, Vec3 branch, Vec3 force) {
        Entry entry = entry(probe);
        if (entry.selects.get(population)) {
            ((ContactSampler) entry.sampler).addContact(centre, radius, branch, force);
        }
    }

    /** Moves what another thread has gathered for a probe into this one. */
    public void absorb(int probe, ParticleTallies other) {
        if (other.entries.containsKey(probe)) {
            entry(probe).sampler.tally().merge(LongBuffer.wrap(other.take(probe)));
        }
    }

    /** The words of a probe's tally, which is then empty again. */
    public long[] take(int probe) {
        Tally tally = entry(probe).sampler.tally();
        long[] words = tally.toWords();
        tally.clear();
        return words;
    }

    private Entry entry(int probe) {
        return entries.computeIfAbsent(probe, index -> {
            ProbeSpec own = spec.probes().get(index);
            return new Entry(
                    (ParticleSampler) own.measure().sampler(ProbeReader.context(spec, own)),
                    own.selects(spec.populations()));
        });
    }
}
