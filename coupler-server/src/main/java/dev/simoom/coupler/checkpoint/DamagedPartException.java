package dev.simoom.coupler.checkpoint;

/** A checkpoint turned out to be damaged while its particles were loaded. See {@link CheckpointStore#reject}. */
public final class DamagedPartException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final long step;

    DamagedPartException(long step, String problem) {
        super(problem);
        this.step = step;
    }
}
