package dev.simoom.proto.security;

/** A token, certificate or key that cannot be used. The message tells the user what to change. */
public final class CredentialException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CredentialException(String message) {
        super(message);
    }
}
