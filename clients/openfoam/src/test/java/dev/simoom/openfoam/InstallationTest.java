package dev.simoom.openfoam;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import org.junit.jupiter.api.Test;

class InstallationTest {
    @Test
    void theFoundationsVersionsAreRefusedByName() {
        assertThatThrownBy(() -> Installation.refuseOtherLine("Using: OpenFOAM-13 (see https://openfoam.org)"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("OpenFOAM 13 from openfoam.org");
        assertThatNoException()
                .isThrownBy(() -> Installation.refuseOtherLine("Using: OpenFOAM- (1912) - visit www.openfoam.com"));
    }
}
