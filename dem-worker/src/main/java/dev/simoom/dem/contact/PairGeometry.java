package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.geometry.Domain;

/** The normal, overlap, effective radius and lever arms of two spheres, from their offset and radii. */
record PairGeometry(double periodX, double periodY, double periodZ) implements Stage {
    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        for (int k = 0, n = block.size; k < n; k++) {
            double x = Domain.nearest(d[NX + k], periodX);
            double y = Domain.nearest(d[NY + k], periodY);
            double z = Domain.nearest(d[NZ + k], periodZ);
            double ri = d[RADIUS_I + k];
            double rj = d[RADIUS_J + k];
            double distance = Math.sqrt(x * x + y * y + z * z);
            double inverse = 1 / distance;
            double overlap = ri + rj - distance;
            d[NX + k] = x * inverse;
            d[NY + k] = y * inverse;
            d[NZ + k] = z * inverse;
            d[INVERSE_DISTANCE + k] = inverse;
            d[OVERLAP + k] = overlap;
            d[EFFECTIVE_RADIUS + k] = ri * rj / (ri + rj);
            d[LEVER_I + k] = ri - overlap * 0.5;
            d[LEVER_J + k] = rj - overlap * 0.5;
        }
    }
}
