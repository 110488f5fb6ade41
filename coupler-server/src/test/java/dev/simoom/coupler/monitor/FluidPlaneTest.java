package dev.simoom.coupler.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.RectilinearMesh;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a grid whose narrowest cell is a thousandth of its side. */
class FluidPlaneTest {
    private static final double[][] FACES = {{0, 0.001, 0.01, 0.1, 1}, {0, 1.2, 1.8, 2}, {0, 0.1, 0.4, 2.5, 2.9, 3}};
    private static final RectilinearMesh GRID =
            new RectilinearMesh(FACES, new Domain(new Box(Vec3.ZERO, new Vec3(1, 2, 3)), false, false, false));

    private static Sample.Fluid fluid(FluidField field, IntToDoubleFunction value) {
        return new Sample.Fluid(
                GRID,
                Map.of(
                        field,
                        IntStream.range(0, field.components() * GRID.cellCount())
                                .mapToDouble(value)
                                .toArray()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aLinearFieldIsExactAtTheCentreOfEveryCell(int axis) {
        double at = axis == 0 ? 0.3 : 0.7;
        FluidPlane plane = FluidPlane.of(fluid(FluidField.VELOCITY, n -> GRID.centre(n / 3, n % 3)), axis, at, true);
        double[] columns = FACES[FluidPlane.across(axis)];
        double[] rows = FACES[FluidPlane.up(axis)];
        assertThat(plane.columnEdges()).containsExactly(columns);
        assertThat(plane.rowEdges()).containsExactly(rows);
        double[] values = plane.fields().get(FluidField.VELOCITY);
        int point = 0;
        for (int row = 1; row < rows.length; row++) {
            for (int column = 1; column < columns.length; column++) {
                Vec3 value = Vec3.at(values, 3 * point++);
                assertThat(value.get(axis)).isCloseTo(at, within(1e-12));
                assertThat(value.get(FluidPlane.across(axis)))
                        .isCloseTo((columns[column - 1] + columns[column]) / 2, within(1e-12));
                assertThat(value.get(FluidPlane.up(axis))).isCloseTo((rows[row - 1] + rows[row]) / 2, within(1e-12));
            }
        }
    }

    @Test
    void aHotLayerInTheNarrowestCellIsSeen() {
        FluidPlane plane = FluidPlane.of(fluid(FluidField.TEMPERATURE, cell -> cell % 4 == 0 ? 900 : 300), 1, 1, true);
        assertThat(plane.fields().get(FluidField.TEMPERATURE))
                .usingComparatorWithPrecision(1e-9)
                .startsWith(900, 300, 300, 300, 900);
    }
}
