package dev.simoom.coupler.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.ScatteredMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.coupler.results.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PressureProbeTest {
    private static final String FLUID = "fluid: {cells: [2, 2, 2], density: 1.2, viscosity: 1.8e-5}";
    private static final double[][] FACES = {{0, 0.5, 1}, {0, 0.25, 0.5, 0.75, 1}, {0, 0.2, 0.25, 0.6, 0.9, 1}};

    @TempDir
    Path run;

    private static Case parse(String fluid, String keys) {
        return CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1], periodic: [x]}
                time: {end: 1, coupling_step: 0.01}
                materials: {sand: {density: 2000, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                probes: [{name: bed, type: pressure-drop, %s}]
                %s
                """.formatted(keys, fluid));
    }

    /** The drop that a probe writes for p = 7 − 100 z + slope × y z. */
    private double measure(Case spec, FluidMesh mesh, double slope) throws IOException {
        double[] pressure = IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> 7 + (slope * mesh.centre(cell, 1) - 100) * mesh.centre(cell, 2))
                .toArray();
        try (RunFolder folder = RunFolder.open(run, false, true)) {
            Probes probes = new Probes(folder, spec);
            probes.readFluid(0, mesh, Map.of(FluidField.PRESSURE, pressure));
            probes.readFluid(1, mesh, Map.of(FluidField.PRESSURE, pressure));
            probes.write();
        }
        List<String> rows = Files.readAllLines(run.resolve("probes/bed.csv"));
        assertThat(rows).hasSize(2).startsWith("time,pressure_drop");
        return Double.parseDouble(rows.get(1).split(",", -1)[1]);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "from: 0.3, to: 0.7 | 32",
                "from: 0.7, to: 0.3 | -32",
                "from: 0.05, to: 0.99 | 75.2",
                "axis: z | 80",
                "box: {min: [0, 0.125, 0], max: [1, 0.375, 0.5]} | 45",
                "axis: y, from: 1, to: 0, box: {min: [0, 0, 0.3], max: [1, 1, 0.4]} | 14",
                "axis: x, from: 0, to: 0.4 | 0"
            })
    void aBilinearPressureIsMeasuredExactlyRightUpToTheBoundary(String keys, double drop) throws IOException {
        Case spec = parse(FLUID, keys);
        assertThat(measure(spec, new RectilinearMesh(FACES, spec.domain()), 40)).isCloseTo(drop, within(1e-9));
    }

    @Test
    void anUnstructuredMeshServesToo() throws IOException {
        Case spec = parse(FLUID, "from: 0, to: 0.62");
        Random random = new Random(1);
        double[] centres = IntStream.range(0, 3000)
                .mapToDouble(at -> (at / 3 / (int) Math.pow(10, at % 3) % 10 + random.nextDouble(0.3, 0.7)) / 10)
                .toArray();
        double[] volumes = DoubleStream.generate(() -> 1e-3).limit(1000).toArray();
        FluidMesh mesh = new ScatteredMesh(centres, volumes, new Box(Vec3.ZERO, new Vec3(1, 1, 1)), spec.domain());
        assertThat(measure(spec, mesh, 0)).isCloseTo(62, within(0.5));
    }

    @Test
    void aPlaneOutsideTheMeshIsRefused() {
        Case spec = parse(FLUID, "from: 0, to: 0.8");
        FluidMesh low = new RectilinearMesh(new double[][] {FACES[0], FACES[1], {0, 0.2, 0.5}}, spec.domain());
        assertThatThrownBy(() -> measure(spec, low, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("probe bed", "z = 0.8", "outside the fluid's mesh");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''",
                "fluid: {solver: uniform, density: 1, viscosity: 1}",
                "fluid: {solver: external, exchange: points, density: 1, viscosity: 1}"
            })
    void aCaseWithoutAPressureFieldIsRefused(String fluid) {
        assertThatThrownBy(() -> parse(fluid, "axis: z"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("probes[0].type", "needs the fluid's pressure");
    }

    @Test
    void thePlanesMustDiffer() {
        assertThatThrownBy(() -> parse(FLUID, "from: 0.5, to: 0.5")).hasMessageContaining("different from 'from'");
    }
}
