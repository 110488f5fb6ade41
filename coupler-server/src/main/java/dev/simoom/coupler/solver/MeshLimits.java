package dev.simoom.coupler.solver;

import dev.simoom.core.input.InputException;

/** How large a solver's mesh may be, over all its ranks. The coupler joins them into one set of arrays. */
final class MeshLimits {
    /** A vector for each cell must fit in the 2 GiB that jhdf writes as one dataset. */
    static final int CELLS = 80_000_000;
    /** The workers get the whole mesh as one array, with up to 4 values for each corner of a face. */
    static final int CORNERS = 500_000_000;

    private MeshLimits() {}

    static void require(String solver, long cells, long corners) {
        if (cells > CELLS) {
            throw new InputException(
                    "the mesh of " + solver + " has more than " + CELLS + " cells in all its ranks, which"
                            + " is the limit. Use a coarser mesh, or fluid.exchange: points with only the mesh's bounds.");
        } else if (corners > CORNERS) {
            throw new InputException(
                    "the faces in the mesh of " + solver + " have more than " + CORNERS + " corners, which"
                            + " is the limit. Use a coarser mesh, or send only the cells' centres and volumes.");
        }
    }
}
