package dev.simoom.proto.watch;

import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.v1.Scenery;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.StepStatistics;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A view of a run, for monitoring. It is thread-safe. A call may read files, so do not make it on a network thread. */
public interface RunView {
    RunStatus status();

    Scenery scenery();

    /** Of the latest step. */
    StepStatistics statistics();

    RunHistory history();

    /** The control commands. */
    enum Order {
        PAUSE,
        RESUME,
        CHECKPOINT,
        STOP
    }

    /** A run in progress. */
    interface Live extends RunView {
        /**
         * The next snapshot of any step but the one given. Cancelling the future withdraws the request.
         *
         * @throws IllegalArgumentException if the request is invalid
         */
        CompletableFuture<Snapshot> snapshotAfter(long step, WatchSnapshotsRequest request);

        /**
         * Completes once the command has taken effect, or with an {@link IllegalStateException} that says why it
         * cannot.
         */
        CompletableFuture<RunStatus> order(Order order);
    }

    /** A run's folder. */
    interface Recorded extends RunView {
        List<Double> frameTimes();

        /**
         * @param index into {@link #frameTimes}
         * @throws IllegalArgumentException if there is no such frame, it cannot be read, or the request is invalid
         */
        Snapshot frame(int index, WatchSnapshotsRequest request);
    }
}
