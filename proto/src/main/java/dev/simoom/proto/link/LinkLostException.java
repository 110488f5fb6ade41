package dev.simoom.proto.link;

/** A link has ended or could not be made. The message says why, and is meant for the user. */
public final class LinkLostException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public LinkLostException(String message) {
        super(message);
    }
}
