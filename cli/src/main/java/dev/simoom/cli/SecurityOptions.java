package dev.simoom.cli;

import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that listens or connects. docs/security.md gives the rules. */
final class SecurityOptions {
    @Option(names = "--token-file", paramLabel = "FILE", description = "The run's secret token. Default: SIMOOM_TOKEN.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--read-token-file",
            paramLabel = "FILE",
            description = "A read-only token, for monitoring. Default: SIMOOM_READ_TOKEN.")
    private @Nullable Path readTokenFile;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "This process's certificate (PEM). Turns TLS on.")
    private @Nullable Path tlsCert;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's private key (PEM, PKCS #8).")
    private @Nullable Path tlsKey;

    @Option(
            names = "--tls-ca",
            paramLabel = "FILE",
            description = "Certificates to trust besides --tls-cert (PEM). Turns TLS on.")
    private @Nullable Path tlsCa;

    @Option(names = "--mutual-tls", description = "Admit only callers with a trusted certificate.")
    private boolean mutualTls;

    @Option(names = "--insecure", description = "Allow addresses beyond loopback without a token and TLS.")
    private boolean insecure;

    /** The network transport that the flags describe. */
    Transport transport() {
        return Transport.network(security());
    }

    Security security() {
        return Security.builder()
                .tokenFile(tokenFile)
                .readTokenFile(readTokenFile)
                .tlsCert(tlsCert)
                .tlsKey(tlsKey)
                .tlsCa(tlsCa)
                .mutualTls(mutualTls)
                .insecure(insecure)
                .build();
    }

    /** The same flags, for a child process. Tokens in the environment reach it by inheritance. */
    List<String> forwarded() {
        List<String> flags = new ArrayList<>();
        add(flags, "--token-file", tokenFile);
        add(flags, "--read-token-file", readTokenFile);
        add(flags, "--tls-cert", tlsCert);
        add(flags, "--tls-key", tlsKey);
        add(flags, "--tls-ca", tlsCa);
        if (mutualTls) {
            flags.add("--mutual-tls");
        }
        if (insecure) {
            flags.add("--insecure");
        }
        return flags;
    }

    private static void add(List<String> flags, String flag, @Nullable Path file) {
        if (file != null) {
            flags.add(flag + "=" + file.toAbsolutePath());
        }
    }
}
