package dev.simoom.coupler.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.ScatteredMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.coupler.fluid.BuiltinBoundaries;
import dev.simoom.coupler.fluid.TestMesh;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Probes of the fluid on every kind of mesh, and beside walls. */
class FluidPointProbeTest extends ProbeRig {
    private static final Vec3 SLOPE = new Vec3(30, -50, 100);
    private static final String TUBE = "cylinder: {from: [0.48, 0.51, 0], to: [0.48, 0.51, 1], radius: 0.31, side: %s}";
    private static final String PLATE_AT_043 = "box: {min: [-1, -1, 0.43], max: [2, 2, 3], side: both}";

    private static Case fluidCase(String domain, String wall, String probes) {
        return CaseReader.parse(
                """
            format: 1
            domain: {min: [0, 0, 0], max: [1, 1, 1]%s}
            time: {end: 1, coupling_step: 1}
            materials: {glass: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
            fluid: {density: 1, viscosity: 1, cells: [10, 10, 5]}
            walls: [%s]
            probes: [%s]
            """.formatted(domain, wall.isEmpty() ? "" : "{material: glass, fluid: no-slip, " + wall + "}", probes));
    }

    private static FluidMesh builtin(Case spec) {
        return new BuiltinBoundaries(spec)
                .mark(RectilinearMesh.uniform(spec.domain().box(), new int[] {10, 10, 5}, spec.domain()));
    }

    /** The velocity is (1, 2, 3) times the pressure. Solid cells have neither. */
    private void read(Case spec, FluidMesh mesh, ToDoubleFunction<Vec3> field) {
        double[] pressure = IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> mesh instanceof RectilinearMesh grid && grid.isClosed(cell)
                        ? 0
                        : field.applyAsDouble(Vec3.of(axis -> mesh.centre(cell, axis))))
                .toArray();
        double[] velocity = new double[3 * pressure.length];
        Arrays.setAll(velocity, at -> (1 + at % 3) * pressure[at / 3]);
        open(spec).readFluid(0, mesh, Map.of(FluidField.PRESSURE, pressure, FluidField.VELOCITY, velocity));
    }

    private static String both(Vec3 point) {
        return "{name: p, type: pressure, point: " + point + "}, {name: u, type: fluid-velocity, point: " + point + "}";
    }

    static Stream<FluidMesh> meshes() {
        Domain closed = fluidCase("", "", "").domain();
        double[] faces = {0, 0.1, 0.25, 0.45, 0.7, 1};
        RectilinearMesh stretched = new RectilinearMesh(new double[][] {faces, faces, faces}, closed);
        FluidMesh warped = new PolyhedralMesh(
                TestMesh.cube(TestMesh.Shape.HEXAHEDRA, 6, 0.2).join().shapes());
        double[] centres = new double[3 * warped.cellCount()];
        Arrays.setAll(centres, at -> warped.centre(at / 3, at % 3));
        double[] volumes = IntStream.range(0, warped.cellCount())
                .mapToDouble(warped::volume)
                .toArray();
        return Stream.of(
                stretched,
                stretched.withBoundary(axis -> true, (side, cell) -> Patch.Kind.WALL, true),
                warped,
                new PolyhedralMesh(
                        TestMesh.cube(TestMesh.Shape.TETRAHEDRA, 4, 0.1).join().shapes()),
                new ScatteredMesh(centres, volumes, closed.box(), closed));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aLinearFieldIsReadRightUpToTheBoundary(FluidMesh mesh) throws IOException {
        for (Vec3 point :
                List.of(new Vec3(0.41, 0.52, 0.63), new Vec3(0.3, 0.6, 0), new Vec3(1, 0.5, 0.97), Vec3.ZERO)) {
            read(fluidCase("", "", both(point)), mesh, SLOPE::dot);
            assertThat(column("pressure")[0]).as("%s", point).isCloseTo(SLOPE.dot(point), within(1e-9));
            assertThat(column("u", "vy")[0]).isCloseTo(2 * column("pressure")[0], within(1e-9));
        }
    }

    @Test
    void onlyTheVelocityIsInterpolatedAcrossAPeriodicFace() throws IOException {
        Case spec = fluidCase(", periodic: [x]", "", both(new Vec3(0.02, 0.45, 0.5)));
        read(spec, builtin(spec), Vec3::x);
        assertThat(column("pressure")[0]).isCloseTo(0.02, within(1e-12));
        assertThat(column("u", "vx")[0]).isCloseTo(0.7 * 0.05 + 0.3 * 0.95, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.35, 0.42, 0.44, 0.49})
    void aPointBesideAThinWallReadsItsOwnSide(double z) throws IOException {
        ToDoubleFunction<Vec3> stepped = at -> SLOPE.dot(at) + (at.z() > 0.43 ? 1000 : 0);
        Vec3 point = new Vec3(0.33, 0.5, z);
        Case spec = fluidCase("", PLATE_AT_043, both(point));
        read(spec, builtin(spec), stepped);
        assertThat(column("pressure")[0]).isCloseTo(stepped.applyAsDouble(point), within(1e-9));
    }

    @Test
    void aTapOnAPipesWallIsInTheFluidAndAPointBeyondItIsRefused() throws IOException {
        Case tap = fluidCase("", TUBE.formatted("inside"), both(new Vec3(0.79, 0.51, 0.45)));
        read(tap, builtin(tap), at -> 500 - 100 * at.z());
        assertThat(column("pressure")[0]).isCloseTo(455, within(1e-9));
        Case beyond = fluidCase("", TUBE.formatted("inside"), both(new Vec3(0.8, 0.51, 0.45)));
        assertThatThrownBy(() -> read(beyond, builtin(beyond), SLOPE::dot))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("probe p", "inside a wall");
    }

    private List<String> warningsOfDrop(String wall, String keys) {
        try (RunLog log = RunLog.open()) {
            Case spec = fluidCase("", wall, "{name: p, type: pressure-drop, " + keys + "}");
            read(spec, builtin(spec), at -> Math.hypot(at.x() - 0.48, at.y() - 0.51) < 0.31 ? -100 * at.z() : 0);
            return log.warnings();
        }
    }

    @Tag("system")
    @Test
    void aPressureDropAcrossAThinWallWarnsAndItsWayOutWorks() throws IOException {
        assertThat(warningsOfDrop(TUBE.formatted("both"), "axis: z"))
                .singleElement()
                .asString()
                .contains("probe p", "both sides", "a box on one side");
        assertThat(warningsOfDrop(TUBE.formatted("both"), "box: {min: [0.28, 0.31, 0], max: [0.68, 0.71, 1]}"))
                .isEmpty();
        assertThat(column("pressure_drop")[0]).isCloseTo(100, within(1e-9));
        assertThat(warningsOfDrop(TUBE.formatted("inside"), "axis: z")).isEmpty();
        assertThat(warningsOfDrop(PLATE_AT_043, "from: 0.42, to: 0.44")).isEmpty();
        assertThat(warningsOfDrop(PLATE_AT_043, "from: 0.43"))
                .singleElement()
                .asString()
                .contains("lies on a thin wall");
    }
}
