package dev.simoom.cli;

import dev.simoom.core.log.RunLog;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.MemoryLimit;
import dev.simoom.coupler.run.Coupler;
import dev.simoom.coupler.run.RunEnd;
import dev.simoom.coupler.run.RunOptions;
import dev.simoom.proto.link.Listener;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Service;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code serve} share: their flags, and running the coupler in this process. */
final class CouplerHost {
    private static final Logger LOG = RunLog.logger(CouplerHost.class);
    private static final int MAX_WORKERS = 4096;

    /** Starts the local participants once the coupler listens. */
    interface Launch {
        LocalParticipants start(Coupler coupler, String address);
    }

    @Mixin
    private CaseOptions input = new CaseOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for results. Default: runs/<case name>.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace the results of an earlier run in that folder.")
    private boolean force;

    @Option(names = "--resume", description = "Continue from the folder's last checkpoint, or start if it has none.")
    private boolean resume;

    @Option(
            names = "--dem-workers",
            paramLabel = "N",
            description = "How many DEM workers share the particles. Default: 1.")
    private int demWorkers = 1;

    @Option(
            names = "--thermal-workers",
            paramLabel = "N",
            description = "How many thermal workers share the heat transfer, if the case has any. Default: 1.")
    private int thermalWorkers = 1;

    @Option(
            names = "--worker-timeout",
            paramLabel = "SECONDS",
            description = "Silence after which a participant counts as lost. Default: 20.")
    private double workerTimeout = 20;

    @Option(
            names = "--join-timeout",
            paramLabel = "SECONDS",
            description = "How long to wait for participants to join. Default: 600.")
    private double joinTimeout = 600;

    @Option(
            names = "--dashboard",
            paramLabel = "[HOST:]PORT",
            description = "Serve the dashboard and /metrics. The host defaults to 127.0.0.1; port 0 picks a free one.")
    private @Nullable String dashboard;

    int demWorkers() {
        return Ranges.count("--dem-workers", demWorkers, MAX_WORKERS);
    }

    int thermalWorkers() {
        return Ranges.count("--thermal-workers", thermalWorkers, MAX_WORKERS);
    }

    CaseFile read() {
        return input.read();
    }

    /** The folder for results. */
    Path folder() {
        return out != null ? out : Path.of("runs", input.name());
    }

    boolean resumes() {
        return resume;
    }

    /** @param networked whether participants can be lost and replaced */
    void host(
            CommandLine line,
            CaseFile file,
            SecurityOptions security,
            Transport transport,
            String address,
            boolean networked,
            MemoryLimit memory,
            int threads,
            Launch launch) {
        Path folder = folder();
        RunOptions options = new RunOptions(
                folder,
                force,
                resume,
                demWorkers(),
                thermalWorkers(),
                networked ? Ranges.seconds("--worker-timeout", workerTimeout, 0.5) : Duration.ZERO,
                Ranges.seconds("--join-timeout", joinTimeout, 1),
                memory,
                threads);
        CompletableFuture<Coupler> opened = new CompletableFuture<>();
        // The ports come first, so that a mistake in one leaves the folder as it was.
        try (MonitorEndpoints endpoints = networked || dashboard != null
                        ? new MonitorEndpoints(file, folder, dashboard, security)
                        : null;
                Listener listener = transport.listen(
                        address,
                        Service.COUPLER,
                        link -> opened.join().admit(link),
                        endpoints != null ? endpoints.services() : List.of());
                Coupler coupler = Coupler.open(file, options);
                GracefulShutdown hold = new GracefulShutdown(() -> stop(coupler), Duration.ofDays(365))) {
            opened.complete(coupler);
            if (networked) {
                LOG.info("The coupler listens on {}", listener.address());
            }
            RunEnd outcome;
            try (LocalParticipants participants = launch.start(coupler, listener.address());
                    ProgressBar bar = new ProgressBar(line.getErr())) {
                if (endpoints != null) {
                    endpoints.attach(coupler);
                }
                outcome = coupler.run(bar::update);
            }
            outcome.headlines().forEach(line.getOut()::println);
            line.getOut().println("Results are in " + folder);
            line.getOut().flush();
        }
    }

    private static void stop(Coupler coupler) {
        LOG.info("Stopping after this coupling step, with a checkpoint");
        coupler.stop();
    }
}
