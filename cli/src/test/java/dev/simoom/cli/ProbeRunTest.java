package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Probes in whole runs, where the workers take the samples. */
@Tag("system")
class ProbeRunTest {
    private static final String MATERIALS = """
        materials: {sand: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}}
        contacts: [{between: [sand, sand], damping: {model: restitution, coefficient: 0.1}, tangential: {model: mindlin, friction: 0.5}}]
        """;

    private static final String ALL_PROBES = """
        probes=[{name: field, type: field, cells: [3, 2, 4], every: 1e-3, lines: [{name: up, from: [0, 0, 0], to: [0.01, 0, 0.02]}]},
        {name: fed, type: field, cells: [1, 1, 1], groups: [feed], every: 1e-3, average: {from: 3e-3}},
        {name: solids, type: solid-fraction-profile, every: 2e-3, average: {from: 0}},
        {name: opacity, type: opacity, view: y, width: 5e-3, pixel: 1e-4, every: 1e-3},
        {name: heap, type: angle-of-repose, surface: plane},
        {name: height, type: bed-height, every: 5e-4, spectrum: true},
        {name: mixing, type: mixing-index, of: [feed], cells: [3, 3, 5], every: 1e-3},
        {name: paths, type: paths, groups: [feed], limit: 20, every: 1e-3},
        {name: stay, type: residence-time},
        {name: tap, type: pressure, point: [0, 0.005, 0.002], every: 1e-3},
        {name: gas, type: fluid-velocity, point: [0.007, 0.005, 0.01], average: {from: 0}},
        {name: flow, type: mass-flow, axis: -z, at: 0.008},
        {name: flow-bed, type: mass-flow, axis: -z, at: 0.008, groups: [bed]},
        {name: flow-feed, type: mass-flow, axis: -z, at: 0.008, groups: [feed]}]""".replace('\n', ' ');

    @TempDir
    Path scratch;

    private static double last(CaseRun run, String probe, String column) {
        return HeatCase.lastRow(run, "probes/" + probe + ".csv").get(column);
    }

    @Test
    void everyFileIsIdenticalOnAnyNumberOfWorkersAndAcrossAResume() throws IOException {
        Path caseFile = BusyCase.write(scratch, 7919);
        CaseRun one = CaseRun.of(scratch, caseFile, "--set", ALL_PROBES, "--threads", 1);

        CaseRun resumed = CaseRun.of(
                        scratch,
                        caseFile,
                        "--set",
                        ALL_PROBES,
                        "--threads",
                        2,
                        "--set",
                        "checkpoint.every=2e-3",
                        "--set",
                        "time.end=5e-3")
                .resume("--set", ALL_PROBES, "--threads", 1, "--dem-workers", 3)
                .succeeded();
        try (Stream<Path> files = Files.list(one.folder().resolve("probes"))) {
            assertThat(files).hasSize(19).allSatisfy(file -> {
                Path name = one.folder().relativize(file);

                assertThat(resumed.folder().resolve(name)).hasSameBinaryContentAs(file);
            });
        }
        assertThat(last(one, "flow-feed", "particles"))
                .isPositive()
                .isEqualTo(last(one, "flow", "particles") - last(one, "flow-bed", "particles"));
        assertThat(last(one, "flow-bed", "particles")).isNotZero();
    }

    @Test
    void aFieldAndPathsAgreeWithTheFrames() {
        CaseRun run = CaseRun.of(
                scratch,
                BusyCase.write(scratch, 7919),
                "--set",
                ALL_PROBES,
                "--set",
                "output.every=1e-3",
                "--set",
                "time.end=6e-3",
                "--dem-workers",
                2,
                "--threads",
                1);
        List<Map<String, Double>> fed = IntStream.rangeClosed(3, 6)
                .mapToObj(frame -> CaseRun.rows(
                        Outcome.of("export", run.folder(), "--frame", frame).out()))
                .flatMap(List::stream)
                .filter(particle -> particle.get("id") > run.number("particles.initial"))
                .toList();
        double variance = 0;
        for (String axis : List.of("vx", "vy", "vz")) {
            double mean = fed.stream().mapToDouble(p -> p.get(axis)).average().orElseThrow();
            variance += fed.stream()
                    .mapToDouble(p -> Math.pow(p.get(axis) - mean, 2))
                    .average()
                    .orElseThrow();
            assertThat(last(run, "fed", axis)).isCloseTo(mean, within(1e-12));
        }
        assertThat(last(run, "fed", "granular_temperature")).isCloseTo(variance / 3, withinPercentage(1e-8));
        assertThat(last(run, "fed", "solid_fraction"))
                .isCloseTo(
                        fed.size() / 4.0 * Math.PI / 6 * Math.pow(8e-4, 3) / (0.014 * 0.012 * 0.02),
                        withinPercentage(1e-8));
        Map<String, Double> path = HeatCase.lastRow(run, "probes/paths.csv");
        path.remove("time");
        assertThat(run.particles()).anySatisfy(particle -> assertThat(particle).containsAllEntriesOf(path));
    }

    /** At rest, the integral of the vertical stress is the weight times the height of the centre of mass, for any packing. */
    @Test
    void theStressInABedOfParcelsCarriesItsWeight() {
        Path caseFile = CaseRun.write(scratch, MATERIALS + """
            format: 1
            domain: {min: [0, 0, -0.002], max: [0.008, 0.008, 0.018], periodic: [x, y]}
            gravity: [20, 0, -100]
            time: {end: 0.2, coupling_step: 1e-3}
            particles:
              - {name: bed, material: sand, diameter: 1e-3, coarse_graining: 2, fill: {count: 480, box: {min: [0, 0, 0], max: [0.008, 0.008, 0.016]}}}
            walls: [{name: floor, material: sand, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]
            probes:
              - {name: field, type: field, cells: [2, 1, 5], every: 1e-3, average: {from: 0.15}}
              - {name: height, type: bed-height, every: 1e-3, average: {from: 0.15}}
            """, "");
        CaseRun run = CaseRun.of(
                scratch, caseFile, "--threads", 1, "--set", "contacts[0].rolling={model: epsd2, friction: 0.5}");
        double moment = 480 * 2500 * Math.PI / 6 * 1e-9 * last(run, "height", "centre_of_mass_mean");
        ToDoubleFunction<String> integral = column -> 0.004
                * 0.008
                * 0.004
                * run.table("probes/field.csv").stream()
                        .mapToDouble(cell -> cell.get(column))
                        .sum();
        assertThat(integral.applyAsDouble("stress_zz")).isCloseTo(100 * moment, withinPercentage(1));
        assertThat(integral.applyAsDouble("stress_xz")).isCloseTo(-20 * moment, withinPercentage(10));
    }

    @Test
    void theResidenceTimeIsThatOfAFreeFall() {
        Path caseFile = CaseRun.write(scratch, MATERIALS + """
            format: 1
            domain: {min: [0, 0, 0], max: [0.1, 0.1, 0.5]}
            gravity: [0, 0, -10]
            time: {end: 0.5, coupling_step: 2e-3}
            inlets:
              - {name: feed, material: sand, diameter: 1e-3, number_rate: 500, velocity: [0, 0, -1], box: {min: [0, 0, 0.398], max: [0.1, 0.1, 0.402]}}
            probes: [{name: stay, type: residence-time, average: {from: 0}}]
            """, "");
        // 0.4 m = 1 m/s t + 5 m/s2 t^2.
        assertThat(last(CaseRun.of(scratch, caseFile, "--threads", 1), "stay", "residence_time_mean"))
                .isCloseTo(0.2, within(1e-3));
    }

    @Test
    void theCouplersBytesForASampleDoNotGrowWithTheParticles() {
        Path caseFile = CaseRun.write(scratch, MATERIALS + """
            format: 1
            domain: {min: [0, 0, 0], max: [0.1, 0.1, 0.1]}
            time: {end: 4e-5, coupling_step: 1e-5}
            particles: [{name: cloud, material: sand, diameter: 1e-3, fill: {count: 2000, box: {min: [0, 0, 0], max: [0.1, 0.1, 0.1]}}}]
            probes:
              - {name: speed, type: velocity-profile, every: 1e-5}
              - {name: opacity, type: opacity, view: y, pixel: 1e-3, every: 1e-5}
              - {name: field, type: field, cells: [3, 3, 3], every: 1e-5}
              - {name: paths, type: paths, ids: [1, 2, 3], every: 1e-5}
            """, "");
        // The last frame is not the probes' traffic.
        ToDoubleBiFunction<Integer, String> bytes = (count, change) -> CaseRun.of(
                        scratch,
                        caseFile,
                        "--threads",
                        1,
                        "--set",
                        "particles.cloud.fill.count=" + count,
                        "--set",
                        change)
                .number("traffic.coupler_bytes_per_step");
        double few = bytes.applyAsDouble(2000, "seed=1") - bytes.applyAsDouble(2000, "probes=[]");
        double many = bytes.applyAsDouble(8000, "seed=1") - bytes.applyAsDouble(8000, "probes=[]");
        assertThat(few).isPositive();
        assertThat(many).isCloseTo(few, withinPercentage(2));
    }

    @Test
    void aProfileAndAFieldOfARoundBedWarnUnlessTheirBoxIsInside() {
        Path caseFile = CaseRun.write(scratch, MATERIALS + """
            format: 1
            domain: {min: [-1, -1, -1], max: [1, 1, 1]}
            time: {end: 1, coupling_step: 0.01}
            particles: [{name: bed, material: sand, diameter: 0.05, fill: {count: 5, box: {min: [0, 0, 0], max: [0.5, 0.5, 0.5]}}}]
            walls:
              - {name: tube, material: sand, cylinder: {from: [0, 0, -1], to: [0, 0, 1], radius: 1}}
              - {name: floor, material: sand, plane: {point: [0, 0, -0.5], normal: [0, 0, 1]}}
            probes: [{name: solids, type: solid-fraction-profile}, {name: means, type: field, cells: [8, 1, 4]}]
            """, "");
        Function<String, String> check = box -> {
            Outcome outcome = Outcome.of(
                    "check", caseFile, "--set", "probes.solids.box=" + box, "--set", "probes.means.box=" + box);
            assertThat(outcome.code()).as(outcome.err()).isZero();
            return outcome.out() + outcome.err();
        };
        assertThat(check.apply("{min: [-1, -1, -1], max: [1, 1, 1]}"))
                .contains("about 22% of its slabs' volume")
                .containsPattern("about 2[0-3]% of its cells' volume");
        assertThat(check.apply("{min: [-0.7, -0.7, -1], max: [0.7, 0.7, 1]}")).doesNotContain("behind walls");
    }
}
