package dev.simoom.proto.worker;

/** The link to another worker has ended, or could not be made. */
final class PeerLostException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int rank;

    PeerLostException(int rank, RuntimeException cause) {
        super(cause.getMessage(), cause);
        this.rank = rank;
    }
}
