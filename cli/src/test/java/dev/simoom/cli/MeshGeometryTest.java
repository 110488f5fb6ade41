package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.simoom.cli.SteadySolver.Totals;
import dev.simoom.client.Participant;
import dev.simoom.client.Patch;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.coupler.monitor.RecordedRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases whose domain, walls and outlets come from an external solver's mesh. */
class MeshGeometryTest {
    private static final String HEAD = """
            format: 1
            gravity: [0, 0, 0]
            materials:
              m: {density: 1000, youngs_modulus: 0.1 MPa, poisson_ratio: 0.3, conductivity: 2, heat_capacity: 1000,
                  emissivity: 0.8}
            contacts:
              - {between: [m, m], damping: {model: restitution, coefficient: 0.9}, tangential: {model: mindlin, friction: 0.5}}
            """;

    /** Twenty particles in the upper leg of the bend. */
    private static final String IN_BEND = HEAD + """
            time: {end: 0.2, coupling_step: 5 ms}
            particles:
              - {name: p, material: m, diameter: 0.5 mm, fill: {count: 20, box: {min: [0.075, 0.022, 0], max: [0.09, 0.028, 0.005]}}}
            fluid: {solver: external, density: 1000, viscosity: 0.1}
            """;

    private static final String BEND_DOMAIN = "domain={min: [0, 0, 0], max: [0.11, 0.03, 0.005], periodic: [z]}";
    private static final String ALL_WALLS = "walls=[{name: shell, material: m, fluid_patches: all}]";

    /** Particles of 1 mm from a file, which feel no drag. */
    private static final String IN_DUCT = HEAD + """
            time: {end: 0.01, coupling_step: 1 ms}
            particles: [{name: p, material: m, diameter: 1 mm, file: particles.csv}]
            fluid: {solver: external, density: 1.2, viscosity: 1.8e-5, drag: none}
            """;

    private static final SteadySolver BEND = new SteadySolver(BlockMesh.bend(), new Vec3(-0.2, 0, 0));
    private static final BlockMesh DUCT = BlockMesh.duct(new Patch("ends", Patch.Kind.CYCLIC));
    private static final Vec3 DOWN = new Vec3(0, 0, -1);
    private static final double MASS = 1000 * Math.PI / 6 * Math.pow(0.5e-3, 3);

    @TempDir
    Path scratch;

    /** Those of the last run. */
    private final StringBuilder warnings = new StringBuilder();

    private CaseRun run(String yaml, String particles, SteadySolver solver, Object... flags) {
        Path caseFile = CaseRun.write(scratch, yaml, "x,y,z,vx,vy,vz\n" + particles);
        warnings.setLength(0);
        try (WarningListener unused = new WarningListener(warnings::append)) {
            return ExternalRun.of(caseFile, scratch.resolve(UUID.randomUUID().toString()), solver.ranks(1), flags)
                    .run();
        }
    }

    private CaseRun inDuct(String particles, BlockMesh mesh, Object... flags) {
        return run(IN_DUCT, particles, new SteadySolver(mesh, DOWN), flags);
    }

    private static void assertRefused(CaseRun run, String... words) {
        assertThat(run.outcome().code()).as(run.outcome().err()).isEqualTo(2);
        assertThat(run.outcome().err()).contains(words);
    }

    @Test
    void anOutletInsideTheBoxRemovesAndCountsEveryParticle() {
        CaseRun run = run(IN_BEND, "", BEND, "--set", BEND_DOMAIN).succeeded();
        assertThat(run.number("particles.present")).isZero();
        assertThat(run.number("removed_by_patch.outlet.count")).isEqualTo(20);
        assertThat(run.number("removed_by_patch.outlet.mass")).isCloseTo(20 * MASS, withinPercentage(1e-10));
        assertThat(run.number("removed_by_patch.inlet.count")).isZero();
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-12);
        assertThat(run.outcome().out()).contains("outlet: 20 particles (1.309e-06 kg) left through this outlet patch.");
        assertThat(warnings).contains("no wall of the case covers all of the fluid's wall patch 'walls'");
        // The particles start 5 to 20 mm from the outlet, and move at 0.2 m/s.
        for (Map<String, Double> row : run.table("history.csv")) {
            assertThat(row.get("outlet_removed") + row.get("particles")).isEqualTo(20);
            if (row.get("time") < 0.026 || row.get("time") > 0.104) {
                assertThat(row.get("outlet_removed")).isEqualTo(row.get("time") < 0.026 ? 0 : 20);
            }
        }
    }

    @Test
    void withOnlyCentresParticlesOutsideEveryCellAreReported() {
        SteadySolver solver = new SteadySolver(BEND.mesh(), BEND.velocity(), false, Totals.NONE);
        Outcome left =
                run(IN_BEND, "", solver, "--set", BEND_DOMAIN).succeeded().outcome();
        assertThat(warnings).containsOnlyOnce("outside every fluid cell");
        assertThat(left.out()).contains("Momentum balance: not checked, because the fluid solver reports no momentum");
        run(IN_BEND, "", solver, "--set", BEND_DOMAIN, "--set", "time.end=0.02").succeeded();
        assertThat(warnings).doesNotContain("outside every");
    }

    @Test
    void aDomainBeyondTheMeshIsFlaggedBeforeTheFirstStep() {
        Object[] margin = {"--set", "domain={min: [0, 0, -10 mm], max: [15 mm, 26 mm, 190 mm], periodic: [x]}"};
        String flag = "reaches beyond the mesh by 0.01000 m at z_min and 0.01000 m at z_max";
        // The second particle ends a step exactly on the inlet.
        String particles = "0.007,0.012,0.0015,0,0,-1\n0.007,0.012,0.178,0,0,1\n";
        CaseRun full = inDuct(particles, DUCT, margin).succeeded();
        assertThat(warnings).contains(flag);
        assertThat(full.number("removed_by_patch.outlet.count")).isEqualTo(1);
        assertThat(full.number("removed_by_patch.inlet.count")).isEqualTo(1);
        CaseRun centres = run(IN_DUCT, particles, new SteadySolver(DUCT, DOWN, false, Totals.ALL), margin);
        assertThat(warnings).contains(flag, "A particle that gets there ends the run");
        assertThat(centres.outcome().err()).contains("does not cover the particles");
    }

    @Test
    void aPressureDropWarnsOfABaffleThatDividesItsPlanes() {
        BlockMesh mesh = DUCT.withBaffle(0.1, new Patch("plate", Patch.Kind.WALL));
        inDuct(
                        "0.007,0.01,0.05,0,0,0\n",
                        mesh,
                        "--set",
                        ALL_WALLS,
                        "--set",
                        "time.end=0",
                        "--set",
                        "probes=[{name: along, type: pressure-drop, axis: y}, {name: across, type: pressure-drop}]")
                .succeeded();
        assertThat(warnings)
                .contains("probe along: a thin wall divides its plane")
                .doesNotContain("probe across");
    }

    @Test
    void patchesAreWallsAndCyclicOnesArePeriodic() {
        BlockMesh mesh = DUCT.withBaffle(0.1, new Patch("plate", Patch.Kind.WALL));
        CaseRun run = inDuct("""
                        0.007,0.002,0.05,0,-0.5,0
                        0.004,0.013,0.098,0,0,0.5
                        0.012,0.007,0.102,0,0,-0.5
                        0.014,0.02,0.03,0.5,0,0
                        """, mesh, "--set", ALL_WALLS).succeeded();
        assertThat(warnings).isEmpty();
        List<Map<String, Double>> particles = run.particles();
        assertThat(particles.get(0).get("vy")).isCloseTo(0.45, within(0.005));
        assertThat(particles.get(1).get("vz")).isCloseTo(-0.45, within(0.005));
        assertThat(particles.get(2).get("vz")).isCloseTo(0.45, within(0.005));
        assertThat(particles.get(3).get("x")).isCloseTo(0.004, within(1e-9));

        RecordedRun recorded = new RecordedRun(run.folder());
        assertThat(recorded.status().getWarningsList()).isEmpty();
        assertThat(recorded.scenery().getMaxList()).containsExactly(0.015, 0.026, 0.18);
        // Two walls of 3 x 9 faces, and one side of the baffle's 3 x 2. A face is two triangles of nine floats.
        assertThat(recorded.scenery().getWalls(0).getTriangles().size()).isEqualTo(60 * 2 * 9 * Float.BYTES);
    }

    @Test
    @Tag("system")
    void aPlaneOfSymmetryReflectsWithoutFrictionAndAnUncoveredWallIsReported() {
        BlockMesh mesh = BlockMesh.duct(new Patch("middle", Patch.Kind.SYMMETRY));
        CaseRun run = inDuct("0.002,0.013,0.05,-0.5,0,0.3\n0.007,0.002,0.1,0,-0.5,0\n", mesh)
                .succeeded();
        assertThat(run.particles()).singleElement().satisfies(particle -> {
            assertThat(particle.get("vx")).isCloseTo(0.45, within(0.005));
            assertThat(particle.get("vz")).isCloseTo(0.3, within(1e-12));
        });
        assertThat(run.number("removed_by_patch.walls.count")).isEqualTo(1);
        assertThat(warnings)
                .containsSubsequence("no wall of the case covers", "passed through the wall patch 'walls'")
                .doesNotContain("'middle'");
    }

    @Test
    @Tag("system")
    void fillsAndInletsStayInsideTheMesh() {
        CaseRun run = run(
                        IN_BEND,
                        "",
                        BEND,
                        "--set",
                        "particles=[{name: p, material: m, diameter: 2 mm, fixed: true, fill: {solid_fraction: 0.1}}]",
                        "--set",
                        "inlets=[{name: feed, material: m, diameter: 0.5 mm, number_rate: 5e5,"
                                + " box: {min: [0.01, 0, 0], max: [0.09, 0.03, 0.005]}}]",
                        "--set",
                        "time={end: 0.1 ms, coupling_step: 0.1 ms}")
                .succeeded();
        // The bend has 1,600 mm2 of the box's 3,300.
        assertThat(run.number("particles.initial")).isCloseTo(0.1 * 1600 * 5 / (Math.PI / 6 * 8), withinPercentage(2));
        assertThat(run.number("particles.inserted")).isEqualTo(50);
        assertThat(run.particles())
                .allMatch(at -> BEND.mesh().fluid().test(new Vec3(at.get("x") + 3e-5, at.get("y"), at.get("z"))));
    }

    @Test
    @Tag("system")
    void mistakesAreRefusedWithTheirCause() {
        String particle = "0.007,0.012,0.05,0,0,0\n";
        assertRefused(
                inDuct(particle, DUCT, "--set", "walls=[{material: m, fluid_patches: [wals]}]"),
                "no patch 'wals'",
                "ends (cyclic), inlet (inlet), outlet (outlet), walls (wall)");
        assertRefused(run(IN_DUCT, "0.03,0.02,0.001,0,0,0\n", BEND), "outside the fluid's mesh");
        assertRefused(
                run(IN_DUCT, particle, new SteadySolver(DUCT, DOWN, false, Totals.ALL)),
                "sent a mesh without faces and patches, but the case needs them for domain");
    }

    @Test
    @Tag("system")
    void aSolversRefusalInPlaceOfItsMeshEndsTheRun() {
        ExternalRun refused =
                ExternalRun.of(CaseRun.write(scratch, IN_BEND, ""), scratch.resolve("out"), List.of(at -> {
                    try (Participant participant = SteadySolver.connect(at, 0, 1)) {
                        participant.reportBadInput("the mesh moves");
                    }
                }));
        assertRefused(refused.run(), "the mesh moves");
    }

    @Test
    void checkSaysWhatNeedsTheMesh() {
        Path caseFile = CaseRun.write(scratch, IN_BEND, "");
        Outcome checked = Outcome.of("check", caseFile, "--set", ALL_WALLS);
        assertThat(checked.code()).as(checked.err()).isZero();
        assertThat(checked.out()).contains("p: 20", "Not checked until", "domain, walls[0].fluid_patches");
        assertThat(Outcome.of("check", caseFile, "--set", "particles.p.fill={count: 5}")
                        .out())
                .contains("the fill of 'p'");
        assertThat(Outcome.of("check", caseFile, "--set", "time.dem_step=5 ms").err())
                .contains("Rayleigh times");
    }

    @Test
    void aBalanceThatCannotBeCheckedSaysSo() {
        CaseRun run = run(
                        IN_BEND,
                        "",
                        new SteadySolver(BEND.mesh(), BEND.velocity(), true, Totals.UNKNOWN_AT_BOUNDARIES),
                        heated("time.end=0.01"))
                .succeeded();
        assertThat(run.outcome().out())
                .contains("Momentum balance: not checked", "K; not checked")
                .doesNotContain("relative error");
        for (String balance : List.of("momentum_balance", "heat_balance")) {
            assertThat((Map<?, ?>) run.summary(balance))
                    .matches(keys -> keys.containsKey("relative_error") && keys.get("relative_error") == null);
        }
        assertThat(CaseRun.text(run.folder().resolve("report.html"))).contains("not checked");
    }

    @Test
    @Tag("system")
    void aHotRecyclingRunIsTheSameOnAnyWorkersAndRanksAndAcrossAResume() {
        Path caseFile = CaseRun.write(scratch, IN_BEND + """
                recycling:
                  - {name: back, from: outlet, box: {min: [0.08, 0.02, 0], max: [0.09, 0.03, 0.005]}}
                """, "");
        CaseRun whole = ExternalRun.of(caseFile, scratch.resolve("whole"), BEND.ranks(1), heated())
                .succeeded();
        assertThat(whole.number("removed_by_patch.outlet.count"))
                .isGreaterThan(40)
                .isEqualTo(whole.number("recycling.returned") + whole.number("recycling.waiting"));
        assertThat(whole.number("heat_balance.relative_error")).isLessThan(1e-10);
        assertThat(whole.number("momentum_balance.relative_error")).isLessThan(1e-12);

        Path parts = scratch.resolve("parts");
        ExternalRun.of(caseFile, parts, BEND.ranks(2), with(heated("time.end=0.1"), "--dem-workers", 2))
                .succeeded();
        BlockMesh shorter = BlockMesh.bend();
        shorter = new BlockMesh(
                shorter.size(),
                shorter.pitch(),
                at -> BEND.mesh().fluid().test(at) && at.x() > 0.005,
                shorter.boundary(),
                shorter.baffle());
        assertRefused(
                ExternalRun.of(
                                caseFile,
                                parts,
                                new SteadySolver(shorter, BEND.velocity()).ranks(2),
                                with(heated(), "--resume"))
                        .run(),
                "the mesh of fluid solver 'steady' has changed");
        CaseRun resumed = ExternalRun.of(caseFile, parts, BEND.ranks(2), with(heated(), "--resume", "--dem-workers", 3))
                .succeeded();
        assertThat(resumed.digest()).isEqualTo(whole.digest());
        assertThat(resumed.summary("removed_by_patch")).isEqualTo(whole.summary("removed_by_patch"));
        assertThat(resumed.table("history.csv").stream().map(row -> row.get("outlet_removed")))
                .containsExactlyElementsOf(whole.table("history.csv").stream()
                        .map(row -> row.get("outlet_removed"))
                        .toList());
    }

    @Test
    @Tag("system")
    void aPatchConductsAndRadiatesAsAPlaneDoesInARunAndInItsReplay() {
        String yaml = HEAD + """
                time: {end: 0.2, coupling_step: 0.1}
                particles: [{name: p, material: m, diameter: 1 mm, temperature: 300, file: particles.csv}]
                fluid: {solver: external, density: 1.2, viscosity: 1.8e-5, drag: none}
                heat: {frozen: true, convection: none, gas_conductivity: 0.03, radiation: {model: ray-tracing}}
                probes: [{name: wall, type: wall-heat}]
                """;
        String particle = "0.005,0.000495,0.09,0,0,0\n";
        SteadySolver solver = new SteadySolver(DUCT, DOWN);
        CaseRun patch = run(yaml, particle, solver, "--set", ALL_WALLS, "--set", "walls.shell.temperature=900")
                .succeeded();
        CaseRun planes = run(yaml, particle, solver, "--set", """
                        walls=[{material: m, temperature: 900, box: {min: [0, 0, 0], max: [0.015, 0.026, 0.18],
                        open: [x_min, x_max, z_min, z_max]}}]""").succeeded();
        double heat = planes.number("heat_balance.from_walls");
        assertThat(heat).isPositive();
        assertThat(patch.number("heat_balance.from_walls")).isCloseTo(heat, withinPercentage(1e-4));
        assertThat(patch.table("probes/wall.csv")).isNotEmpty();

        Path out = scratch.resolve("replayed");
        Outcome replay =
                Outcome.of("replay", patch.folder().resolve("case.yaml"), "--frames", patch.folder(), "--out", out);
        assertThat(new CaseRun(patch.caseFile(), out, replay).succeeded().number("heat_balance.from_walls"))
                .isCloseTo(heat, withinPercentage(1e-4));
        assertThat(new RecordedRun(out).scenery().getWallsCount()).isEqualTo(1);
    }

    @Test
    @Tag("system")
    void remoteWorkersGetTheMeshAndTheLossOfOneChangesNothing() throws Exception {
        Path caseFile = CaseRun.write(scratch, IN_BEND, "");
        Object[] flags = heated("time.end=0.08", "checkpoint.every=0.04");
        CaseRun calm = ExternalRun.of(caseFile, scratch.resolve("calm"), BEND.ranks(1), flags)
                .succeeded();
        try (Served served = new Served(caseFile, scratch.resolve("lost"), null, with(flags, "--dem-workers", 2))) {
            served.join("thermal-worker");
            served.join("dem-worker", "--threads", 1);
            Future<Outcome> doomed = served.join("dem-worker", "--threads", 1);
            List<String> pictures = new ArrayList<>();
            LongConsumer interfere = step -> {
                if (step == 12 && doomed.cancel(true)) {
                    pictures.add(assertDoesNotThrow(() -> Served.http(served.page, "GET /api/scenery")));
                }
            };
            BEND.ranks(1, interfere).get(0).accept(served.address);
            CaseRun recovered = served.finish();
            assertThat(recovered.number("recoveries")).isEqualTo(1);
            assertThat(recovered.digest()).isEqualTo(calm.digest());
            assertThat(recovered.number("removed_by_patch.outlet.count")).isBetween(1.0, 19.0);
            assertThat(recovered.summary("removed_by_patch")).isEqualTo(calm.summary("removed_by_patch"));
            assertThat(pictures).singleElement().asString().contains("shell", "0.11");
        }
    }

    /** Flags that make the bend's particles hot, between its walls, and then set more keys. */
    private static Object[] heated(String... more) {
        List<String> keys = List.of(
                ALL_WALLS,
                "heat={}",
                "particles.p.temperature=400",
                "fluid.temperature=300",
                "fluid.conductivity=0.06",
                "fluid.heat_capacity=4000");
        return Stream.concat(keys.stream(), Stream.of(more))
                .flatMap(key -> Stream.of("--set", key))
                .toArray();
    }

    private static Object[] with(Object[] flags, Object... more) {
        return Stream.concat(Stream.of(flags), Stream.of(more)).toArray();
    }
}
