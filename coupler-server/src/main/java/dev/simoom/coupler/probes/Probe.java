package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.LongBuffer;
import java.util.Optional;

/** One probe's state and table. */
interface Probe {
    /** Brings the table up to date and puts it on disk. */
    void write();

    /** Adds the same number of words every time. They are all zero at the start of a run. */
    void save(LongArrayList words);

    void restore(LongBuffer words);

    String headline();

    /** Absent before its first sample. */
    Optional<LatestReading> latest();
}
