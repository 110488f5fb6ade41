package dev.simoom.coupler.membership;

/** The run cannot continue. The message is for the user, and the command exits with code 1. */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RunFailedException(String message) {
        super(message);
    }
}
