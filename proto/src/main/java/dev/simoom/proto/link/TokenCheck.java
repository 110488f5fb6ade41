package dev.simoom.proto.link;

import dev.simoom.proto.security.Token;
import dev.simoom.proto.v1.MonitorGrpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Refuses a call without the right token, before any of its messages is read. */
final class TokenCheck implements ServerInterceptor {
    /** The services that the read-only token may call. A new service is refused until it is listed here. */
    private static final Set<String> READ_ONLY =
            Set.of(HealthGrpc.SERVICE_NAME, ServerReflectionGrpc.SERVICE_NAME, MonitorGrpc.SERVICE_NAME);

    private final Token token;
    private final @Nullable Token readToken;
    private final AtomicBoolean warned = new AtomicBoolean();

    TokenCheck(Token token, @Nullable Token readToken) {
        this.token = token;
        this.readToken = readToken;
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        Status verdict = judge(String.valueOf(call.getMethodDescriptor().getServiceName()), headers);
        if (verdict.isOk()) {
            return next.startCall(call, headers);
        }
        // Log at most one line a minute, so that an unauthorised client cannot fill the log.
        if (warned.compareAndSet(false, true)) {
            LoggerFactory.getLogger(TokenCheck.class)
                    .warn("Refused {}: {}", AcceptedCall.callerOf(call), verdict.getDescription());
            Timers.after(Duration.ofMinutes(1), () -> warned.set(false));
        }
        call.close(verdict, new Metadata());
        return new ServerCall.Listener<>() {};
    }

    private Status judge(String service, Metadata headers) {
        if (token.isIn(headers)) {
            return Status.OK;
        }
        if (readToken != null && readToken.isIn(headers)) {
            return READ_ONLY.contains(service)
                    ? Status.OK
                    : Status.PERMISSION_DENIED.withDescription(
                            "the read-only token cannot take part in a run, or steer it");
        }
        return Status.UNAUTHENTICATED.withDescription(
                Token.isOffered(headers) ? "the token is wrong" : "a token is needed");
    }
}
