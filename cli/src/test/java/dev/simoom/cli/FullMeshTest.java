package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.client.Field;
import dev.simoom.client.Mesh;
import dev.simoom.client.Participant;
import dev.simoom.core.geometry.Vec3;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs with solvers whose meshes have boundaries. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FullMeshTest {
    private static final String TRACERS = """
            format: 1
            domain: {min: [0, -40 mm, 0], max: [20 mm, 40 mm, 4 mm]}
            gravity: [0, 0, 0]
            time: {end: 0.03, coupling_step: 0.25 ms}
            materials:
              m: {density: 1000, youngs_modulus: 0.1 MPa, poisson_ratio: 0.3}
            contacts:
              - {between: [m, m], damping: {model: restitution, coefficient: 0.9}, tangential: {model: mindlin, friction: 0.1}}
            particles:
              - {name: p, material: m, diameter: 0.1 mm, fill: {count: 20, box: {min: [5 mm, -1 mm, 0], max: [15 mm, 1 mm, 4 mm]}}}
            walls:
              - {name: w, material: m, plane: {point: [0, 0, 0], normal: [1, 0, 0]}}
            fluid: {cells: [5, 20, 1], density: 1000, viscosity: 0.1, drag: stokes}
            """;
    private static final String BED = """
            format: 1
            domain: {min: [0, 0, 0], max: [%1$s mm, %1$s mm, %1$s mm]}
            gravity: [0, 0, 0]
            time: {end: %2$s ms, coupling_step: 1 ms}
            materials:
              m: {density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.3, conductivity: 1, heat_capacity: 800}
            particles:
              - {name: p, material: m, diameter: 1 mm, fixed: true, temperature: 400,
                 fill: {solid_fraction: %5$s, box: {min: [0, 0, 0], max: [%1$s mm, %1$s mm, %1$s mm]}}}
            fluid: {cells: [%3$s, %3$s, %3$s], formulation: volume-averaged, density: 1.2, viscosity: 1.8e-5%4$s}
            """;

    @TempDir
    Path scratch;

    private CaseRun run(String yaml, List<Consumer<String>> ranks, Object... flags) {
        return ExternalRun.of(
                        CaseRun.write(scratch, yaml, ""),
                        scratch.resolve(UUID.randomUUID().toString()),
                        ranks,
                        flags)
                .succeeded();
    }

    private static List<Map<String, Double>> atStart(CaseRun run) {
        return CaseRun.rows(Outcome.of("export", run.folder(), "--frame", 0).out());
    }

    private static Vec3 position(Map<String, Double> particle) {
        return new Vec3(particle.get("x"), particle.get("y"), particle.get("z"));
    }

    /** Holds the stagnation flow on a Cartesian grid, and says nothing of its boundary. */
    private static void stagnationOnAGrid(String address) {
        try (Participant solver = Participant.connect(ExternalRun.LOOPBACK, address, "grid")) {
            solver.setMesh(Mesh.cartesian(
                    solver.getSetup().domainMin(), solver.getSetup().domainMax(), 5, 20, 1));
            double[] velocity = IntStream.range(0, 100)
                    .mapToObj(cell -> DoubleStream.of(-0.4 * (cell % 5 + 0.5), 0.4 * (Math.floorDiv(cell, 5) - 9.5), 0))
                    .flatMapToDouble(cell -> cell)
                    .toArray();
            Runnable publish = () -> {
                solver.write(Field.VELOCITY, velocity);
                solver.write(Field.PRESSURE, new double[100]);
                solver.writeMomentum(0, 0, 0);
            };
            publish.run();
            solver.initialize();
            while (solver.isCouplingOngoing()) {
                publish.run();
                solver.advance(solver.getMaxTimeStepSize());
            }
        }
    }

    /** In u = -100 x, a tracer that keeps its velocity for each step of 0.25 ms has x = x0 0.975^steps. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tracersInAStagnationFlowNeverLand(boolean withFaces) {
        CaseRun run = run(
                TRACERS,
                withFaces
                        ? LatticeSolver.ranks(1, at -> new Vec3(-100 * at.x(), 100 * at.y(), 0), solver -> {})
                        : List.of(FullMeshTest::stagnationOnAGrid));
        List<Map<String, Double>> before = atStart(run);
        List<Map<String, Double>> after = run.particles();
        assertThat(after).hasSize(20);
        for (int k = 0; k < after.size(); k++) {
            assertThat(after.get(k).get("x") / before.get(k).get("x") / Math.pow(0.975, 120))
                    .isCloseTo(1, within(0.01));
        }
    }

    @Test
    @Tag("system")
    void tracersMeetALinearFieldExactlyOnCellsTwentyTimesAsLongAsWide() {
        UnaryOperator<Vec3> flow = at -> new Vec3(at.y(), 3 * at.z() - at.x(), at.x() + 2 * at.y());
        CaseRun run = run(
                TRACERS,
                LatticeSolver.ranks(2, flow, solver -> {}),
                "--set",
                "fluid.cells=[10, 2, 2]",
                "--set",
                "particles[0].diameter=10 um",
                "--set",
                "time={end: 2 us, coupling_step: 2 us}");
        List<Map<String, Double>> before = atStart(run);
        List<Map<String, Double>> after = run.particles();
        for (int k = 0; k < before.size(); k++) {
            Vec3 velocity = new Vec3(
                    after.get(k).get("vx"), after.get(k).get("vy"), after.get(k).get("vz"));
            assertThat(velocity.minus(flow.apply(position(before.get(k)))).length())
                    .isLessThan(1e-12);
        }
    }

    @Test
    @Tag("system")
    void theVoidFractionOnTetrahedraScattersNoMoreThanThePacking() {
        List<LatticeSolver> ended = new CopyOnWriteArrayList<>();
        CaseRun run = run(
                BED.formatted(15, 1, 5, "", 0.55)
                        + "probes: [{name: drop, type: pressure-drop, axis: z, from: 0, to: 11 mm}]",
                LatticeSolver.ranks(1, at -> Vec3.ZERO, ended::add));
        List<Vec3> spheres =
                run.particles().stream().map(FullMeshTest::position).toList();
        LatticeSolver solver = ended.get(0);
        List<Double> mapped = new ArrayList<>();
        List<Double> exact = new ArrayList<>();
        for (int cell = 0; cell < solver.cells.size(); cell++) {
            Vec3 centre = LatticeSolver.mean(solver.cells.get(cell));
            if (IntStream.range(0, 3).allMatch(axis -> Math.abs(centre.get(axis) - 0.0075) < 0.0045)) {
                mapped.add(solver.voids[cell]);
                exact.add(voidFraction(
                        solver.cells.get(cell),
                        spheres.stream()
                                .filter(at -> at.minus(centre).length() < 0.0035)
                                .toList()));
            }
        }
        assertThat(mean(mapped)).isCloseTo(mean(exact), within(0.01));
        assertThat(scatter(mapped)).isLessThan(1.5 * scatter(exact));
        // The solver's pressure falls by 1 Pa a millimetre.
        assertThat(run.table("probes/drop.csv").get(0).get("pressure_drop")).isCloseTo(11, within(1e-9));
    }

    /** Cells hold a sixth of a particle's volume, and the gas responds faster than a coupling step. */
    @Test
    @Tag("system")
    void cellsSmallerThanAParticleAllComeToRestAndToTheBedsTemperature() {
        String yaml = BED.formatted(4, 60, 5, ", temperature: 300, conductivity: 0.03, heat_capacity: 1000", 0.4)
                + "heat: {contact: none, gap: none, convection: gunn}";
        UnaryOperator<Vec3> gust =
                at -> new Vec3(at.minus(new Vec3(2e-3, 2e-3, 2e-3)).length() < 1.9e-3 ? 1 : 0, 0, 0);
        List<LatticeSolver> ended = new CopyOnWriteArrayList<>();
        CaseRun one = run(yaml, LatticeSolver.ranks(1, gust, ended::add));
        assertThat(ended.get(0).fastest()).isLessThan(1e-6);
        assertThat(DoubleStream.of(ended.get(0).temperature))
                .allSatisfy(kelvin -> assertThat(kelvin).isBetween(399.0, 400.0));
        assertThat(one.number("momentum_balance.relative_error")).isLessThan(1e-12);
        assertThat(one.number("heat_balance.relative_error")).isLessThan(1e-10);

        CaseRun many = run(yaml, LatticeSolver.ranks(3, gust, ended::add), "--dem-workers", 2, "--thermal-workers", 2);
        assertThat(many.particles()).isEqualTo(one.particles());
    }

    /** By points at random in a tetrahedron. */
    private static double voidFraction(List<Vec3> corners, List<Vec3> spheres) {
        Random random = new Random(1);
        int open = 0;
        for (int n = 0; n < 2000; n++) {
            double[] cuts = random.doubles(3).sorted().toArray();
            Vec3 at = corners.get(0)
                    .times(cuts[0])
                    .plus(corners.get(1).times(cuts[1] - cuts[0]))
                    .plus(corners.get(2).times(cuts[2] - cuts[1]))
                    .plus(corners.get(3).times(1 - cuts[2]));
            open += spheres.stream().allMatch(sphere -> sphere.minus(at).length() > 0.0005) ? 1 : 0;
        }
        return open / 2000.0;
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(value -> value).average().orElseThrow();
    }

    private static double scatter(List<Double> values) {
        double mean = mean(values);
        return Math.sqrt(mean(
                values.stream().map(value -> (value - mean) * (value - mean)).toList()));
    }
}
