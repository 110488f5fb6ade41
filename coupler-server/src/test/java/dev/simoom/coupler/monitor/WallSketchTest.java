package dev.simoom.coupler.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.input.FileRef;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.walls.Wall;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WallSketchTest {
    @Test
    void aTemperatureIsTakenWhereAMovingWallIsNowAndBetweenItsCorners() {
        Case spec = CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                time: {end: 1, coupling_step: 0.1}
                materials: {steel: {density: 8000, youngs_modulus: 1 GPa, poisson_ratio: 0.3}}
                walls:
                  - {material: steel, plane: {point: [0, 0, 0], normal: [0, 0, 1]},
                     motion: {translate: {velocity: [0, 0, 0.5]}}, temperature: "300 + 400 * x * (1 - x) + 20 * z + t"}
                """);
        Wall wall = Wall.build(spec, FileRef::readBytes).get(0);
        float[] values = new WallSketch(wall, spec.domain().box()).temperatures(1);
        // At t = 1 the wall is at z = 0.5. It is coldest at x = 0 and 1, and hottest midway.
        var range =
                IntStream.range(0, values.length).mapToDouble(i -> values[i]).summaryStatistics();
        assertThat(range.getMin()).isCloseTo(311, within(1e-3));
        assertThat(range.getMax()).isCloseTo(411, within(1e-3));
    }
}
