package dev.simoom.thermal.scene;

import dev.simoom.core.exchange.ExactSum;

/** One mode of heat transfer at several places: its current power (W), and its accumulated heat (J). */
public final class HeatAccount {
    public final double[] power;
    public final double[] heat;

    public HeatAccount(int places) {
        power = new double[places];
        heat = new double[places];
    }

    /** Adds the power times the duration to the heat, and clears the power. */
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
