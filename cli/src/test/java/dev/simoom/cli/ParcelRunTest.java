package dev.simoom.cli;

import static dev.simoom.cli.HeatCase.lastRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs with parcels. The validation study "parcels" has the larger ones. */
@Tag("system")
class ParcelRunTest {
    private static final String CONTACT = "contacts: [{between: [grain, grain], damping: {model: restitution,"
            + " coefficient: 0.5}, tangential: {model: mindlin, friction: 0.3}}]\n";

    @TempDir
    Path scratch;

    private CaseRun run(String yaml, String csv) {
        return CaseRun.of(scratch, CaseRun.write(scratch, HeatCase.HEAD + yaml, csv), "--threads", 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aPackedBedHasErgunsPressureDropForTheRealDiameter(int factor) {
        CaseRun run = run("""
                domain: {min: [0, 0, 0], max: [6 mm, 6 mm, 24 mm], periodic: [x, y]}
                time: {end: 0.01, coupling_step: 1 ms}
                particles: [{name: bed, material: grain, diameter: 0.5 mm, coarse_graining: %s, fixed: true, fill: {lattice: simple}}]
                fluid:
                  {formulation: volume-averaged, cells: [2, 2, 8], density: 1.2, viscosity: 1.8e-5,
                   boundaries: {z_min: {type: inlet, velocity: [0, 0, 0.3]}, z_max: {type: outlet}}}
                probes: [{name: drop, type: pressure-drop, from: 6 mm, to: 18 mm}]
                """.formatted(factor), "");
        double solid = Math.PI / 6;
        double gradient =
                (150 * 1.8e-5 * solid / 5e-4 + 1.75 * 1.2 * 0.3) * solid * 0.3 / 5e-4 / Math.pow(1 - solid, 3);
        assertThat(lastRow(run, "probes/drop.csv").get("pressure_drop"))
                .isCloseTo(0.012 * gradient, withinPercentage(1));
    }

    @Test
    void aParcelInStillAirCoolsAtTheRateOfItsParticles() {
        CaseRun run = run("""
                domain: {min: [0, 0, 0], max: [0.01, 0.01, 0.01]}
                time: {end: 1, coupling_step: 0.005}
                particles: [{name: one, material: grain, file: particles.csv, coarse_graining: 3, fixed: true, temperature: 400}]
                fluid: {solver: uniform, temperature: 300, %s}
                heat: {contact: none, gap: none}
                """.formatted(HeatCase.AIR), "x,y,z,diameter\n0.005,0.005,0.005,0.0005\n");
        double rate = 12 * 0.026 / (2500 * 1000 * 5e-4 * 5e-4);
        assertThat(HeatCase.temperatures(run)[0] - 300).isCloseTo(100 * Math.exp(-rate), withinPercentage(0.1));
    }

    /** It covers the wall as 9 real particles do. One of those takes 3.578e-4 W/K by Johnson's cone integral. */
    @Test
    void aLoneParcelOnAWallTakesTheHeatOfTheParticlesThatWouldTouchIt() {
        CaseRun run = run("""
                domain: {min: [0, 0, 0], max: [0.02, 0.02, 0.02]}
                time: {end: 1e-3, coupling_step: 1e-3}
                particles: [{name: one, material: grain, file: particles.csv, coarse_graining: 3, fixed: true, temperature: 400}]
                walls: [{name: hot, material: metal, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: 500}]
                heat: {contact: none, gap: cone, gas_conductivity: 0.05, solid_fraction: 0.6}
                """, "x,y,z,diameter\n0.01,0.01,0.0015,0.001\n");
        assertThat(run.number("heat_balance.by_wall.hot")).isCloseTo(9 * 3.578e-4 * 100 * 1e-3, withinPercentage(0.5));
    }

    private CaseRun floorHeated(double factor, double end) {
        return run("""
                domain: {min: [0, 0, 0], max: [6 mm, 6 mm, 12 mm], periodic: [x, y]}
                time: {end: %s, coupling_step: %s}
                particles: [{name: bed, material: grain, diameter: 1 mm, coarse_graining: %s, fill: {lattice: simple}}]
                walls: [{name: floor, material: metal, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: 1200}]
                heat: {frozen: true, radiation: rdf}
                """.formatted(end, end / 20, factor) + CONTACT, "");
    }

    @Test
    void aBedOnAHotFloorHeatsAsTheRealOneDoesOnceTheHeatHasGoneDeep() {
        CaseRun parcels = floorHeated(2, 100);
        assertThat(parcels.number("heat_balance.by_wall.floor"))
                .isCloseTo(floorHeated(1, 100).number("heat_balance.by_wall.floor"), withinPercentage(10));
        assertThat(GuardCase.warnings(parcels)).noneMatch(warning -> warning.contains("first layer"));
        assertThat(GuardCase.warnings(floorHeated(2, 1))).anyMatch(warning -> warning.contains("first layer"));
    }

    private List<String> rayTraced(double factor, String fill, double end) {
        return GuardCase.warnings(run("""
                domain: {min: [0, 0, 0], max: [15 mm, 15 mm, 30 mm], periodic: [x, y]}
                time: {end: %s, coupling_step: %s}
                particles: [{name: bed, material: grain, diameter: %s, coarse_graining: %s, fixed: true, fill: %s}]
                walls: [{name: floor, material: metal, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: 1200}]
                heat: {frozen: true, contact: none, gap: none, radiation: {model: ray-tracing, rays: 30}}
                """.formatted(end, end / 20, 3e-3 / factor, factor, fill), ""));
    }

    @Test
    void aSteepFrontOfRadiationDrawsAWarningUntilItHasGoneDeep() {
        assertThat(rayTraced(3, "{lattice: simple}", 300)).anyMatch(warning -> warning.contains("in a front"));
        assertThat(rayTraced(3, "{lattice: simple}", 2000))
                .noneMatch(warning -> warning.contains("in a front") || warning.contains("thick cloud"));
    }

    @Test
    void aCloudThatIsOpaqueWithinAParcelDrawsAWarning() {
        assertThat(rayTraced(8, "{solid_fraction: 0.26}", 1)).anyMatch(warning -> warning.contains("thick cloud"));
        assertThat(rayTraced(2, "{solid_fraction: 0.26}", 1)).noneMatch(warning -> warning.contains("thick cloud"));
    }

    @Test
    void aCurtainKeepsItsSpeedOpacityAndAbsorbedSunlight() {
        String yaml = """
                domain: {min: [0, 0, 0], max: [12 mm, 15 mm, 40 mm], periodic: [x]}
                time: {end: 0.08, coupling_step: 2 ms}
                inlets:
                  - {name: feed, material: grain, diameter: 0.5 mm, coarse_graining: %s, mass_rate: 12 g/s, velocity: [0, 0, -1],
                     box: {min: [0, 3 mm, 34 mm], max: [12 mm, 12 mm, 40 mm]}}
                fluid: {solver: uniform, density: 1.2, viscosity: 3e-4, drag: stokes}
                heat:
                  {step: 4 ms, contact: none, gap: none,
                   sunlight: {flux: 1e5, point: [6 mm, 0, 16 mm], direction: [0, 1, 0], along: [0, 0, 1], length: 24 mm, width: 12 mm, rays: 2000}}
                probes:
                  - {name: speed, type: velocity-profile, from: 14 mm, to: 4 mm, width: 10 mm, average: {from: 0.04}}
                  - {name: opacity, type: opacity, view: y, from: 28 mm, to: 4 mm, pixel: 0.1 mm, average: {from: 0.04}}
                """ + CONTACT;
        CaseRun real = run(yaml.formatted(1), "");
        CaseRun parcels = run(yaml.formatted(3), "");
        for (List<String> column : List.of(
                List.of("probes/speed.csv", "speed"),
                List.of("probes/speed.csv", "particles"),
                List.of("probes/opacity.csv", "opacity"),
                List.of("history.csv", "heat_from_sunlight"),
                List.of("history.csv", "particles"))) {
            assertThat(lastRow(parcels, column.get(0)).get(column.get(1)))
                    .as(column.toString())
                    .isCloseTo(
                            lastRow(real, column.get(0)).get(column.get(1)),
                            withinPercentage(column.get(1).equals("speed") ? 1 : 10));
        }
    }

    @Test
    void aNarrowOrificeOrChannelDrawsAWarningAndAClosedTroughNone() {
        String yaml = """
                domain: {min: [-0.05, -0.05, 0], max: [0.05, 0.05, 0.1]}
                time: {end: 1e-4, coupling_step: 1e-4}
                particles: [{name: one, material: grain, file: particles.csv, coarse_graining: 2}]
                walls: [%s]
                """ + CONTACT;
        String parcel = "x,y,z,diameter\n0.002,0,0.05,0.001\n";
        String ledges =
                "{name: a, material: grain, box: {min: [-0.05, -0.05, 0.047], max: [-0.008, 0.05, 0.05], side: outside}},"
                        + " {name: b, material: grain, box: {min: [0.008, -0.05, 0.047], max: [0.05, 0.05, 0.05], side: outside}}";
        assertThat(GuardCase.warnings(run(yaml.formatted(ledges), parcel)))
                .singleElement()
                .asString()
                .contains("an opening near", "8.0 parcels wide");
        String planes = "{name: a, material: grain, plane: {point: [-0.006, 0, 0.05], normal: [1, 0, %s]}},"
                + " {name: b, material: grain, plane: {point: [0.006, 0, 0.05], normal: [-1, 0, %<s]}}";
        assertThat(GuardCase.warnings(run(yaml.formatted(planes.formatted(0)), parcel)))
                .singleElement()
                .asString()
                .contains("a channel near", "6 parcels wide");
        assertThat(GuardCase.warnings(run(yaml.formatted(planes.formatted(1)), parcel)))
                .isEmpty();
    }

    @Test
    void resultsCountRealParticlesAndAreTheSameOnAnyWorkersAndAcrossAResume() {
        Path caseFile = CaseRun.write(
                scratch,
                HeatCase.HEAD + CONTACT + """
                domain: {min: [0, 0, 0], max: [12 mm, 5 mm, 14 mm], periodic: [y]}
                gravity: [0, 0, -200]
                time: {end: 6 ms, coupling_step: 0.5 ms}
                particles:
                  - {name: rod, material: grain, file: particles.csv, fixed: true}
                  - {name: sand, material: grain, diameter: {distribution: uniform, by: mass, min: 0.45 mm, max: 0.55 mm},
                     coarse_graining: 2, fill: {box: {min: [0, 0, 0], max: [12 mm, 5 mm, 6 mm]}, count: 2400}}
                walls: [{name: hot, material: grain, plane: {point: [0, 0, 0], normal: [1, 0, 0]}, temperature: 1000}]
                inlets:
                  - {name: feed, material: grain, diameter: 0.5 mm, coarse_graining: 2, number_rate: 16000, velocity: [0, 0, -1],
                     box: {min: [0, 0, 11 mm], max: [12 mm, 5 mm, 14 mm]}}
                fluid: {cells: [4, 1, 4], formulation: volume-averaged, temperature: 300, %s}
                heat:
                  {step: 1 ms, radiation: {model: ray-tracing, rays: 10}, surroundings: 300,
                   sunlight: {flux: 1e5, point: [6 mm, 2 mm, 14 mm], direction: [0, 0, -1], diameter: 5 mm, rays: 500}}
                probes: [{name: out, type: mass-flow, axis: -z, at: 10 mm}]
                """.formatted(HeatCase.AIR),
                "x,y,z,diameter\n0.006,0.002,0.008,0.002\n");
        CaseRun run = CaseRun.of(scratch, caseFile, "--threads", 1);
        HeatCase.assertBalanced(run);
        assertThat(run.number("particles.initial")).isEqualTo(2401);
        assertThat(run.number("particles.inserted")).isEqualTo(96);
        assertThat(run.number("particles.removed")).isPositive().isEqualTo(8 * run.number("parcels.removed"));
        assertThat(lastRow(run, "history.csv").get("particles"))
                .isEqualTo(run.number("particles.present"))
                .isEqualTo(2401 + 96 - run.number("particles.removed"));
        Map<String, Double> flow = lastRow(run, "probes/out.csv");
        assertThat(flow.get("mass") / flow.get("particles"))
                .isCloseTo(2500 * Math.PI / 6 * Math.pow(5e-4, 3), withinPercentage(1e-6));

        CaseRun resumed = CaseRun.of(
                        scratch,
                        caseFile,
                        "--set",
                        "time.end=3 ms",
                        "--dem-workers",
                        2,
                        "--thermal-workers",
                        3,
                        "--threads",
                        1)
                .resume("--thermal-workers", 2, "--threads", 2)
                .succeeded();
        assertThat(resumed.digest()).isEqualTo(run.digest());
        assertThat(resumed.summary("particles")).isEqualTo(run.summary("particles"));
        assertThat(resumed.table("history.csv")).isEqualTo(run.table("history.csv"));
    }

    @Test
    void framesAndExportsSayWhatAParcelStandsFor() throws IOException {
        CaseRun run = floorHeated(2, 1);
        assertThat(run.particles().get(0)).containsEntry("diameter", 0.002).containsEntry("coarse_graining", 2.0);
        assertThat(CaseRun.text(run.folder().resolve("particles.xmf"))).contains(":/coarse_graining");
        Path table = Files.writeString(
                scratch.resolve("bed.csv"), Outcome.of("export", run.folder()).out());
        for (String source : List.of("file: " + table, "fill: {run: " + run.folder() + "}")) {
            String group = "particles=[{name: bed, material: grain, " + source + "%s}]";
            assertThat(Outcome.of("check", run.caseFile(), "--set", group.formatted(", coarse_graining: 2"))
                            .out())
                    .contains("432 in 54 parcels of up to 0.002 m");
            assertThat(Outcome.of("check", run.caseFile(), "--set", group.formatted(""))
                            .err())
                    .contains("no coarse_graining");
        }
        Path replay = scratch.resolve("replay");
        Outcome other = Outcome.of(
                "replay",
                run.caseFile(),
                "--frames",
                run.folder(),
                "--out",
                replay,
                "--set",
                "particles.bed.coarse_graining=1");
        assertThat(other.err()).contains("has coarse_graining 2, but the case's 'bed' has no coarse_graining");
        assertThat(Outcome.of("replay", run.caseFile(), "--frames", run.folder(), "--out", replay)
                        .out())
                .contains("432 particles in 54 parcels");
    }
}
