package dev.simoom.coupler.monitor;

import dev.simoom.proto.v1.RunState;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.watch.RunView.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The control commands that a run has received, and the callers that wait for them to take effect. */
public final class Steering {
    private record Waiter(Order order, CompletableFuture<RunStatus> answer) {}

    private final List<Waiter> waiters = new ArrayList<>();
    private volatile boolean paused;
    private volatile boolean stopping;
    private volatile boolean checkpointing;
    private volatile boolean awaited;

    Steering() {}

    public boolean isPaused() {
        return paused;
    }

    public boolean isStopping() {
        return stopping;
    }

    public boolean wantsCheckpoint() {
        return checkpointing;
    }

    /** Whether someone waits for the run's next status. */
    public boolean isAwaited() {
        return awaited;
    }

    synchronized CompletableFuture<RunStatus> take(Order order, Supplier<RunStatus> current) {
        RunStatus status = current.get();
        CompletableFuture<RunStatus> answer = new CompletableFuture<>();
        if (isOver(status)) {
            refuse(answer, "the run has already ended");
        } else if (order == Order.CHECKPOINT && status.getState() == RunState.RUN_STATE_WAITING) {
            refuse(answer, "the run is waiting for participants, and has nothing new to save");
        } else {
            paused = order == Order.PAUSE || (paused && order != Order.RESUME);
            stopping |= order == Order.STOP;
            waiters.add(new Waiter(order, answer));
            settle(status, false);
        }
        return answer;
    }

    /**
     * Completes the commands that have taken effect in this status.
     *
     * @param fresh whether the status is current, and not from an earlier step
     */
    synchronized void settle(RunStatus status, boolean fresh) {
        waiters.removeIf(waiter -> {
            if (hasTakenEffect(waiter.order, status, fresh)) {
                waiter.answer.complete(status);
            } else if (isOver(status)) {
                refuse(waiter.answer, status.getError().isEmpty() ? "the run ended first" : status.getError());
            }
            return waiter.answer.isDone();
        });
        checkpointing = waiters.stream().anyMatch(waiter -> waiter.order == Order.CHECKPOINT);
        awaited = !waiters.isEmpty();
    }

    private boolean hasTakenEffect(Order order, RunStatus status, boolean fresh) {
        RunState state = status.getState();
        return switch (order) {
            // If the run is no longer paused, a later resume has cancelled this command.
            case PAUSE ->
                !paused || state == RunState.RUN_STATE_WAITING || (fresh && state == RunState.RUN_STATE_PAUSED);
            case RESUME -> paused || state != RunState.RUN_STATE_PAUSED;
            case CHECKPOINT -> fresh && status.hasCheckpointStep() && status.getCheckpointStep() == status.getStep();
            case STOP -> state == RunState.RUN_STATE_STOPPED || state == RunState.RUN_STATE_COMPLETED;
        };
    }

    private static boolean isOver(RunStatus status) {
        return status.getState().getNumber() >= RunState.RUN_STATE_COMPLETED_VALUE;
    }

    private static void refuse(CompletableFuture<RunStatus> answer, String why) {
        answer.completeExceptionally(new IllegalStateException(why));
    }
}
