package dev.simoom.coupler.initial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import dev.simoom.coupler.packing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdLimitTest {
    private static final long LAST = 9_007_199_254_740_991L;
    private static final String BOX = "box: {min: [0, 0, 0.005], max: [0.01, 0.01, 0.01]}";
    private static final String FILL = "  - {name: more, material: m, diameter: 1 mm, fill: {count: 1, " + BOX + "}}\n";
    private static final String INLET =
            "inlets: [{name: feed, material: m, diameter: 1 mm, number_rate: 1, velocity: [0, 0, -1], " + BOX + "}]\n";

    @TempDir
    Path folder;

    private InitialParticles open(long id, String rest) throws IOException {
        Path file = Files.writeString(
                folder.resolve(id + ".csv"), "id,x,y,z,diameter\n" + id + ",0.002,0.002,0.002,1e-3\n");
        return Cases.open(Cases.CUBE + "particles:\n  - {name: a, material: m, file: '" + file + "'}\n" + rest);
    }

    @Test
    void theLastIdMayBeGivenOrReached() throws IOException {
        assertThat(open(LAST, "").maxId()).isEqualTo(LAST);
        assertThat(open(LAST - 1, FILL).maxId()).isEqualTo(LAST);
    }

    @ParameterizedTest
    @ValueSource(strings = {FILL, INLET})
    void anIdThatLeavesNoneForNewParticlesIsRefused(String rest) {
        assertThatThrownBy(() -> open(LAST, rest))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("the id " + LAST + " leaves too few ids", "Use ids up to");
    }
}
