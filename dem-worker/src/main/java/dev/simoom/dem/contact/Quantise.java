package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.dem.state.Quanta;

/** Rounds each force and torque to whole quanta, and marks the block if a force or an overlap is out of range. */
record Quantise(double perForce, double perTorque) implements Stage {
    Quantise(Quanta quanta) {
        this(1 / quanta.force(), 1 / quanta.torque());
    }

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
            for (int k = 0, n = block.size; k < n; k++) {
                quanta[column + k] = (long) Math.rint(d[column + k] * scale);
            }
        }
    }

    boolean isStable(double[] d, int k) {
        double force = Math.abs(d[FX + k]) + Math.abs(d[FY + k]) + Math.abs(d[FZ + k]);
        return force * perForce < Quanta.LIMIT && d[OVERLAP + k] < d[RADIUS_I + k] && d[OVERLAP + k] < d[RADIUS_J + k];
    }
}
