package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs with walls, against statics and against the same run on a plane. */
@Tag("system")
class WallsTest {
    private static final String HEADER = "x,y,z,vx,vy,vz,wx,wy,wz,diameter\n";
    private static final String PLANE = "plane: {point: [0, 0, 0], normal: [0, 0, 1]}";
    private static final double RADIUS = 2e-3;
    private static final double WEIGHT = 2500 * 4 * Math.PI / 3 * Math.pow(RADIUS, 3) * 9.81;

    @TempDir
    Path scratch;

    private CaseRun run(String walls, String rows, String... overrides) {
        String yaml = """
                format: 1
                domain: {min: [-0.008, -0.008, -0.1], max: [0.008, 0.008, 0.1], periodic: [y]}
                time: {end: 0.1, coupling_step: 0.01, dem_step: 2e-5}
                materials: {glass: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.25}}
                contacts:
                  - between: [glass, glass]
                    damping: {model: restitution, coefficient: 0.2}
                    tangential: {model: mindlin, friction: 0.3}
                particles: [{name: beads, material: glass, file: particles.csv}]
                walls: [%s]
                """.formatted(walls.replace("{name", "{material: glass, name"));
        Object[] flags = Stream.concat(
                        Stream.of("--threads=1"), Stream.of(overrides).map(set -> "--set=" + set))
                .toArray();
        return CaseRun.of(scratch, CaseRun.write(scratch, yaml, HEADER + rows), flags);
    }

    /** A surface z = slope |x| over the domain, in triangles an eighth of a bead wide. */
    private String groove(double slope) throws IOException {
        StringBuilder stl = new StringBuilder("solid\n");
        for (int cell = 0; cell < 32 * 32; cell++) {
            for (int half = 0; half < 2; half++) {
                stl.append("facet normal 0 0 0 outer loop\n");
                for (int[] corner : new int[][] {{0, 0}, {half, 1 - half}, {1, 1}}) {
                    double x = 0.5 * (cell % 32 - 16 + corner[0]);
                    double y = 0.5 * (Math.floorDiv(cell, 32) - 16 + corner[1]);
                    stl.append("vertex " + x + " " + y + " " + slope * Math.abs(x) + "\n");
                }
                stl.append("endloop endfacet\n");
            }
        }
        return "stl: {scale: 1 mm, file: '" + Files.writeString(scratch.resolve("groove.stl"), stl + "endsolid\n")
                + "'}";
    }

    private static Map<String, Double> last(CaseRun run) {
        List<Map<String, Double>> history = run.table("history.csv");
        return history.get(history.size() - 1);
    }

    /** One bead slides along a row of edges and one across them, and both then roll over the periodic seam. */
    @ParameterizedTest
    @ValueSource(strings = {"mindlin", "mindlin-force"})
    void beadsCrossAMeshAsTheyCrossAPlane(String law) throws IOException {
        String rows = "-0.004,0,0.002,0,0.3,0,0,0,0,0.004\n0.002,0,0.002,0.04,0.3,0,0,0,0,0.004\n";
        String[] overrides = {"gravity=[0, 2, -9.81]", "contacts[0].tangential.model=" + law, "time.end=0.15"};
        List<Map<String, Double>> plane =
                run("{name: floor, " + PLANE + "}", rows, overrides).particles();
        List<Map<String, Double>> mesh =
                run("{name: floor, " + groove(0) + "}", rows, overrides).particles();
        assertThat(mesh).hasSize(2);
        for (int bead = 0; bead < 2; bead++) {
            Map<String, Double> actual = mesh.get(bead);
            plane.get(bead)
                    .forEach((column, value) ->
                            assertThat(actual.get(column)).as(column).isCloseTo(value, within(1e-9)));
            // Downhill, only a stretched friction spring makes it roll without creeping.
            assertThat(-actual.get("wx") * actual.get("z")).isCloseTo(actual.get("vy"), withinPercentage(0.3));
        }
    }

    @Test
    void aBeadInAGrooveRestsOnBothFaces() throws IOException {
        CaseRun run = run(
                "{name: groove, " + groove(1) + "}",
                "1e-4,0,0.003,0,0,0,0,0,0,0.004\n",
                "contacts[0].tangential.friction=0");
        double modulus = 5e6 / (2 * (1 - 0.25 * 0.25));
        double overlap = Math.pow(0.75 * WEIGHT / Math.sqrt(2) / (modulus * Math.sqrt(RADIUS)), 2.0 / 3);
        Map<String, Double> bead = run.particles().get(0);
        assertThat(bead.get("x")).isCloseTo(0, within(1e-10));
        assertThat(RADIUS - bead.get("z") / Math.sqrt(2)).isCloseTo(overlap, withinPercentage(0.01));
    }

    /** The bead's angular momentum about its contact point is conserved, so it ends at 2/7 of the belt's speed. */
    @Test
    void aBeltDragsABeadUntilItRolls() {
        Map<String, Double> bead = run(
                        "{name: belt, " + PLANE + ", motion: {translate: {velocity: [0, 0.14, 0], start: 0.02}}}",
                        "0,0,0.002,0,0,0,0,0,0,0.004\n")
                .particles()
                .get(0);
        assertThat(bead.get("vy")).isCloseTo(0.04, withinPercentage(0.3));
        assertThat(bead.get("wx") * RADIUS).isCloseTo(0.1, withinPercentage(0.3));
    }

    /** After an elastic impact, the bead has twice the paddle's speed at the point of contact. */
    @Test
    void aTurningPaddleStrikesABead() {
        Map<String, Double> bead = run(
                        "{name: paddle, box: {min: [-0.001, -0.008, -0.1], max: [0, 0.008, 0.1], side: outside},"
                                + " motion: {rotate: {point: [0, 0, 0], axis: [0, 1, 0], speed: 1, start: 0.005}}}",
                        "0.0025,0,0.05,0,0,0,0,0,0,0.004\n",
                        "gravity=[0, 0, 0]",
                        "time.end=0.03",
                        "time.dem_step=5e-6",
                        "contacts[0].damping.coefficient=1",
                        "contacts[0].tangential.friction=0")
                .particles()
                .get(0);
        assertThat(Math.hypot(bead.get("vx"), bead.get("vz"))).isCloseTo(2 * 0.05, withinPercentage(0.2));
    }

    @Test
    void aBeadFallsFromOneGateOntoTheNext() {
        CaseRun run = run(
                "{name: upper, " + PLANE + ", vanish: 0.035},"
                        + " {name: lower, plane: {point: [0, 0, -0.02], normal: [0, 0, 1]}, appear: 0.06},"
                        + " {name: late, plane: {point: [0, 0, -0.01], normal: [0, 0, 1]}, appear: 1}",
                "0,0,0.002,0,0,0,0,0,0,0.004\n",
                "time.end=0.25");
        Map<String, Double> falling = run.table("history.csv").get(8);
        assertThat(-falling.get("particle_momentum_z") / WEIGHT).isCloseTo(0.08 - 0.035, within(2e-5));
        assertThat(run.particles().get(0).get("z")).isCloseTo(-0.018, within(1e-5));
    }

    @Test
    void theForcesOnTheWallsAddUpToTheBedsWeight() throws IOException {
        Map<String, Double> row = last(run(
                "{name: groove, " + groove(0.5)
                        + "}, {name: bin, box: {min: [-0.008, -0.008, -0.01], max: [0.008, 0.008, 0.1]}}",
                "",
                "particles=[{name: bed, material: glass, diameter: 4 mm,"
                        + " fill: {count: 60, box: {min: [-0.008, -0.008, 0.004], max: [0.008, 0.008, 0.024]}}}]",
                "contacts[0].rolling={model: epsd2, friction: 0.2}",
                "time={end: 0.5, coupling_step: 0.1, dem_step: 4e-5}"));
        assertThat(row.get("groove_force_z") + row.get("bin_force_z")).isCloseTo(-60 * WEIGHT, withinPercentage(0.1));
        assertThat(row.get("groove_force_x") + row.get("bin_force_x")).isCloseTo(0, within(0.06 * WEIGHT));
        assertThat(row.get("groove_force_z")).isLessThan(-30 * WEIGHT);
    }

    @Test
    void aWallOfSpheresCarriesABeadAndReportsItsWeight() {
        CaseRun run = run(
                "{name: floor, " + PLANE + ", as_spheres: {diameter: 2 mm}}", "0.001,0.001,0.0027,0,0,0,0,0,0,0.004\n");
        assertThat(last(run).get("floor_force_z")).isCloseTo(-WEIGHT, withinPercentage(0.01));
    }
}
