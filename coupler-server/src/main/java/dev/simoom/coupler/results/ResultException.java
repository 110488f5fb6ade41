package dev.simoom.coupler.results;

import dev.simoom.core.input.TextFiles;
import java.io.IOException;
import java.nio.file.Path;

/** A result could not be written. What was written before is intact. The message is meant for the user. */
public final class ResultException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ResultException(Path file, IOException cause) {
        super(
                "cannot write " + file + ": " + TextFiles.reason(cause)
                        + ". The results written before are intact. Free some space or fix the cause, then continue with --resume.",
                cause);
    }
}
