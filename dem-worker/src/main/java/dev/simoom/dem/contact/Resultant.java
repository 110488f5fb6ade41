package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;

/** Sums the parts: the force Fn n + Ft, and on each body the torque -l n x Ft with its share of the rolling torque. */
record Resultant(boolean rolls) implements Stage {
    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        double rolling = rolls ? 1 : 0;
        for (int k = 0, n = block.size; k < n; k++) {
            double tx = d[FY + k] * d[NZ + k] - d[FZ + k] * d[NY + k];
            double ty = d[FZ + k] * d[NX + k] - d[FX + k] * d[NZ + k];
            double tz = d[FX + k] * d[NY + k] - d[FY + k] * d[NX + k];
            double mx = d[JX + k] * rolling;
            double my = d[JY + k] * rolling;
            double mz = d[JZ + k] * rolling;
            double li = d[LEVER_I + k];
            double lj = d[LEVER_J + k];
            double fn = d[NORMAL_FORCE + k];
            block.put(IX, k, li * tx + mx, li * ty + my, li * tz + mz);
            block.put(JX, k, lj * tx - mx, lj * ty - my, lj * tz - mz);
            block.put(FX, k, d[FX + k] + fn * d[NX + k], d[FY + k] + fn * d[NY + k], d[FZ + k] + fn * d[NZ + k]);
        }
    }
}
