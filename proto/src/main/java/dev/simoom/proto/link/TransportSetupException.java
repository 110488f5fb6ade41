package dev.simoom.proto.link;

/** A user's mistake in an address, a token or a certificate. The message says how to fix it. */
public final class TransportSetupException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TransportSetupException(String message) {
        super(message);
    }
}
