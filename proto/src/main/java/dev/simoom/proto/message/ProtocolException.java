package dev.simoom.proto.message;

/** The other side sent something that the contract does not allow. */
public final class ProtocolException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ProtocolException(String message) {
        super(message);
    }
}
