package dev.simoom.proto.link;

import dev.simoom.proto.security.Token;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Where an HTTP server may listen under a run's {@link Security}, and whom it admits. */
public final class WebPort {
    /** What a caller may do. */
    public enum Access {
        NONE,
        LOOK,
        STEER
    }

    private final String host;
    private final InetSocketAddress socket;
    private final @Nullable Token token;
    private final @Nullable Token readToken;
    private final @Nullable Supplier<SSLEngine> engines;

    WebPort(
            String host,
            InetSocketAddress socket,
            @Nullable Token token,
            @Nullable Token readToken,
            @Nullable Supplier<SSLEngine> engines) {
        this.host = host;
        this.socket = socket;
        this.token = token;
        this.readToken = readToken;
        this.engines = engines;
    }

    /** As the user wrote it. */
    public String host() {
        return host;
    }

    public InetSocketAddress socket() {
        return socket;
    }

    public String scheme() {
        return engines == null ? "http" : "https";
    }

    /** For a new connection; absent without TLS. */
    public Optional<SSLEngine> newEngine() {
        return Optional.ofNullable(engines).map(Supplier::get);
    }

    public boolean needsToken() {
        return token != null;
    }

    /** @param authorization the request's header of that name */
    public Access access(@Nullable String authorization) {
        if (token == null || token.isIn(authorization)) {
            return Access.STEER;
        }
        return readToken != null && readToken.isIn(authorization) ? Access.LOOK : Access.NONE;
    }
}
