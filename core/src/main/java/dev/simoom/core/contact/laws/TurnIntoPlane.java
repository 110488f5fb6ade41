package dev.simoom.core.contact.laws;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;

/** Rotates a stored vector into the current tangent plane, keeping its length. */
public record TurnIntoPlane(int column) implements Stage {
    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        for (int k = 0, n = block.size; k < n; k++) {
            double x = d[column + k];
            double y = d[column + STRIDE + k];
            double z = d[column + 2 * STRIDE + k];
            double before = x * x + y * y + z * z;
            double along = x * d[NX + k] + y * d[NY + k] + z * d[NZ + k];
            x -= along * d[NX + k];
            y -= along * d[NY + k];
            z -= along * d[NZ + k];
            double after = x * x + y * y + z * z;
            double stretch = after > 0 ? Math.sqrt(before / after) : 0;
            block.put(column, k, x * stretch, y * stretch, z * stretch);
        }
    }
}
