package dev.simoom.core.particles;

import dev.simoom.core.input.InputException;

/** Guards a list whose length is known only when it is built, since a Java array has at most 2^31 entries. */
public final class ArrayLimit {
    /** It leaves room for what is added between two checks. */
    public static final long ENTRIES = 2_000_000_000L;

    private ArrayLimit() {}

    /**
     * @param what the entries, as the subject of a sentence
     * @param remedy a sentence
     * @throws InputException if there are too many
     */
    public static void require(long entries, String what, String remedy) {
        if (entries > ENTRIES) {
            throw new InputException(what + " need more than the " + ENTRIES + " entries of one array. " + remedy);
        }
    }
}
