package dev.simoom.coupler.checkpoint;

import java.io.IOException;

/** A checkpoint's file was read without error, and is not what was written. */
final class DamagedException extends IOException {
    private static final long serialVersionUID = 1L;

    DamagedException(String problem) {
        super(problem);
    }
}
