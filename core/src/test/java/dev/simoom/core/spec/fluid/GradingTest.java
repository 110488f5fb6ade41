package dev.simoom.core.spec.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.GridAxis;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradingTest {
    private static Case parse(int cells, String periodic, String grading) {
        return CaseReader.parse("""
            format: 1
            domain: {min: [0, 0, 1], max: [1, 1, 15], periodic: [%s]}
            time: {end: 1, coupling_step: 1}
            materials: {glass: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
            fluid: {density: 1, viscosity: 1, cells: [1, 1, %d], grading: {z: {%s}}}
            """.formatted(periodic, cells, grading));
    }

    private static GridAxis read(int cells, String grading) {
        return parse(cells, "", grading).fluidGrid().orElseThrow().axis(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ratio: 4, towards: min | 2 4 8",
                "ratio: 4, towards: max | 8 4 2",
                "ratio: 4, towards: ends | 1 2 4 4 2 1",
                "ratio: 4, towards: centre | 4 2 1 1 2 4",
                "ratio: 4, around: [8, 8] | 4 2 1 1 2 4",
                "ratio: 1, towards: min | 7 7",
                "edges: [1, 2, 500 cm, 15] | 1 3 10"
            })
    void widthsAreAsGiven(String grading, String widths) {
        double[] expected =
                Stream.of(widths.split(" ")).mapToDouble(Double::parseDouble).toArray();
        GridAxis axis = read(expected.length, grading);
        assertThat(IntStream.range(0, expected.length).mapToDouble(axis::width).toArray())
                .containsExactly(expected, within(1e-9));
        assertThat(axis.isUniform()).isEqualTo(grading.startsWith("ratio: 1,"));
    }

    @Test
    void cellsAreEqualAndNarrowestWithinARange() {
        GridAxis axis = read(60, "ratio: 5, around: [3, 6]");
        assertThat(axis.widest() / axis.narrowest()).isCloseTo(5, within(1e-9));
        for (int cell = axis.cellAt(3) + 1; cell < axis.cellAt(6); cell++) {
            assertThat(axis.width(cell)).isCloseTo(axis.narrowest(), within(1e-12));
        }
        assertThat(axis.width(59)).isEqualTo(axis.widest());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | ratio: 4 | needs exactly one of towards, around, edges",
                "2 | towards: min | ratio",
                "2 | ratio: 0.5, towards: min | from 1 to 1000",
                "2 | ratio: 2, towards: ends | cannot be reached with 2 cells",
                "1 | ratio: 2, towards: min | cannot be reached with 1 cell ",
                "9 | ratio: 2, around: [1, 15] | a shorter range",
                "9 | ratio: 2, around: [0, 5] | within the domain's 1.0 to 15.0 m",
                "9 | ratio: 2, around: [6, 5] | in rising order",
                "2 | ratio: 2, edges: [1, 2, 15] | already sets every width",
                "3 | edges: [1, 2, 15] | need 4",
                "2 | edges: [1, 2, 14] | must span the domain",
                "3 | edges: [1, 3, 3, 15] | must rise",
                "2 | edges: [1, 1.001, 15] | the limit is 1000"
            })
    void mistakesAreNamed(int cells, String grading, String message) {
        assertThatThrownBy(() -> read(cells, grading))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fluid.grading.z")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "z"})
    void evenlySpreadPointsFillUnequalCellsEvenly(String periodic) {
        Domain domain = parse(1, periodic, "edges: [1, 15]").domain();
        RectilinearMesh mesh = new RectilinearMesh(new double[][] {{0, 1}, {0, 1}, {1, 2, 5, 7, 15}}, domain)
                .withBoundary(axis -> true, (side, cell) -> Patch.Kind.WALL, true);
        CellSums worker = new CellSums(mesh, 1, domain);
        worker.open(14);
        for (int point = 0; point < 140; point++) {
            worker.deposit(0.5, 0.5, 1.05 + 0.1 * point, new double[] {0.1}, 0);
        }
        CellSums coupler = new CellSums(mesh, 1, domain);
        coupler.add(worker.drain());
        assertThat(coupler.take()).containsExactly(new double[] {1, 3, 2, 8}, within(1e-12));
    }
}
