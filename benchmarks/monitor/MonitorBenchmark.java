import dev.simoom.client.CouplingException;
import dev.simoom.client.RunMonitor;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Runs a steady granular gas on one thread, and times it without subscribers and with 50. Each has its own connection,
 * and reads both streams as fast as it can. The order is without, with, with, without, so that a drift in speed
 * cancels.
 */
public class MonitorBenchmark {
    static final int SUBSCRIBERS = 50;
    static final int SIDE = 27;
    static final int ROUNDS = 3;
    static final long TURN_MILLIS = 4000;
    static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [37.8 mm, 37.8 mm, 37.8 mm], periodic: [x, y, z]}
            gravity: [0, 0, 0]
            time: {end: 100, coupling_step: 1e-4, dem_step: 4e-6}
            materials: {bead: {density: 3550, youngs_modulus: 29 MPa, poisson_ratio: 0.28}}
            contacts:
              - {between: [bead, bead], damping: {model: restitution, coefficient: 1}, tangential: {model: mindlin, friction: 0}}
            particles: [{name: gas, material: bead, file: gas.csv}]
            fluid: {cells: [12, 12, 12], density: 1.2, viscosity: 1.8e-5}
            """;

    static final AtomicLong snapshots = new AtomicLong();
    static final AtomicLong statistics = new AtomicLong();

    record Cost(double work, double wall, double cpu) {
        Cost plus(Cost other, int sign) {
            return new Cost(work + sign * other.work, wall + sign * other.wall, cpu + sign * other.cpu);
        }
    }

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("simoom-monitor");
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        Path log = folder.resolve("log");
        Process run = new ProcessBuilder(
                        args[0], "run", write(folder), "--out", folder + "/out", "--threads", "1", "--listen", address)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        double cost;
        try {
            while (!Files.readString(log).contains("has joined")) {
                if (!run.isAlive()) {
                    throw new IllegalStateException(Files.readString(log));
                }
                Thread.sleep(100);
            }
            cost = measure(run, address);
        } finally {
            run.destroyForcibly().waitFor();
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        System.exit(cost <= 0.05 ? 0 : 1);
    }

    static double measure(Process run, String address) throws InterruptedException {
        Cost[] sums = {new Cost(0, 0, 0), new Cost(0, 0, 0)};
        try (RunMonitor clock = RunMonitor.connect(address)) {
            // The first round warms both JVMs.
            for (int round = -1; round < ROUNDS; round++) {
                for (int watched : round < 0 ? new int[] {1, 0} : new int[] {0, 1, 0}) {
                    List<RunMonitor> subscribers = subscribe(address, watched * SUBSCRIBERS);
                    Thread.sleep(300);
                    Cost start = read(run, clock);
                    Thread.sleep(round < 0 ? (1 + 2 * watched) * TURN_MILLIS : (1 + watched) * TURN_MILLIS);
                    Cost spent = read(run, clock).plus(start, -1);
                    subscribers.forEach(RunMonitor::close);
                    if (round < 0) {
                        snapshots.set(0);
                        statistics.set(0);
                    } else {
                        sums[watched] = sums[watched].plus(spent, 1);
                    }
                }
            }
        }
        for (int watched = 0; watched < 2; watched++) {
            Cost sum = sums[watched];
            System.out.printf(
                    Locale.ROOT,
                    "%2d subscribers: %.2f M particle-steps/s, %.1f ns of CPU each%n",
                    watched * SUBSCRIBERS,
                    1e-6 * sum.work / sum.wall,
                    1e9 * sum.cpu / sum.work);
        }
        double wall = sums[1].wall / sums[1].work / (sums[0].wall / sums[0].work) - 1;
        double cpu = sums[1].cpu / sums[1].work / (sums[0].cpu / sums[0].work) - 1;
        System.out.printf(
                Locale.ROOT,
                "They cost %.1f%% in wall time and %.1f%% in CPU time, and read %d snapshots and %d steps.%n",
                100 * wall,
                100 * cpu,
                snapshots.get(),
                statistics.get());
        if (snapshots.get() < SUBSCRIBERS || statistics.get() < SUBSCRIBERS) {
            throw new IllegalStateException("the subscribers were not served");
        }
        return wall;
    }

    /** The totals at the end of the next step. The phases' times add up to the run's wall time until then. */
    static Cost read(Process run, RunMonitor clock) throws InterruptedException {
        long step = clock.status().getStep();
        RunStatus status;
        while ((status = clock.status()).getStep() == step) {
            Thread.sleep(10);
        }
        return new Cost(
                status.getParticleSteps(),
                status.getSecondsByPhaseMap().values().stream().reduce(0.0, Double::sum),
                1e-9 * run.info().totalCpuDuration().orElseThrow().toNanos());
    }

    static List<RunMonitor> subscribe(String address, int count) {
        List<RunMonitor> subscribers = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            RunMonitor subscriber = RunMonitor.connect(address);
            drain(subscriber.steps(), statistics);
            drain(
                    subscriber.snapshots(
                            WatchSnapshotsRequest.newBuilder().setSliceAxis("y").build()),
                    snapshots);
            subscribers.add(subscriber);
        }
        return subscribers;
    }

    static void drain(Iterator<?> stream, AtomicLong count) {
        new Thread(() -> {
                    try {
                        stream.forEachRemaining(message -> count.incrementAndGet());
                    } catch (CouplingException closed) {
                        // The turn is over.
                    }
                })
                .start();
    }

    static String write(Path folder) throws IOException {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("x,y,z,vx,vy,vz,diameter\n");
        for (int n = 0; n < SIDE * SIDE * SIDE; n++) {
            for (int place : new int[] {n % SIDE, n / SIDE % SIDE, n / SIDE / SIDE}) {
                csv.append(1.4e-3 * (place + 0.5)).append(',');
            }
            for (int axis = 0; axis < 3; axis++) {
                csv.append(0.3 * random.nextGaussian()).append(',');
            }
            csv.append("1e-3\n");
        }
        Files.writeString(folder.resolve("gas.csv"), csv);
        return Files.writeString(folder.resolve("case.yaml"), CASE).toString();
    }
}
