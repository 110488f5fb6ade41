package dev.simoom.cli;

import dev.simoom.core.input.TextFiles;
import dev.simoom.coupler.run.Coupler;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A run's participants as child processes. One that dies is started again, a few times. They end by themselves if this
 * process is killed, since their standard input closes.
 */
final class ParticipantProcesses implements LocalParticipants {

    private static final int RESTARTS_EACH = 3;
    /** Lets a run that is ending close its participants before a restart. */
    private static final Duration RESTART_DELAY = Duration.ofMillis(300);

    private static final Duration EXIT_PATIENCE = Duration.ofSeconds(3);

    private final Coupler coupler;
    private final List<String> common = new ArrayList<>();
    private final List<Process> children = new ArrayList<>();
    /** By command, the processes that have not been given up. */
    private final Map<String, Integer> left = new HashMap<>();

    private boolean closed;

    ParticipantProcesses(Coupler coupler, String address, List<String> securityFlags, Size size) {
        this.coupler = coupler;
        left.putAll(Map.of("dem-worker", size.demWorkers(), "thermal-worker", size.thermalWorkers(), "fluid", 1));
        // Ctrl-C reaches the children too. They must stay for the checkpoint, however long it takes.
        common.addAll(List.of("--coupler", address, "--signal-grace", "1e8", "--child"));
        common.addAll(securityFlags);
        for (int worker = 0; worker < size.demWorkers(); worker++) {
            start(List.of("dem-worker", "--threads", Integer.toString(size.threadsEach())), RESTARTS_EACH);
        }
        for (int worker = 0; worker < size.thermalWorkers(); worker++) {
            start(List.of("thermal-worker", "--threads", Integer.toString(size.thermalThreads())), RESTARTS_EACH);
        }
        if (size.fluid()) {
            start(List.of("fluid", "--threads", Integer.toString(size.fluidThreads())), RESTARTS_EACH);
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        long deadline = System.nanoTime() + EXIT_PATIENCE.toNanos();
        try {
            for (Process child : children) {
                if (!child.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    child.destroyForcibly().waitFor(EXIT_PATIENCE.toSeconds(), TimeUnit.SECONDS);
                }
            }
        } catch (InterruptedException e) {
            children.forEach(Process::destroyForcibly);
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback throws nothing.
    private synchronized void start(List<String> role, int restarts) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag ->
                        !flag.matches("-(agentlib|javaagent|XX:ArchiveClassesAtExit|XX:StartFlightRecording).*"))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(role);
        command.addAll(common);
        try {
            Process child = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            children.add(child);
            child.onExit()
                    .thenRunAsync(
                            () -> ended(child, role, restarts),
                            CompletableFuture.delayedExecutor(RESTART_DELAY.toMillis(), TimeUnit.MILLISECONDS));
        } catch (IOException e) {
            coupler.abandon("cannot start a process for " + role.get(0) + ": " + TextFiles.reason(e));
        }
    }

    private synchronized void ended(Process child, List<String> role, int restarts) {
        if (closed || child.exitValue() == 0) {
            return;
        }
        String event = "process " + child.pid() + " (" + role.get(0) + ") ended with code " + child.exitValue();
        if (restarts > 0) {
            coupler.warn(event + "; starting another");
            start(role, restarts - 1);
        } else if (left.merge(role.get(0), -1, Integer::sum) == 0) {
            coupler.abandon(event + ", as did the " + RESTARTS_EACH + " before it");
        }
    }
}
