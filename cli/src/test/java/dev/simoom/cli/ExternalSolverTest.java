package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.cli.ToySolver.Layout;
import dev.simoom.client.Capability;
import dev.simoom.client.CouplingException;
import dev.simoom.proto.link.Handshake;
import dev.simoom.proto.link.Link;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.FluidState;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.MeshPart;
import dev.simoom.proto.v1.Role;
import dev.simoom.proto.v1.SavedFluid;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("system")
class ExternalSolverTest {
    private static final Capability[] ALL = Capability.values();
    /** Eight grains in a periodic box of gas, as in the drag-exchange case but fewer. */
    private static final String GRAINS = """
            format: 1
            domain: {min: [0, 0, 0], max: [0.004, 0.004, 0.004], periodic: [x, y, z]}
            gravity: [0, 0, 0]
            time: {end: 0.12, coupling_step: 1e-3, dem_step: 2e-5}
            materials:
              grain: {density: 2500, youngs_modulus: 1e5, poisson_ratio: 0.3}
            contacts:
              - {between: [grain, grain], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.4}}
            particles:
              - {name: grains, material: grain, file: particles.csv}
            fluid: {cells: [2, 2, 2], density: 1.2, viscosity: 1e-3}
            """;

    private static final double GRAIN_MASS = 8 * 2500 * Math.PI / 6 * 27e-12;
    private static final double GAS_MASS = 1.2 * 64e-9;

    @TempDir
    Path scratch;

    private Path grains() {
        return CaseRun.write(
                scratch,
                GRAINS,
                IntStream.range(0, 8)
                        .mapToObj(k -> "%s,%s,%s,1,0.0003\n"
                                .formatted(6e-4 + 2e-3 * (k & 1), 1e-3 + 1e-3 * (k & 2), 1e-3 + 5e-4 * (k & 4)))
                        .collect(Collectors.joining("", "x,y,z,vx,diameter\n", "")));
    }

    private ExternalRun run(Path caseFile, List<Consumer<String>> ranks, Object... flags) {
        return ExternalRun.of(caseFile, scratch.resolve(UUID.randomUUID().toString()), ranks, flags);
    }

    private static void assertCommonSpeed(CaseRun run, double gas) {
        assertThat(run.particles())
                .hasSize(8)
                .allSatisfy(p -> assertThat(p.get("vx")).isCloseTo(GRAIN_MASS / (GRAIN_MASS + gas), within(1e-4)));
        assertThat(run.table("history.csv"))
                .allSatisfy(row -> assertThat(row.get("particle_momentum_x") + row.get("fluid_momentum_x"))
                        .isCloseTo(GRAIN_MASS, withinPercentage(1e-10)));
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-12);
    }

    @ParameterizedTest
    @CsvSource({"CARTESIAN, 1", "STRETCHED, 1", "SHAKEN, 2"})
    void grainsAndGasEndAtTheSpeedThatConservesMomentum(Layout layout, int ranks) {
        CaseRun run = run(grains(), ExternalRun.toy(layout, ranks, ALL)).succeeded();
        assertCommonSpeed(run, GAS_MASS);
        assertThat(run.number("fluid.ranks")).isEqualTo(ranks);
        assertThat(run.summary("fluid.mesh")).isEqualTo(layout == Layout.SHAKEN ? "unstructured" : "rectilinear");
        assertThat(run.folder().resolve("fluid.xmf"))
                .content()
                .contains(layout == Layout.SHAKEN ? "Polyvertex" : "3DRectMesh");
    }

    /** Its grains never touch, so a longer DEM step will do. */
    @ParameterizedTest
    @ValueSource(strings = {"cells", "points"})
    void theDragExchangeCaseHoldsOnTwoRanks(String exchange) {
        Path folder = Outcome.ROOT.resolve("cli/src/test/resources/cases/drag-exchange");
        Object[] flags = {"--set", "fluid.exchange=" + exchange, "--set", "time.dem_step=1.25e-5"};
        CaseRun run = run(folder.resolve("case.yaml"), ExternalRun.toy(Layout.LISTED, 2, ALL), flags)
                .succeeded();
        double speed = CaseRun.rows(CaseRun.text(folder.resolve("expected.csv")))
                .get(0)
                .get("vx");
        assertThat(run.particles())
                .hasSize(512)
                .allSatisfy(p -> assertThat(p.get("vx")).isCloseTo(speed, within(0.002)));
        assertThat(run.table("history.csv"))
                .allSatisfy(row -> assertThat(row.get("particle_momentum_x") + row.get("fluid_momentum_x"))
                        .isCloseTo(64 * GRAIN_MASS, withinPercentage(1e-10)));
    }

    /** The gas responds in a third of a coupling step, where explicit drag would diverge. */
    @ParameterizedTest
    @CsvSource({"IMPLICIT_DRAG, serial", "IMPLICIT_DRAG, parallel", "CHECKPOINTS, serial"})
    void stiffDragIsStableAndConservesMomentum(Capability capability, String order) {
        Object[] flags = {"--set", "fluid.viscosity=1e-2", "--set", "coupling.order=" + order};
        CaseRun run = run(grains(), ExternalRun.toy(Layout.CARTESIAN, 1, capability), flags)
                .succeeded();
        assertThat(run.number("fluid.drag_stiffness")).isGreaterThan(2.5);
        if (order.equals("serial")) {
            assertCommonSpeed(run, GAS_MASS);
        }
        assertThat(run.particles().get(0).get("vx")).isCloseTo(GRAIN_MASS / (GRAIN_MASS + GAS_MASS), within(1e-4));
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dilute", "volume-averaged"})
    void theBuiltInSolverTakesStiffDragToo(String formulation) {
        CaseRun run = CaseRun.of(
                scratch,
                grains(),
                "--threads",
                1,
                "--set",
                "fluid.viscosity=1e-2",
                "--set",
                "fluid.formulation=" + formulation);
        assertThat(run.number("fluid.drag_stiffness")).isGreaterThan(2.5);
        double gas = GAS_MASS - (formulation.equals("dilute") ? 0 : 1.2 * GRAIN_MASS / 2500);
        assertCommonSpeed(run, gas);
    }

    /**
     * Under a pressure gradient G, both phases accelerate at G divided by the mixture's density. Drag supplies the part
     * of the particles' force that the pressure does not.
     */
    @Test
    void aPressureGradientPushesGrainsAndGasAsModelASays() {
        CaseRun run = run(
                        grains(),
                        ExternalRun.toy(Layout.CARTESIAN, 1, ALL),
                        "--set",
                        "fluid.formulation=volume-averaged",
                        "--set",
                        "fluid.density=1000",
                        "--set",
                        "fluid.drag=stokes")
                .succeeded();
        double solid = GRAIN_MASS / 2500;
        double mixture = GRAIN_MASS + 1000 * (64e-9 - solid);
        double acceleration = -ToySolver.GRADIENT[0] * 64e-9 / mixture;
        double drag = GRAIN_MASS * acceleration + ToySolver.GRADIENT[0] * solid;
        double slip = drag / (8 * 3 * Math.PI * 1e-3 * 3e-4);
        Map<String, Double> last = run.table("history.csv").get(120);
        double gas = last.get("fluid_momentum_x") / (mixture - GRAIN_MASS);
        // The grains see the gas velocity from the start of the step, which is half a step old on average.
        assertThat(gas - last.get("particle_momentum_x") / GRAIN_MASS)
                .isCloseTo(slip + 0.5e-3 * acceleration, withinPercentage(25));
        assertThat(run.number("fluid.lowest_void_fraction")).isCloseTo(1 - solid / 64e-9, within(1e-10));
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "SHAKEN, fluid.formulation=volume-averaged, serial",
        "LISTED, fluid.formulation=volume-averaged, parallel",
        "LISTED, fluid.exchange=points, serial"
    })
    void resultsAreIdenticalOnAnyWorkersAndAfterAResume(Layout layout, String setting, String order) {
        Path caseFile = BusyCase.write(scratch, 31);
        boolean points = setting.endsWith("points");
        Function<Stream<Object>, Object[]> flags = more -> Stream.concat(
                        Stream.of(
                                        setting,
                                        "coupling.order=" + order,
                                        points ? "fluid.density=50" : "fluid.dispersion=random-walk")
                                .flatMap(value -> Stream.of("--set", value)),
                        more)
                .toArray();
        List<Consumer<String>> solver = ExternalRun.toy(layout, 2, ALL);
        CaseRun whole = run(caseFile, solver, flags.apply(Stream.of("--set", "time.end=0.004")))
                .succeeded();
        assertThat(whole.number("momentum_balance.relative_error")).isLessThan(1e-12);
        CaseRun first = run(caseFile, solver, flags.apply(Stream.of("--set", "time.end=0.0022", "--dem-workers", 3)))
                .succeeded();
        Object[] rest = flags.apply(Stream.of("--set", "time.end=0.004", "--dem-workers", 2, "--resume"));
        assertThat(ExternalRun.of(caseFile, first.folder(), ExternalRun.toy(layout, 1, ALL), rest)
                        .run()
                        .outcome()
                        .err())
                .contains("is not the one in the checkpoint, which has 2 rank(s)");
        CaseRun resumed = ExternalRun.of(caseFile, first.folder(), solver, rest).succeeded();
        SameBitsTest.assertSame(resumed, whole);
        assertThat(resumed.summary("fluid")).isEqualTo(whole.summary("fluid"));
    }

    @Test
    void ranksRollBackTogetherWhenAWorkerIsKilled() {
        Path caseFile = BusyCase.write(scratch, 31);
        List<Object> flags = List.of(
                "--set",
                "fluid.formulation=volume-averaged",
                "--set",
                "checkpoint.every=1e-3",
                "--set",
                "time.end=6e-3");
        CaseRun whole = run(caseFile, ExternalRun.toy(Layout.SHAKEN, 2, ALL), flags.toArray())
                .succeeded();
        Path folder = scratch.resolve("killed");
        List<Consumer<String>> ranksAndKiller = new ArrayList<>(ExternalRun.toy(Layout.SHAKEN, 2, ALL));
        ranksAndKiller.add(address -> {
            Path history = folder.resolve("history.csv");
            while (!Files.exists(history) || CaseRun.text(history).lines().count() < 5) {
                LockSupport.parkNanos(2_000_000);
            }
            ProcessHandle.current().children().findFirst().orElseThrow().destroyForcibly();
        });
        Object[] inProcesses = Stream.concat(flags.stream(), Stream.of("--processes", "--dem-workers", 2))
                .toArray();
        CaseRun killed =
                ExternalRun.of(caseFile, folder, ranksAndKiller, inProcesses).succeeded();
        assertThat(killed.number("recoveries")).isEqualTo(1);
        SameBitsTest.assertSame(killed, whole);
    }

    @Test
    void aSolverThatLacksACapabilityIsRefusedAndAnotherMayJoin() {
        List<String> refusals = new ArrayList<>();
        Consumer<String> twoTries = address -> {
            try {
                ExternalRun.toy(Layout.CARTESIAN, 1, Capability.HEAT).get(0).accept(address);
            } catch (CouplingException e) {
                refusals.add(e.getMessage());
            }
            ExternalRun.toy(Layout.CARTESIAN, 1, Capability.VOIDAGE).get(0).accept(address);
        };
        run(grains(), List.of(twoTries), "--set", "fluid.formulation=volume-averaged", "--set", "time.end=1e-3")
                .succeeded();
        assertThat(refusals)
                .singleElement()
                .asString()
                .contains("fluid.formulation: volume-averaged needs the capability VOIDAGE");
    }

    @ParameterizedTest
    @CsvSource({"'[x, y]', does not cover the particles, 0.00300000]", "'[x, y, z]', is periodic in z, 0.00400000]"})
    void aMeshThatIsTooSmallIsRefusedWithBothBoxes(String periodic, String cause, String otherBox) {
        ExternalRun refused = run(grains(), ExternalRun.toy(Layout.SHORT, 1), "--set", "domain.periodic=" + periodic);
        assertThat(refused.run().outcome().code()).isEqualTo(2);
        assertThat(refused.run().outcome().err()).contains("'toy'", cause, "0.00400000, 0.00200000]", otherBox);
        assertThat(refused.solverErrors()).singleElement().asString().contains(cause);
    }

    /** The faults that a client without the library's checks commits in place of its second step. */
    private enum Fault {
        SHORT_ARRAY("the array 'velocity' has 23 values, but 24 were expected"),
        NOT_A_NUMBER("sent pressure NaN in cell 5"),
        NO_DENSITY("sent density 0.0 in cell 0, which is not above 0"),
        OUT_OF_ORDER("sent SAVED_FLUID when FLUID_STATE was due"),
        NO_EPOCH("sent FLUID_STATE with epoch 0"),
        DIES("lost fluid solver 'raw'"),
        FREEZES("lost fluid solver 'raw'");

        final String message;

        Fault(String message) {
            this.message = message;
        }
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void aFaultEndsTheRunByNameAndKeepsItsCheckpoint(Fault fault) {
        Path caseFile = grains();
        Object[] flags = {"--set", "checkpoint.every=1e-3", "--set", "time.end=3e-3", "--worker-timeout", 1.5};
        CaseRun run = run(caseFile, List.of(address -> misbehave(address, fault)), flags)
                .run();
        assertThat(run.outcome().code()).isEqualTo(1);
        assertThat(run.outcome().err()).contains("coupling step 2", "fluid solver 'raw'", fault.message);
        assertThat(run.folder().resolve("checkpoints/step-000000001")).isDirectory();
        if (fault == Fault.DIES) {
            ExternalRun.of(
                            caseFile,
                            run.folder(),
                            ExternalRun.toy(Layout.CARTESIAN, 1),
                            "--set",
                            "time.end=3e-3",
                            "--resume")
                    .succeeded();
        }
    }

    private static void misbehave(String address, Fault fault) {
        Hello.Builder hello = Hello.newBuilder().setRole(Role.ROLE_FLUID).setName("raw");
        try (Link link = Handshake.join(ExternalRun.LOOPBACK, address, hello, Duration.ofMinutes(1))
                .link()) {
            link.send(Envelope.newBuilder()
                    .setMeshPart(MeshPart.newBuilder()
                            .setKind(MeshPart.Kind.KIND_CARTESIAN)
                            .addAllBounds(List.of(0.0, 0.0, 0.0, 0.004, 0.004, 0.004))
                            .addAllCells(List.of(2, 2, 2))));
            Envelope.Builder state = Envelope.newBuilder().setFluidState(FluidState.getDefaultInstance());
            Payload fields =
                    new Payload().putDoubles("velocity", new double[24]).putDoubles("pressure", new double[8]);
            link.send(state.setEpoch(link.receive().envelope().getEpoch()), fields);
            link.send(state.setEpoch(link.receive().envelope().getEpoch()), fields);
            link.receive();
            switch (fault) {
                case SHORT_ARRAY -> link.send(state, fields.putDoubles("velocity", new double[23]));
                case NOT_A_NUMBER ->
                    link.send(state, fields.putDoubles("pressure", new double[] {0, 0, 0, 0, 0, Double.NaN, 0, 0}));
                case NO_DENSITY -> link.send(state, fields.putDoubles("density", new double[8]));
                case OUT_OF_ORDER -> link.send(state.setSavedFluid(SavedFluid.getDefaultInstance()));
                case NO_EPOCH -> link.send(state.setEpoch(0), fields);
                case DIES -> link.abort("killed");
                // Heartbeats are now too rare to arrive within the timeout.
                case FREEZES -> link.watch(Duration.ofDays(1));
            }
            link.receive();
        }
    }
}
