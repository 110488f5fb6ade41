package dev.simoom.client;

import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.v1.ControlGrpc;
import dev.simoom.proto.v1.ControlRequest;
import dev.simoom.proto.v1.HistoryRequest;
import dev.simoom.proto.v1.MonitorGrpc;
import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.v1.Scenery;
import dev.simoom.proto.v1.SceneryRequest;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.StatusRequest;
import dev.simoom.proto.v1.StepStatistics;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import dev.simoom.proto.v1.WatchStepsRequest;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Watches and steers a run. monitor.proto describes the messages. Every method throws {@link CouplingException} if the
 * coupler cannot be reached or refuses. Any thread may call them.
 *
 * <pre>{@code
 * try (RunMonitor run = RunMonitor.connect("127.0.0.1:7600")) {
 *     run.steps().forEachRemaining(step -> System.out.println(step.getTime()));
 * }
 * }</pre>
 */
public final class RunMonitor implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 20;
    private static final ControlRequest ORDER = ControlRequest.getDefaultInstance();

    private final Transport transport;
    private final String address;
    private final ManagedChannel channel;

    private RunMonitor(Transport transport, String address) {
        this.transport = transport;
        this.address = address;
        channel = transport.channel(address);
    }

    /** For a coupler on this machine. A token comes from SIMOOM_TOKEN. */
    public static RunMonitor connect(String address) {
        return connect(Transport.network(Security.builder().build()), address);
    }

    public static RunMonitor connect(Transport transport, String address) {
        return new RunMonitor(transport, address);
    }

    public RunStatus status() {
        return call(() -> prompt().getStatus(StatusRequest.getDefaultInstance()));
    }

    public Scenery scenery() {
        return call(() -> prompt().getScenery(SceneryRequest.getDefaultInstance()));
    }

    public RunHistory history() {
        return call(() -> prompt().getHistory(HistoryRequest.getDefaultInstance()));
    }

    /** Steps until the run ends. Some are skipped if the caller reads too slowly. */
    public Iterator<StepStatistics> steps() {
        return explained(MonitorGrpc.newBlockingStub(channel).watchSteps(WatchStepsRequest.getDefaultInstance()));
    }

    /** Snapshots until the run ends. Some are skipped if the caller reads too slowly. */
    public Iterator<Snapshot> snapshots(WatchSnapshotsRequest request) {
        return explained(MonitorGrpc.newBlockingStub(channel).watchSnapshots(request));
    }

    /** Like the other commands, it returns once the run has acted, however long the current coupling step takes. */
    public RunStatus pause() {
        return call(() -> control().pause(ORDER));
    }

    public RunStatus resume() {
        return call(() -> control().resume(ORDER));
    }

    public RunStatus checkpoint() {
        return call(() -> control().checkpoint(ORDER));
    }

    /** Makes the run write a checkpoint and end. */
    public RunStatus stop() {
        return call(() -> control().stop(ORDER));
    }

    /** Also closes its streams. */
    @Override
    public void close() {
        channel.shutdownNow();
    }

    private MonitorGrpc.MonitorBlockingStub prompt() {
        return MonitorGrpc.newBlockingStub(channel).withDeadlineAfter(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }

    /** A command has no deadline, so a call with a deadline first checks that the coupler answers. */
    private ControlGrpc.ControlBlockingStub control() {
        status();
        return ControlGrpc.newBlockingStub(channel);
    }

    private <T> Iterator<T> explained(Iterator<T> stream) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return call(stream::hasNext);
            }

            @Override
            public T next() {
                return call(stream::next);
            }
        };
    }

    private <T> T call(Supplier<T> call) {
        try {
            return call.get();
        } catch (StatusRuntimeException e) {
            Status status = e.getStatus();
            throw new CouplingException(
                    switch (status.getCode()) {
                        case UNAVAILABLE ->
                            "cannot reach the coupler at " + address + ": " + transport.explain(status)
                                    + " A run takes calls only with --listen, and only until it ends.";
                        case DEADLINE_EXCEEDED ->
                            "the coupler at " + address + " did not answer within " + PATIENCE_SECONDS + " s.";
                        default -> "the coupler at " + address + " refused: " + transport.explain(status);
                    });
        }
    }
}
