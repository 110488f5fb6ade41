package dev.simoom.dashboard;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.CONFLICT;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.NO_CONTENT;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.simoom.proto.link.WebPort;
import dev.simoom.proto.link.WebPort.Access;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import dev.simoom.proto.watch.RunView;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers requests, on one thread. The page polls when it is ready for more data, so nothing is queued for a slow
 * browser, and there is no session to restore after a lost connection.
 */
final class Routes implements AutoCloseable {
    private static final int SNAPSHOT_TIMEOUT_SECONDS = 20;

    private final RunView run;
    private final WebPort port;
    private final Executor thread;
    /** Tells a page that has reconnected whether this is still the same run. */
    private final String id = UUID.randomUUID().toString();

    private volatile @Nullable Metrics metrics;
    private volatile long askedAt = System.nanoTime() - TimeUnit.HOURS.toNanos(1);
    private @Nullable Snapshot lastSnapshot;
    private Reply lastReply = Reply.text(NO_CONTENT, "");

    Routes(RunView run, WebPort port, Executor thread) {
        this.run = run;
        this.port = port;
        this.thread = thread;
    }

    CompletableFuture<Reply> answer(HttpRequest request) {
        return completedFuture(request).thenComposeAsync(this::route, thread);
    }

    /** Whether a page has asked for the run's state within the last seconds. */
    boolean isWatched() {
        return System.nanoTime() - askedAt < TimeUnit.SECONDS.toNanos(3);
    }

    @Override
    public void close() {
        Optional.ofNullable(metrics).ifPresent(Metrics::close);
    }

    private CompletableFuture<Reply> route(HttpRequest request) {
        Optional<String> refusalReason = SameSite.refusalReason(request, port);
        if (refusalReason.isPresent()) {
            return completedFuture(Reply.text(FORBIDDEN, refusalReason.get()));
        }
        try {
            QueryStringDecoder uri = new QueryStringDecoder(request.uri());
            String path = uri.path();
            boolean get = request.method().equals(HttpMethod.GET);
            Access access = port.access(request.headers().get(HttpHeaderNames.AUTHORIZATION));
            if (!get && !request.method().equals(HttpMethod.POST)) {
                return completedFuture(Reply.text(METHOD_NOT_ALLOWED, "Only GET and POST are served."));
            } else if (!path.startsWith("/api/") && !path.equals("/metrics")) {
                return completedFuture(Assets.find(path).orElseGet(Routes::notFound));
            } else if (access == Access.NONE) {
                return completedFuture(Reply.text(UNAUTHORIZED, "This run needs its token, or the read-only one."));
            } else if (!get) {
                return steer(path, access);
            }
            return path.equals("/api/snapshot") ? snapshot(uri.parameters()) : completedFuture(look(path, access));
        } catch (IllegalArgumentException e) {
            return completedFuture(Reply.text(BAD_REQUEST, String.valueOf(e.getMessage())));
        }
    }

    private Reply look(String path, Access access) {
        return switch (path) {
            case "/api/run" -> {
                askedAt = System.nanoTime();
                yield Reply.json("{\"id\":\"%s\",\"may_steer\":%s,\"frame_times\":%s,\"status\":%s,\"statistics\":%s}"
                        .formatted(
                                id,
                                access == Access.STEER,
                                run instanceof RunView.Recorded recorded ? recorded.frameTimes() : List.of(),
                                Json.of(run.status()),
                                Json.of(run.statistics())));
            }
            case "/api/scenery" -> Reply.json(Json.of(run.scenery()));
            case "/api/history" -> Reply.json(Json.of(run.history()));
            case "/metrics" -> {
                Metrics ready = Objects.requireNonNullElseGet(metrics, Metrics::new);
                metrics = ready;
                yield ready.scrape(run.status(), run.statistics());
            }
            default -> notFound();
        };
    }

    private CompletableFuture<Reply> steer(String path, Access access) {
        Optional<RunView.Order> order = Stream.of(RunView.Order.values())
                .filter(known -> path.equals("/api/" + known.name().toLowerCase(Locale.ROOT)))
                .findFirst();
        if (order.isEmpty() || !(run instanceof RunView.Live live)) {
            return completedFuture(notFound());
        } else if (access != Access.STEER) {
            return completedFuture(Reply.text(FORBIDDEN, "The read-only token cannot steer a run."));
        }
        return live.order(order.get())
                .handleAsync(
                        (status, refusal) -> refusal == null
                                ? Reply.json(Json.of(status))
                                : Reply.text(CONFLICT, String.valueOf(refusal.getMessage())),
                        thread);
    }

    private CompletableFuture<Reply> snapshot(Map<String, List<String>> query) {
        Function<String, Optional<String>> value =
                key -> query.getOrDefault(key, List.of()).stream().findFirst();
        WatchSnapshotsRequest.Builder request = WatchSnapshotsRequest.newBuilder();
        value.apply("max_particles").map(Integer::parseInt).ifPresent(request::setMaxParticles);
        value.apply("slice_axis").ifPresent(request::setSliceAxis);
        value.apply("slice_position").map(Double::parseDouble).ifPresent(request::setSlicePosition);
        value.apply("slice_by_cells").map(Boolean::parseBoolean).ifPresent(request::setSliceByCells);
        value.apply("wall_temperatures").map(Boolean::parseBoolean).ifPresent(request::setWallTemperatures);
        if (run instanceof RunView.Recorded recorded) {
            int frame = value.apply("frame").map(Integer::parseInt).orElse(0);
            return completedFuture(encoded(recorded.frame(frame, request.build())));
        }
        return ((RunView.Live) run)
                .snapshotAfter(value.apply("after").map(Long::parseLong).orElse(-1L), request.build())
                .orTimeout(SNAPSHOT_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .handleAsync((snapshot, none) -> none == null ? encoded(snapshot) : Reply.text(NO_CONTENT, ""), thread);
    }

    /** Identical requests get the same snapshot object, so it is encoded only once. */
    @SuppressWarnings("ReferenceEquality")
    private Reply encoded(Snapshot snapshot) {
        if (snapshot != lastSnapshot) {
            lastReply = Reply.json(Json.of(snapshot.toBuilder().clearIds()));
            lastSnapshot = snapshot;
        }
        return lastReply;
    }

    private static Reply notFound() {
        return Reply.text(NOT_FOUND, "Nothing is here. The page is at /, and the metrics at /metrics.");
    }
}
