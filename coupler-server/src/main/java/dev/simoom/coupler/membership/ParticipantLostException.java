package dev.simoom.coupler.membership;

/** A participant has died, frozen or been disconnected. The run may roll back and continue without it. */
public final class ParticipantLostException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ParticipantLostException(String message) {
        super(message);
    }
}
