package dev.simoom.client;

/** The run has failed, or the coupler has refused this solver or is gone. The message is meant for the user. */
public final class CouplingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CouplingException(String message) {
        super(message);
    }
}
