package dev.simoom.core.mesh;

/**
 * Items sorted into numbered groups, in two flat arrays.
 *
 * @param offsets group g has the entries of {@code items} from {@code offsets[g]} up to {@code offsets[g + 1]}
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
public record Groups(int[] offsets, int[] items) {
    /** Puts each index of the arrays into the group that each array names there, or into none for a negative number. */
    public static Groups of(int count, int[]... groupOfItem) {
        int[] offsets = new int[count + 1];
        for (int[] groups : groupOfItem) {
            for (int group : groups) {
                offsets[group + 1] += group >= 0 ? 1 : 0;
            }
        }
        for (int group = 0; group < count; group++) {
            offsets[group + 1] += offsets[group];
        }
        int[] items = new int[offsets[count]];
        int[] next = offsets.clone();
        for (int[] groups : groupOfItem) {
            for (int item = 0; item < groups.length; item++) {
                if (groups[item] >= 0) {
                    items[next[groups[item]]++] = item;
                }
            }
        }
        return new Groups(offsets, items);
    }

    public int size(int group) {
        return offsets[group + 1] - offsets[group];
    }

    public int item(int group, int k) {
        return items[offsets[group] + k];
    }
}
