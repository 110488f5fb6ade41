package dev.simoom.coupler.fluid;

import dev.simoom.core.mesh.Spreading;

/**
 * The particles' drag on the cells, once it is spread as their volume is.
 *
 * @param dragMass by which a cell's impulse falls for each m/s that its fluid is faster (kg)
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
public record SpreadDrag(double[] impulse, double[] dragMass) {
    /** For a dilute flow. The arrays are used up. */
    public static SpreadDrag of(Spreading spreading, double[] impulse, double[] dragMass) {
        return new SpreadDrag(spreading.spread(impulse, 3), spreading.spread(dragMass, 1));
    }

    /**
     * For a bed, whose particles felt the mean velocity over several cells. Each cell is held back by its own velocity in
     * place of that mean, or a jet narrower than a particle would meet no resistance. This leaves the total as it is.
     */
    public static SpreadDrag inBed(Spreading spreading, double[] impulse, double[] dragMass, double[] velocity) {
        if (!spreading.isActive()) {
            return new SpreadDrag(impulse, dragMass);
        }
        double[] felt = spreading.average(velocity, 3);
        for (int at = 0; at < impulse.length; at++) {
            impulse[at] += dragMass[at / 3] * felt[at];
        }
        SpreadDrag spread = of(spreading, impulse, dragMass);
        for (int at = 0; at < impulse.length; at++) {
            spread.impulse[at] -= spread.dragMass[at / 3] * velocity[at];
        }
        return spread;
    }
}
