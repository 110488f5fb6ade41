package dev.simoom.proto.link;

import dev.simoom.proto.security.CredentialException;
import dev.simoom.proto.security.SecretFile;
import dev.simoom.proto.security.Tls;
import dev.simoom.proto.security.Token;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.ServerBuilder;
import io.grpc.ServerCredentials;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Who may connect, and how the traffic is protected. The same value is used for listening and for connecting. */
public final class Security {
    private final @Nullable Token token;
    private final @Nullable Token readToken;
    private final @Nullable Tls tls;
    private final boolean insecure;

    private Security(@Nullable Token token, @Nullable Token readToken, @Nullable Tls tls, boolean insecure) {
        this.token = token;
        this.readToken = readToken;
        this.tls = tls;
        this.insecure = insecure;
    }

    /** No token and no TLS, and therefore loopback only. */
    public static Security none() {
        return new Security(null, null, null, false);
    }

    /** Tokens come from SIMOOM_TOKEN and SIMOOM_READ_TOKEN unless files are named. */
    public static Builder builder() {
        return new Builder(System.getenv());
    }

    /** Each method stands for the flag of the same name. A null path leaves it out. */
    public static final class Builder {
        private final Map<String, String> environment;
        private @Nullable SecretFile tokenFile;
        private @Nullable SecretFile readTokenFile;
        private @Nullable SecretFile certificate;
        private @Nullable SecretFile key;
        private @Nullable SecretFile authorities;
        private boolean mutual;
        private boolean insecure;

        Builder(Map<String, String> environment) {
            this.environment = environment;
        }

        public Builder tokenFile(@Nullable Path path) {
            tokenFile = file("--token-file", path);
            return this;
        }

        public Builder readTokenFile(@Nullable Path path) {
            readTokenFile = file("--read-token-file", path);
            return this;
        }

        public Builder tlsCert(@Nullable Path path) {
            certificate = file("--tls-cert", path);
            return this;
        }

        public Builder tlsKey(@Nullable Path path) {
            key = file("--tls-key", path);
            return this;
        }

        public Builder tlsCa(@Nullable Path path) {
            authorities = file("--tls-ca", path);
            return this;
        }

        public Builder mutualTls(boolean on) {
            mutual = on;
            return this;
        }

        public Builder insecure(boolean on) {
            insecure = on;
            return this;
        }

        /**
         * Reads the files.
         *
         * @throws TransportSetupException if one is unusable, or the choices do not fit together
         */
        public Security build() {
            if ((certificate == null) != (key == null)) {
                throw new TransportSetupException("--tls-cert and --tls-key go together. Give both.");
            }
            if (mutual && certificate == null) {
                throw new TransportSetupException("--mutual-tls needs --tls-cert and --tls-key on every process.");
            }
            return withCredentials(this::read);
        }

        private Security read() {
            Token token = token(tokenFile, "SIMOOM_TOKEN");
            Token readToken = token(readTokenFile, "SIMOOM_READ_TOKEN");
            if (readToken != null && (token == null || token.isSameAs(readToken))) {
                throw new TransportSetupException("A read-only token restricts nothing unless the run also has a"
                        + " different token of its own. Give one with --token-file or SIMOOM_TOKEN.");
            }
            Tls tls =
                    certificate == null && authorities == null ? null : new Tls(certificate, key, authorities, mutual);
            return new Security(token, readToken, tls, insecure);
        }

        private @Nullable Token token(@Nullable SecretFile file, String variable) {
            if (file != null) {
                return new Token(file.text(), file.toString());
            }
            // Refuse an empty value: a secret that failed to load must not leave the run unprotected.
            String value = environment.get(variable);
            return value == null ? null : new Token(value, variable);
        }

        private static @Nullable SecretFile file(String flag, @Nullable Path path) {
            return path == null ? null : new SecretFile(flag, path);
        }
    }

    /**
     * Applies the same rules to a port that speaks HTTP.
     *
     * @throws TransportSetupException if the address cannot be used, or needs security that was not given
     */
    public WebPort webPort(String address) {
        Address asked = Address.parse(address);
        InetSocketAddress socket = NetworkTransport.resolve(asked);
        check(asked, socket.getAddress());
        return new WebPort(asked.host(), socket, token, readToken, tls == null ? null : withCredentials(tls::engines));
    }

    /**
     * Checks that listening on or connecting to an address is allowed. It checks the resolved IP address, not the name.
     */
    void check(Address address, InetAddress ip) {
        if (ip.isLoopbackAddress() || (token != null && tls != null)) {
            return;
        }
        if (!insecure) {
            String needToken = "a token (--token-file or SIMOOM_TOKEN)";
            String needTls = "TLS (--tls-cert and --tls-key; --tls-ca is enough for a fluid solver)";
            throw new TransportSetupException(address + " is not a loopback address, so it needs "
                    + (tls != null ? needToken : token != null ? needTls : needToken + " and " + needTls)
                    + ". See docs/security.md, or pass --insecure if you trust everyone on the network.");
        }
        if (token != null) {
            throw new TransportSetupException("Without TLS the token would cross the network in clear at " + address
                    + ". Add --tls-cert and --tls-key, or leave out --token-file and SIMOOM_TOKEN.");
        }
    }

    boolean usesTls() {
        return tls != null;
    }

    ServerCredentials forListening() {
        return tls == null ? InsecureServerCredentials.create() : withCredentials(tls::forListening);
    }

    ChannelCredentials forDialling() {
        return tls == null ? InsecureChannelCredentials.create() : withCredentials(tls::forDialling);
    }

    void guard(ServerBuilder<?> server) {
        if (token != null) {
            server.intercept(new TokenCheck(token, readToken));
        }
    }

    Metadata headers() {
        Metadata headers = new Metadata();
        if (token != null) {
            token.addTo(headers);
        }
        return headers;
    }

    /** Converts a CredentialException, so that callers catch one public exception for every set-up mistake. */
    private static <T> T withCredentials(Supplier<T> action) {
        try {
            return action.get();
        } catch (CredentialException e) {
            throw new TransportSetupException(String.valueOf(e.getMessage()));
        }
    }
}
