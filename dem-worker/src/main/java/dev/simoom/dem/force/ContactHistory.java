package dev.simoom.dem.force;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.dem.state.HistoryStore;
import java.util.Arrays;

/**
 * The contacts of one list that were in range at the last evaluation, in the list's order, and their history. Each
 * evaluation reads the last one's slots and writes new ones, so the history of a contact that ends is dropped at no cost.
 */
final class ContactHistory {
    /** Slot 0 is all zeros: the history of a new contact. */
    static final int NEW_CONTACT = 0;

    static final int FIRST = 1;

    /** The list entry in each slot. */
    int[] keys = new int[FIRST + 1];

    double[][] columns;
    int end = FIRST;

    int[] oldKeys = new int[FIRST + 1];
    double[][] oldColumns;
    int oldEnd = FIRST;

    ContactHistory(int historySize) {
        columns = new double[historySize][FIRST + 1];
        oldColumns = new double[historySize][FIRST + 1];
    }

    /** Starts an evaluation. The old keys end with one above any entry, so that searches need no bound. */
    void swap() {
        int[] lastKeys = keys;
        double[][] lastColumns = columns;
        keys = oldKeys;
        columns = oldColumns;
        oldKeys = lastKeys;
        oldColumns = lastColumns;
        oldKeys[end] = Integer.MAX_VALUE;
        oldEnd = end;
        end = FIRST;
    }

    /** Makes room for this many more slots. */
    void reserve(int more) {
        if (end + more >= keys.length) {
            int capacity = Math.max(oldKeys.length, end + more + end / 4 + 1);
            keys = Arrays.copyOf(keys, capacity);
            for (int c = 0; c < columns.length; c++) {
                columns[c] = Arrays.copyOf(columns[c], capacity);
            }
        }
    }

    /**
     * Copies a contact's history from the store, while the list is built. A checkpoint from 0.1.0 has no columns for
     * {@code constant} rolling, which are the last of the laws' columns. They start at zero.
     *
     * @param trailing how many columns follow those of the laws
     */
    void restore(int key, HistoryStore store, long entry, int trailing) {
        reserve(1);
        int missing = columns.length - store.length(entry);
        int gap = columns.length - trailing - missing;
        for (int c = 0; c < columns.length; c++) {
            columns[c][end] = c < gap ? store.value(entry, c) : c < gap + missing ? 0 : store.value(entry, c - missing);
        }
        keys[end++] = key;
    }

    /** Fills the block's first history columns from old slots. */
    void copyTo(ContactBlock block, int[] slots, int historySize) {
        double[] data = block.data;
        for (int c = 0; c < historySize; c++) {
            double[] old = oldColumns[c];
            int column = ContactBlock.HISTORY + c * ContactBlock.STRIDE;
            for (int k = 0, n = block.size; k < n; k++) {
                data[column + k] = old[slots[k]];
            }
        }
    }

    /** Stores the block's history in the slots from {@code first} on. */
    void copyFrom(ContactBlock block, int first) {
        for (int c = 0; c < columns.length; c++) {
            System.arraycopy(block.data, ContactBlock.HISTORY + c * ContactBlock.STRIDE, columns[c], first, block.size);
        }
    }
}
