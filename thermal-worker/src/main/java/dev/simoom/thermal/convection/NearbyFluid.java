package dev.simoom.thermal.convection;

import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.mesh.NodeWindow;

/**
 * The part of a solved fluid that lies around one worker's particles, during one coupling step.
 *
 * @param fields over the window
 * @param hottest the highest temperature anywhere in the fluid (K)
 */
public record NearbyFluid(NodeWindow window, ConvectedFluid fields, double hottest, Relaxation relaxation) {
    /** The fluid's side of the exchange, which needs the particles of all workers. */
    public interface Relaxation {
        /**
         * Returns the temperature that particles feel at each node of the window (K).
         *
         * @param sums two for each node: the particles' uptake, and their uptake times how much warmer than the node they are
         * @param uptakeQuantum the unit of the first (J/K)
         * @param heatQuantum the unit of the second, and of the heat that the nodes then receive (J)
         */
        double[] felt(long[] sums, double uptakeQuantum, double heatQuantum);
    }
}
