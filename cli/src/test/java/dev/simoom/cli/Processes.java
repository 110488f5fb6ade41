package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The processes that a test starts in its folder. Closing kills those that are left. */
final class Processes implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 300;

    record Started(Process process, Path logFile) {
        String log() {
            try {
                return Files.readString(logFile);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final Path folder;
    private final List<Started> started = new ArrayList<>();

    Processes(Path folder) {
        this.folder = folder;
    }

    /** Starts simoom in a JVM of its own. The prefix, if any, must exec it. No word may hold a space. */
    Started simoom(String prefix, String arguments) throws IOException {
        List<String> command = words(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(words("-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xmx256m"));
        command.addAll(words("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(words(arguments));
        Path log = folder.resolve(started.size() + ".log");
        Files.writeString(log, "$ simoom " + arguments + "\n");
        started.add(new Started(
                builder(command)
                        .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                        .start(),
                log));
        return started.get(started.size() - 1);
    }

    /** Runs a short command, which must succeed. */
    void run(String command) throws IOException, InterruptedException {
        Process process = builder(words(command)).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s: %s", command, output).isZero();
    }

    void signal(String signal, Started target) throws IOException, InterruptedException {
        run("kill -" + signal + " " + target.process().pid());
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.call()) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("gave up waiting for " + what + "\n" + logs());
            }
            Thread.sleep(10);
        }
    }

    void expectExit(int code, Started... processes) throws Exception {
        for (Started one : processes) {
            await(
                    "the end of " + one.logFile().getFileName(),
                    () -> !one.process().isAlive());
            assertThat(one.process().exitValue())
                    .as(() -> one.logFile().getFileName() + "\n" + logs())
                    .isEqualTo(code);
        }
    }

    boolean anyAlive() {
        return started.stream().anyMatch(one -> one.process().isAlive());
    }

    String logs() {
        return started.stream().map(Started::log).collect(Collectors.joining("\n"));
    }

    @Override
    public void close() {
        started.forEach(one -> one.process().destroyForcibly().onExit().join());
    }

    private ProcessBuilder builder(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("SIMOOM_"));
        return builder;
    }

    private static List<String> words(String line) {
        return new ArrayList<>(line.isEmpty() ? List.of() : List.of(line.split(" ")));
    }
}
