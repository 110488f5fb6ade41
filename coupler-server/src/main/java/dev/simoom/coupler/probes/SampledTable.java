package dev.simoom.coupler.probes;

import dev.simoom.core.probes.StepData;

/** The table of a probe that takes a sample after some steps only. */
interface SampledTable extends ProbeTable {
    boolean isDue(long step);

    /** Reads the sampler. If that takes particles, its tally holds all the workers' parts. */
    void record(long step, StepData data);
}
