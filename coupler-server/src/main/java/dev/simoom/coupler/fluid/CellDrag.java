package dev.simoom.coupler.fluid;

import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.Spreading;
import java.util.BitSet;

/**
 * The particles' drag on the cells.
 *
 * @param dragMass by which a cell's impulse falls for each m/s that its fluid is faster (kg)
 * @param cells outside which both are zero
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
public record CellDrag(double[] impulse, double[] dragMass, BitSet cells) {
    /** Drag that may be on any cell. */
    public static CellDrag anywhere(double[] impulse, double[] dragMass) {
        BitSet all = new BitSet();
        all.set(0, dragMass.length);
        return new CellDrag(impulse, dragMass, all);
    }

    /** Spreads it in place, as the particles' volume is spread. */
    public void spread(Spreading spreading) {
        spreading.spread(impulse, 3, cells);
        spreading.spread(dragMass, 1, cells);
    }

    /**
     * Likewise in a bed, whose particles felt the mean velocity over several cells. Each cell is held back by its own velocity in
     * place of that mean, or a jet narrower than a particle would meet no resistance. This leaves the total as it is.
     */
    public void spreadInBed(Spreading spreading, double[] velocity, CellRanges all) {
        if (spreading.isActive() && !cells.isEmpty()) {
            addPull(spreading.average(velocity, 3), 1, all);
            spread(spreading);
            addPull(velocity, -1, all);
        }
    }

    private void addPull(double[] velocity, double sign, CellRanges all) {
        all.of(cells).forEach((from, to) -> {
            for (int at = 3 * from; at < 3 * to; at++) {
                impulse[at] += sign * dragMass[at / 3] * velocity[at];
            }
        });
    }
}
