package dev.simoom.core.walls;

import com.carrotsearch.hppc.LongArrayList;
import java.util.HashMap;
import java.util.Map;

/**
 * How a particle's centre left the fluid's mesh.
 *
 * @param patch its place in {@link MeshBoundary#patches}
 */
@SuppressWarnings("EnumOrdinal") // Only processes of one release exchange the ordinals.
public record BoundaryCrossing(int patch, Fate fate) {
    public enum Fate {
        /** It passed through an inlet or an outlet, and is removed. */
        LEFT,
        /** It passed through a patch that should have stopped it, and is removed. */
        LOST,
        /** It is between the mesh and a wall of the case that lies just outside, and is kept. */
        STRAYED
    }

    public boolean removes() {
        return fate != Fate.STRAYED;
    }

    public void appendTo(LongArrayList words, long particleId) {
        words.add(particleId, patch, fate.ordinal());
    }

    /** Reads what {@link #appendTo} wrote, by the particle's id. */
    public static Map<Long, BoundaryCrossing> fromWords(long[] words) {
        Map<Long, BoundaryCrossing> crossings = new HashMap<>();
        for (int at = 0; at < words.length; at += 3) {
            crossings.put(words[at], new BoundaryCrossing((int) words[at + 1], Fate.values()[(int) words[at + 2]]));
        }
        return crossings;
    }
}
