package dev.simoom.fluid.flow;

import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidGridSpec;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.walls.WallSpec;

/** The threads and memory that a {@link FlowSolver} needs, known before it is made. */
public final class FlowResources {
    private static final int CELLS_PER_THREAD = 8192;

    private FlowResources() {}

    /** How many of these threads a grid can keep busy. */
    public static int usefulThreads(FluidGridSpec grid, int threads) {
        return Math.max(1, Math.min(threads, grid.cellCount() / CELLS_PER_THREAD));
    }

    /** Roughly the memory that a solver for this case holds. */
    public static long bytesNeeded(Case given) {
        FluidSpec fluid = given.fluid().orElseThrow();
        boolean walled = given.walls().stream().anyMatch(WallSpec::actsOnFluid);
        // While a gate changes, there are two solvers and a saved state.
        boolean gated = given.walls().stream().anyMatch(wall -> wall.actsOnFluid() && wall.isGate());
        FluidGridSpec spec = fluid.grid().orElseThrow();
        // The number of full fields with ghosts, of which the multigrid counts as ten. Implicit drag is allocated
        // on first use, which dense flow always reaches.
        int turbulenceFields =
                switch (fluid.turbulence()) {
                    case K_EPSILON -> 11;
                    case NONE -> 0;
                };
        long stretchedAxes =
                spec.axes().stream().filter(axis -> !axis.isUniform()).count();
        long fields = 28L
                + (stretchedAxes > 0 ? 2 + 5 * stretchedAxes : 0)
                + (fluid.isVolumeAveraged() || walled ? 24 : 0)
                + (walled ? 8 : 0)
                + turbulenceFields
                + (fluid.thermal().isPresent() ? 12 : 0)
                + (fluid.variable().isPresent() ? 5 : 0)
                + (fluid.gas().isPresent() ? 22 : 0);
        return (gated ? 2 * fields + 8 : fields) * Double.BYTES * (spec.nx() + 4) * (spec.ny() + 4) * (spec.nz() + 4);
    }
}
