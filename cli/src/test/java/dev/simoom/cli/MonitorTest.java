package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.simoom.client.RunMonitor;
import dev.simoom.coupler.monitor.RecordedRun;
import dev.simoom.proto.v1.ProbeReading;
import dev.simoom.proto.v1.RunState;
import dev.simoom.proto.v1.SliceField;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.StepStatistics;
import dev.simoom.proto.v1.WallPicture;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
@Tag("system")
class MonitorTest {
    private static final WatchSnapshotsRequest ALL =
            WatchSnapshotsRequest.newBuilder().setSliceAxis("y").build();

    @TempDir
    Path scratch;

    private Path caseFile() {
        return HeatCase.moving(scratch, "", "fluid: {cells: [4, 1, 4], temperature: 300, " + HeatCase.AIR + "}\n");
    }

    private static void joinAll(Served run) {
        run.join("fluid");
        run.join("thermal-worker");
        run.join("dem-worker", "--threads", 1);
    }

    private static <T> T last(Iterator<T> stream) {
        T last = stream.next();
        while (stream.hasNext()) {
            last = stream.next();
        }
        return last;
    }

    private static ByteBuffer bytes(ByteString array) {
        return array.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void assertShows(Snapshot snapshot, List<Map<String, Double>> particles) {
        Map<Long, Map<String, Double>> byId =
                particles.stream().collect(Collectors.toMap(row -> row.get("id").longValue(), row -> row));
        assertThat(snapshot.getCount()).isEqualTo(particles.size());
        FloatBuffer positions = bytes(snapshot.getPositions()).asFloatBuffer();
        FloatBuffer velocities = bytes(snapshot.getVelocities()).asFloatBuffer();
        FloatBuffer temperatures = bytes(snapshot.getTemperatures()).asFloatBuffer();
        for (int i = 0; i < snapshot.getCount(); i++) {
            Map<String, Double> row = byId.get(bytes(snapshot.getIds()).getLong(8 * i));
            assertThat(positions.get(3 * i + 2)).isEqualTo(row.get("z").floatValue());
            assertThat(velocities.get(3 * i)).isEqualTo(row.get("vx").floatValue());
            assertThat(temperatures.get(i)).isEqualTo(row.get("temperature").floatValue());
        }
    }

    @Test
    void monitoringDoesNotChangeTheResults() throws Exception {
        Path caseFile = caseFile();
        try (Served run = new Served(caseFile, scratch.resolve("run"), null, "--dem-workers", 2)) {
            assertThat(run.monitor.pause().getState()).isEqualTo(RunState.RUN_STATE_WAITING);
            assertThatThrownBy(run.monitor::checkpoint).hasMessageContaining("waiting for participants");
            joinAll(run);
            run.join("dem-worker", "--threads", 1);
            Iterator<Snapshot> snapshots = run.monitor.snapshots(ALL);
            Iterator<StepStatistics> steps = run.monitor.steps();
            Snapshot first = snapshots.next();
            assertThat(first.getStep()).isZero();
            assertThat(IntStream.range(0, first.getCount())
                            .map(i -> bytes(first.getOwners()).getInt(4 * i)))
                    .containsOnly(0, 1);
            assertThat(first.getSlice().getFieldsList())
                    .extracting(SliceField::getName)
                    .contains("velocity", "temperature");
            Snapshot thin = run.monitor
                    .snapshots(ALL.toBuilder().setMaxParticles(50).build())
                    .next();
            assertThat(thin.getCount()).isBetween(30, 50).isLessThan(first.getCount());
            assertThat(run.monitor.scenery().getWallsList())
                    .extracting(WallPicture::getName)
                    .containsExactly("hot", "heater");
            assertThatThrownBy(() -> run.monitor
                            .snapshots(ALL.toBuilder().setSliceAxis("w").build())
                            .next())
                    .hasMessageContaining("slice_axis must be x, y or z");

            run.monitor.resume();
            Snapshot end = last(snapshots);
            StepStatistics statistics = last(steps);
            CaseRun watched = run.finish();

            CaseRun alone = CaseRun.of(scratch, caseFile, "--threads", 1);
            assertThat(watched.digest()).isEqualTo(alone.digest());
            assertThat(alone.number("seconds_by_phase.monitoring")).isZero();
            assertShows(end, alone.particles());
            assertThat(statistics.getStep()).isEqualTo(20);
            assertThat(statistics.getTotalsList())
                    .extracting(total -> total.getName() + " " + total.getValue() + " " + total.getUnit())
                    .contains(
                            "kinetic_energy "
                                    + alone.table("history.csv").get(20).get("kinetic_energy") + " J",
                            "hot_heat " + alone.table("history.csv").get(20).get("hot_heat") + " J",
                            "heat_error " + alone.number("heat_balance.relative_error") + " ");

            RecordedRun stored = new RecordedRun(watched.folder());
            assertThat(stored.status().getWarningsList()).isNotEmpty().isEqualTo(alone.summary("warnings"));
            assertThat(stored.status().getState()).isEqualTo(RunState.RUN_STATE_COMPLETED);
            assertThat(stored.frameTimes()).containsExactly(0.0, 0.01);
            assertShows(stored.frame(1, ALL), alone.particles());
            assertThat(stored.frame(1, ALL).getSlice()).isEqualTo(end.getSlice());
            for (ProbeReading profile : stored.statistics().getProbesList()) {
                assertThat(statistics.getProbesList())
                        .extracting(probe -> probe.toBuilder().clearPositions().build())
                        .contains(profile.toBuilder().clearPositions().build());
            }
            assertThat(stored.statistics().getProbesList())
                    .extracting(ProbeReading::getUnit)
                    .containsExactly("W", "K");
            assertThat(stored.history().getProbes(0).getUnit()).isEqualTo("K");
        }
    }

    @Test
    void aStalledSubscriberMissesSnapshotsAndHoldsUpNobody() throws Exception {
        Path caseFile = CaseRun.write(scratch, """
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                time: {end: 1e8, coupling_step: 1}
                materials: {sand: {density: 2500, youngs_modulus: 1e6, poisson_ratio: 0.3}}
                particles:
                  - {name: dust, material: sand, diameter: 0.01, fixed: true, fill: {box: {min: [0, 0, 0], max: [1, 1, 1]}, count: 3000}}
                """, "");
        try (Served run = new Served(caseFile, scratch.resolve("run"), null);
                RunMonitor other = RunMonitor.connect(run.address)) {
            Iterator<Snapshot> stalled = other.snapshots(ALL);
            Iterator<Snapshot> quick = run.monitor.snapshots(ALL);
            run.join("dem-worker", "--threads", 1);
            IntStream.range(0, 8).forEach(n -> quick.next());
            long step = run.monitor.pause().getStep();
            int stale = 0;
            while (stalled.next().getStep() < step) {
                stale++;
            }
            // One was requested by the client, one fits in the flow-control windows, and one is waiting to be sent.
            assertThat(stale).isBetween(1, 3);
            run.monitor.stop();
            run.finish();
        }
    }

    @Test
    void aPausedRunOutlivesAWorkerAndObeysTheCommands() throws Exception {
        Path caseFile = HeatCase.moving(scratch, "", "");
        Path folder = scratch.resolve("run");
        CaseRun.attempt(caseFile, folder, "--set", "time.end=3e-3").succeeded();
        Files.delete(folder.resolve("summary.json"));
        try (Served run = new Served(caseFile, folder, null, "--resume", "--set", "time.end=100")) {
            Function<String, Outcome> command = name -> Outcome.of(name, "--coupler", run.address);
            assertThat(command.apply("pause").out()).contains("run: waiting");
            run.join("thermal-worker");
            Future<Outcome> worker = run.join("dem-worker", "--threads", 1);
            run.awaitState(RunState.RUN_STATE_PAUSED);
            worker.cancel(true);
            run.awaitState(RunState.RUN_STATE_WAITING);
            run.join("dem-worker", "--threads", 1);
            run.awaitState(RunState.RUN_STATE_PAUSED);
            assertThat(command.apply("status").out())
                    .contains("paused at step 6 of 200000", "recoveries: 1", "warning: lost DEM worker");

            assertThat(command.apply("resume").out()).contains("running");
            Served.await(() -> run.monitor.status().getStep() > 6);
            long step = run.monitor.pause().getStep();
            assertThat(command.apply("checkpoint").out())
                    .contains("paused at step " + step, "Checkpoint at step " + step);
            assertThat(Outcome.of("status", "--json", "--coupler", run.address).out())
                    .contains("\"step\":\"" + step + "\"");
            assertThat(run.monitor.history().getTotals(0).getTimesList())
                    .as("the plots reach back beyond the resume")
                    .startsWith(0.0, 5e-4)
                    .isSorted()
                    .endsWith(run.monitor.status().getTime());
            assertThat(command.apply("stop").out()).contains("stopped at step " + step);
            CaseRun stopped = run.finish();
            assertThat(stopped.summary("status")).isEqualTo("stopped");
            assertThat(stopped.number("seconds_by_phase.monitoring"))
                    .as("nobody asked for a snapshot")
                    .isZero();

            Outcome late = command.apply("status");
            assertThat(late.code()).isEqualTo(1);
            assertThat(late.err()).startsWith("error: cannot reach the coupler at " + run.address);
        }
    }

    @Test
    void theReadOnlyTokenCannotControlAndOtherSitesAreRefused() throws Exception {
        Path token = Files.writeString(scratch.resolve("token"), "0123456789abcdef-run");
        Path look = Files.writeString(scratch.resolve("look"), "0123456789abcdef-look");
        try (Served run = new Served(caseFile(), scratch.resolve("run"), token, "--read-token-file", look)) {
            assertThat(Outcome.of("status", "--coupler", run.address).err())
                    .contains("a token is needed", "--token-file");
            assertThat(Outcome.of("status", "--coupler", run.address, "--token-file", look)
                            .out())
                    .contains("waiting");
            for (String order : List.of("pause", "resume", "checkpoint", "stop")) {
                assertThat(Outcome.of(order, "--coupler", run.address, "--token-file", look)
                                .err())
                        .contains("the read-only token cannot");
            }

            String steers = "Authorization: Bearer " + Files.readString(token);
            String looks = "Authorization: Bearer " + Files.readString(look);
            String own = "Origin: http://127.0.0.1:" + run.page;
            BiConsumer<Integer, List<String>> expect = (code, request) -> {
                try {
                    String[] headers = request.stream().skip(1).toArray(String[]::new);
                    assertThat(Served.http(run.page, request.get(0), headers))
                            .as("%s", request)
                            .startsWith("HTTP/1.1 " + code);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            for (String file : List.of("", "main.js", "lib/three.core.min.js", "lib/uPlot.esm.js")) {
                expect.accept(200, List.of("GET /" + file));
            }
            for (String path : List.of("/metrics", "/api/run", "/api/scenery", "/api/history")) {
                expect.accept(401, List.of("GET " + path));
                expect.accept(401, List.of("GET " + path, looks + "x"));
                expect.accept(200, List.of("GET " + path, looks, "Host: localhost:9"));
                expect.accept(403, List.of("GET " + path, looks, "Host: other.example"));
                expect.accept(403, List.of("GET " + path, looks, "Sec-Fetch-Site: cross-site"));
            }
            expect.accept(404, List.of("GET /../Assets.class"));
            expect.accept(400, List.of("GET /api/snapshot?max_particles=many", looks));
            expect.accept(404, List.of("GET /api/stop", steers));
            expect.accept(403, List.of("POST /api/stop", looks, own));
            expect.accept(403, List.of("POST /api/stop", steers));
            expect.accept(403, List.of("POST /api/stop", steers, "Origin: null"));
            expect.accept(403, List.of("POST /api/stop", steers, "Origin: http://127.0.0.1:1"));
            expect.accept(
                    403, List.of("POST /api/stop", steers, "Origin: http://other.example", "Host: other.example"));
            assertThat(run.monitor.status().getState()).isEqualTo(RunState.RUN_STATE_WAITING);
            expect.accept(200, List.of("POST /api/stop", steers, own));
            assertThat(run.finish().summary("status")).isEqualTo("stopped");
        }
    }

    @Test
    void aBadDashboardFlagLeavesNoFolder() throws IOException {
        Path folder = scratch.resolve("run");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Map.of(
                            "0.0.0.0:0",
                            "is not a loopback address",
                            "70000",
                            "--dashboard must be a port",
                            String.valueOf(taken.getLocalPort()),
                            "Give --dashboard a free port")
                    .forEach((flag, complaint) -> {
                        Outcome outcome = CaseRun.attempt(caseFile(), folder, "--dashboard", flag)
                                .outcome();
                        assertThat(outcome.err()).contains(complaint);
                        assertThat(outcome.code()).isEqualTo(2);
                    });
        }
        assertThat(folder).doesNotExist();
        assertThat(Outcome.of("view", scratch).err()).contains("holds no frames");
    }
}
