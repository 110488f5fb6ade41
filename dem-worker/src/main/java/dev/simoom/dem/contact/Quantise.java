package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.dem.state.Quanta;

/** Rounds each force and torque to whole quanta, and marks the block if one is large or an overlap is past a radius. */
record Quantise(double perForce, double perTorque) implements Stage {
    /** Adding this to a number below {@link Quanta#LARGE} leaves its nearest integer in the low bits. */
    static final double SHIFT = 0x1.8p52;

    static final long SHIFT_BITS = Double.doubleToRawLongBits(SHIFT);

    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        long[] quanta = block.quanta;
        boolean stable = true;
        for (int k = 0, n = block.size; k < n; k++) {
            stable &= isStable(d, k);
        }
        block.stable = stable;
        for (int column = IX; column <= FZ; column += STRIDE) {
            double scale = column < FX ? perTorque : perForce;
            if (stable) {
                for (int at = column, end = column + block.size; at < end; at++) {
                    quanta[at] = Double.doubleToRawLongBits(d[at] * scale + SHIFT) - SHIFT_BITS;
                }
            } else {
                for (int at = column, end = column + block.size; at < end; at++) {
                    quanta[at] = (long) Math.rint(d[at] * scale);
                }
            }
        }
    }

    boolean isStable(double[] d, int k) {
        double force = Math.abs(d[FX + k]) + Math.abs(d[FY + k]) + Math.abs(d[FZ + k]);
        double first = Math.abs(d[IX + k]) + Math.abs(d[IY + k]) + Math.abs(d[IZ + k]);
        double second = Math.abs(d[JX + k]) + Math.abs(d[JY + k]) + Math.abs(d[JZ + k]);
        return force * perForce + (first + second) * perTorque < Quanta.LARGE
                && d[OVERLAP + k] < d[RADIUS_I + k]
                && d[OVERLAP + k] < d[RADIUS_J + k];
    }
}
