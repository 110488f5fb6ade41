package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;

/** Splits the relative motion: un = u.n, ut = u - un n - (li wi + lj wj) x n, and the relative spin wi - wj. */
record Kinematics() implements Stage {
    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        for (int k = 0, n = block.size; k < n; k++) {
            double nx = d[NX + k];
            double ny = d[NY + k];
            double nz = d[NZ + k];
            double li = d[LEVER_I + k];
            double lj = d[LEVER_J + k];
            double wx = li * d[IX + k] + lj * d[JX + k];
            double wy = li * d[IY + k] + lj * d[JY + k];
            double wz = li * d[IZ + k] + lj * d[JZ + k];
            double un = d[UX + k] * nx + d[UY + k] * ny + d[UZ + k] * nz;
            d[UX + k] = d[UX + k] - un * nx - (wy * nz - wz * ny);
            d[UY + k] = d[UY + k] - un * ny - (wz * nx - wx * nz);
            d[UZ + k] = d[UZ + k] - un * nz - (wx * ny - wy * nx);
            d[IX + k] -= d[JX + k];
            d[IY + k] -= d[JY + k];
            d[IZ + k] -= d[JZ + k];
            d[NORMAL_SPEED + k] = un;
            d[MASS + k] = 1 / d[MASS + k];
        }
    }
}
