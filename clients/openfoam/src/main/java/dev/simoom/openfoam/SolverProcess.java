package dev.simoom.openfoam;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** pimpleFoam, held after each of its time steps until it is released, and watched for death and for freezing. */
final class SolverProcess implements AutoCloseable {
    static final String NAME = "pimpleFoam";
    private static final int TICKS = 8;

    private sealed interface Event {}

    private record Stepping(String time) implements Event {}

    private record Written() implements Event {}

    private record Ended(String trouble) implements Event {}

    private record Usage(Duration cpu, int idleTicks) {}

    private final Process process;
    private final Path log;
    private final int ranks;
    private final Duration timeout;
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();

    SolverProcess(FoamTools tools, Path folder, int ranks, Duration timeout) throws IOException {
        this.log = folder.resolve("log." + NAME);
        this.ranks = ranks;
        this.timeout = timeout;
        process = tools.command(FoamTools.onRanks(NAME, ranks)).start();
        Thread reader = new Thread(this::follow, "simoom-openfoam-log");
        reader.setDaemon(true);
        reader.start();
    }

    /** The name of the time at which all ranks have written their fields, or none if the solver has ended well. */
    Optional<String> awaitStep() throws IOException, InterruptedException {
        Map<Long, Usage> usage = new HashMap<>();
        String time = "";
        for (int written = 0; written < ranks; ) {
            Event event = events.poll(timeout.toMillis() / TICKS, TimeUnit.MILLISECONDS);
            if (event == null) {
                checkProgress(usage);
            } else if (event instanceof Written) {
                written++;
            } else if (event instanceof Stepping next) {
                if (!time.isEmpty()) {
                    throw new SolverException(
                            NAME + " is running uncoupled, because it did not load systemCall. That needs"
                                    + " an ordinary user, and allowSystemOperations 1 in OpenFOAM's etc/controlDict. See "
                                    + log);
                }
                time = next.time();
            } else if (event instanceof Ended end) {
                if (!end.trouble().isEmpty()) {
                    throw new SolverException(end.trouble());
                }
                if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS) || process.exitValue() != 0) {
                    String code = process.isAlive() ? "" : " with exit code " + process.exitValue();
                    throw new SolverException(NAME + " died" + code + ". " + FoamTools.reasonIn(log));
                }
                return Optional.empty();
            }
        }
        return Optional.of(time);
    }

    void release() {
        try {
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
        } catch (IOException e) {
            // The solver is gone, and the next wait says how.
        }
    }

    @Override
    public void close() {
        FoamTools.kill(process);
    }

    /** A step may take any time, so a freeze is told by a rank that uses no processor time. */
    private void checkProgress(Map<Long, Usage> usage) {
        List<ProcessHandle> solvers = process.descendants()
                .filter(member -> member.info().commandLine().orElse("").matches("(\\S*/)?" + NAME + "( .*)?"))
                .toList();
        for (ProcessHandle solver : solvers.isEmpty() ? List.of(process.toHandle()) : solvers) {
            Duration cpu = solver.info().totalCpuDuration().orElse(Duration.ZERO);
            Usage before = usage.get(solver.pid());
            int idle = before != null && before.cpu().equals(cpu) ? before.idleTicks() + 1 : 0;
            if (idle >= TICKS) {
                throw new SolverException(NAME + " is frozen: process " + solver.pid() + " has done no work for "
                        + timeout.toMillis() / 1000.0
                        + " s. If it only waits for a slow disk, raise --solver-timeout.");
            }
            usage.put(solver.pid(), new Usage(cpu, idle));
        }
    }

    private void follow() {
        String trouble = "";
        try (BufferedReader output = process.inputReader(ISO_8859_1);
                Writer copy = Files.newBufferedWriter(log, ISO_8859_1)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                // mpirun may put one rank's line in the middle of another's.
                if (line.endsWith(StockCase.WRITTEN)) {
                    copy.append(line, 0, line.length() - StockCase.WRITTEN.length())
                            .flush();
                    events.add(new Written());
                    continue;
                }
                copy.append(line).append('\n');
                if (!output.ready()) {
                    copy.flush();
                }
                if (line.matches("Time = \\S+")) {
                    events.add(new Stepping(line.substring("Time = ".length())));
                }
            }
        } catch (IOException e) {
            trouble = "cannot copy the output of " + NAME + " to " + log + ": " + e.getMessage();
        }
        events.add(new Ended(trouble));
    }
}
