package dev.simoom.coupler.solver;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import org.junit.jupiter.api.Test;

class MeshLimitsTest {
    @Test
    void aMeshThatArraysCannotHoldIsRefusedWithTheWayOut() {
        MeshLimits.require("the solver", MeshLimits.CELLS, MeshLimits.CORNERS);

        assertThatThrownBy(() -> MeshLimits.require("the solver", 1L << 32, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("80000000 cells", "fluid.exchange: points");
        assertThatThrownBy(() -> MeshLimits.require("the solver", 1, 1L << 32))
                .hasMessageContainingAll("500000000 corners", "centres and volumes");
    }
}
