package dev.simoom.cli;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.simoom.client.RunMonitor;
import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.v1.RunState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A coupler in this JVM with its dashboard. Its run starts when the test adds the participants. */
final class Served implements AutoCloseable {
    final String address = freeAddress();
    final int page = freePort();
    final RunMonitor monitor;

    private final Path caseFile;
    private final Path folder;
    private final Object[] security;
    private final ExecutorService pool = Executors.newCachedThreadPool();
    private final Future<Outcome> coupler;

    /** @param token null for a run without one */
    Served(Path caseFile, Path folder, Path token, Object... flags) throws Exception {
        this.caseFile = caseFile;
        this.folder = folder;
        security = token == null ? new Object[0] : new Object[] {"--token-file", token};
        coupler = start(flags, "serve", caseFile, "--out", folder, "--listen", address, "--dashboard", page);
        await(() -> Files.exists(folder.resolve("summary.json")) || coupler.isDone());
        monitor = RunMonitor.connect(
                Transport.network(Security.builder().tokenFile(token).build()), address);
    }

    static String freeAddress() {
        return "127.0.0.1:" + freePort();
    }

    static int freePort() {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(20);
        }
    }

    /** Waits until a run's history has so many lines. It polls fast, since a test's run is short. */
    static void awaitRows(Path folder, int rows, BooleanSupplier giveUp) throws InterruptedException {
        Path history = folder.resolve("history.csv");
        while (!giveUp.getAsBoolean()
                && (!Files.exists(history) || CaseRun.text(history).lines().count() < rows)) {
            Thread.sleep(2);
        }
    }

    /** Sends a request as it is written, and returns the whole response. */
    static String http(int port, String line, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String host = Stream.of(headers).anyMatch(header -> header.startsWith("Host:"))
                    ? ""
                    : "Host: 127.0.0.1:" + port + "\r\n";
            String request = line + " HTTP/1.1\r\n" + host
                    + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining())
                    + "Connection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Starts a participant. Cancelling it makes it leave the run. */
    @CanIgnoreReturnValue
    Future<Outcome> join(String role, Object... flags) {
        return start(flags, role, "--coupler", address);
    }

    void awaitRows(int rows) throws InterruptedException {
        awaitRows(folder, rows, coupler::isDone);
    }

    void awaitState(RunState state) throws Exception {
        await(() -> monitor.status().getState() == state);
    }

    CaseRun finish() throws Exception {
        return new CaseRun(caseFile, folder, coupler.get()).succeeded();
    }

    @Override
    public void close() {
        monitor.close();
        pool.shutdownNow();
    }

    private Future<Outcome> start(Object[] flags, Object... words) {
        return pool.submit(() ->
                Outcome.of(Stream.of(words, flags, security).flatMap(Stream::of).toArray()));
    }
}
