package dev.simoom.core.contact;

import static dev.simoom.core.contact.ContactBlock.*;

import java.util.List;
import java.util.stream.Stream;

/**
 * Resets the force, torque and contact history of bodies that are within reach but do not touch. So the laws before it
 * need no test for a gap, and may even compute NaN there.
 */
final class Separation implements Stage {
    private final int[] columns;

    Separation(List<Integer> historyColumns) {
        columns = Stream.concat(Stream.of(NORMAL_FORCE, FX, FY, FZ, JX, JY, JZ), historyColumns.stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        for (int k = 0, n = block.size; k < n; k++) {
            if (d[OVERLAP + k] <= 0) {
                for (int column : columns) {
                    d[column + k] = 0;
                }
            }
        }
    }
}
