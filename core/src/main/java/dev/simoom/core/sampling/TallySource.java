package dev.simoom.core.sampling;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import java.util.List;
import java.util.function.Supplier;

/** Wherever the particles are. A probe is known by its index in the case. */
public interface TallySource {
    /** Takes one part of a probe's tally. */
    interface Sink {
        void merge(int probe, long[] words);
    }

    /**
     * Adds the particles as they are now to some probes' tallies. Then it hands over, and empties, the tallies of the probes to collect.
     */
    void sample(List<Integer> add, List<Integer> collect, Sink sink);

    /** For particles that this process holds. The supplier is asked once for each sample. */
    static TallySource of(Case spec, Supplier<ParticleBatch> particles) {
        ParticleTallies tallies = new ParticleTallies(spec);
        return (add, collect, sink) -> {
            if (!add.isEmpty()) {
                tallies.add(add, particles.get());
            }
            collect.forEach(probe -> sink.merge(probe, tallies.take(probe)));
        };
    }
}
