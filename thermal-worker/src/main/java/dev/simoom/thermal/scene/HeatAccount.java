package dev.simoom.thermal.scene;

import dev.simoom.core.exchange.ExactSum;

/** One mode of heat transfer at a number of places: its power now (W), and the heat that it has brought so far (J). */
public final class HeatAccount {
    public final double[] power;
    public final double[] heat;

    public HeatAccount(int places) {
        power = new double[places];
        heat = new double[places];
    }

    /** Books the power over a time, and clears it. */
    public void settle(double duration) {
        for (int k = 0; k < power.length; k++) {
            heat[k] += power[k] * duration;
            power[k] = 0;
        }
    }

    /** Adds the heat to a sum, and clears it. */
    public void drainTo(ExactSum sum) {
        for (int k = 0; k < heat.length; k++) {
            if (heat[k] != 0) {
                sum.add(heat[k]);
                heat[k] = 0;
            }
        }
    }
}
