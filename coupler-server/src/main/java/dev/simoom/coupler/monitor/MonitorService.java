package dev.simoom.coupler.monitor;

import com.google.protobuf.Message;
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
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The Monitor service. It works on the sender's thread, because the network threads also carry the run's own traffic.
 */
final class MonitorService extends MonitorGrpc.MonitorImplBase {
    private final LiveRun run;

    MonitorService(LiveRun run) {
        this.run = run;
    }

    @Override
    public void getStatus(StatusRequest request, StreamObserver<RunStatus> caller) {
        answer(caller, run::status);
    }

    @Override
    public void getScenery(SceneryRequest request, StreamObserver<Scenery> caller) {
        answer(caller, run::scenery);
    }

    @Override
    public void getHistory(HistoryRequest request, StreamObserver<RunHistory> caller) {
        answer(caller, run::history);
    }

    @Override
    public void watchSteps(WatchStepsRequest request, StreamObserver<StepStatistics> caller) {
        Call<StepStatistics, StepStatistics> call = new Call<>(run.steps, caller, Function.identity());
        run.sender.execute(() -> {
            StepStatistics latest = run.statistics();
            boolean begun = latest.getTotalsCount() > 0;
            if (call.subscribe(begun ? latest.getStep() : -1) && begun) {
                call.send(latest);
            }
        });
    }

    @Override
    public void watchSnapshots(WatchSnapshotsRequest request, StreamObserver<Snapshot> caller) {
        try {
            Sample.check(request);
        } catch (IllegalArgumentException e) {
            caller.onError(
                    Status.INVALID_ARGUMENT.withDescription(e.getMessage()).asException());
            return;
        }
        new SnapshotCall(run.samples, caller, request).subscribe(-1);
    }

    private <M> void answer(StreamObserver<M> caller, Supplier<M> message) {
        run.sender.execute(() -> {
            caller.onNext(message.get());
            caller.onCompleted();
        });
    }

    private static class Call<T, M extends Message> implements Subscriptions.Subscriber<T> {
        private final Subscriptions<T> subscriptions;
        private final ServerCallStreamObserver<M> caller;
        private final Function<T, M> message;

        Call(Subscriptions<T> subscriptions, StreamObserver<M> caller, Function<T, M> message) {
            this.subscriptions = subscriptions;
            this.caller = (ServerCallStreamObserver<M>) caller;
            this.message = message;
            this.caller.setOnCancelHandler(() -> subscriptions.unsubscribe(this));
        }

        boolean subscribe(long seenStep) {
            if (!subscriptions.subscribe(this, seenStep)) {
                caller.onError(Status.RESOURCE_EXHAUSTED
                        .withDescription("this stream already has " + Subscriptions.MAX_SUBSCRIBERS + " subscribers")
                        .asException());
                return false;
            } else if (caller.isCancelled()) {
                subscriptions.unsubscribe(this);
            }
            return true;
        }

        @Override
        public boolean isReady() {
            return caller.isReady();
        }

        @Override
        public int send(T state) {
            M next = message.apply(state);
            caller.onNext(next);
            return next.getSerializedSize();
        }

        @Override
        public void end() {
            caller.onCompleted();
        }
    }

    private static final class SnapshotCall extends Call<Sample, Snapshot> implements LiveRun.Viewer {
        private final WatchSnapshotsRequest request;

        SnapshotCall(
                Subscriptions<Sample> subscriptions, StreamObserver<Snapshot> caller, WatchSnapshotsRequest request) {
            super(subscriptions, caller, sample -> sample.cut(request));
            this.request = request;
        }

        @Override
        public WatchSnapshotsRequest request() {
            return request;
        }
    }
}
