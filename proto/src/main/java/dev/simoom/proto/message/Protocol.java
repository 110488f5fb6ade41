package dev.simoom.proto.message;

/** The numbers that both ends of a stream must agree on. */
public final class Protocol {
    /** The contract in {@code simoom.v1}. */
    public static final int VERSION = 1;

    public static final int MAX_CHUNK_BYTES = 1 << 20;
    public static final int MAX_ENVELOPE_BYTES = 16 << 20;

    private Protocol() {}
}
