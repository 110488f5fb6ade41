package dev.simoom.coupler.run;

/** Is called after each coupling step, and once when a run starts or resumes. */
public interface Progress {
    /** @param particleSteps the work done by this process so far */
    void update(long step, long steps, double time, long particleSteps);
}
