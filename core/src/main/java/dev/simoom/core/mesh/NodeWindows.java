package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;

/** Gives the nodes around a box. The box may be empty, and may reach across a periodic face. */
public interface NodeWindows {
    /** For reading fields. */
    NodeWindow window(Box box);

    /** For {@link Deposits}. Its nodes are those of {@link FluidMesh#forDeposits}. */
    default NodeWindow depositWindow(Box box) {
        return window(box);
    }
}
