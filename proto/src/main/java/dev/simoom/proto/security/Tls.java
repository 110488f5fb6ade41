package dev.simoom.proto.security;

import io.grpc.ChannelCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** This process's certificate, if it has one, and whom it trusts. */
public final class Tls {
    private final KeyManager @Nullable [] identity;
    private final Trust trust;
    private final boolean mutual;

    /** Needs a certificate with its key, or authorities, or both. */
    public Tls(
            @Nullable SecretFile certificate,
            @Nullable SecretFile key,
            @Nullable SecretFile authorities,
            boolean mutual) {
        this.mutual = mutual;
        List<X509Certificate> known = new ArrayList<>();
        if (authorities != null) {
            known.addAll(Pem.certificates(authorities));
        }
        try {
            if (certificate != null && key != null) {
                List<X509Certificate> chain = Pem.certificates(certificate);
                if (Trust.hasExpired(chain.get(0))) {
                    throw certificate.problem(
                            "expired at " + chain.get(0).getNotAfter().toInstant() + ". Make a new one.");
                }
                identity = identity(chain, key);
                known.add(chain.get(0));
            } else {
                identity = null;
            }
            trust = new Trust(known, trustIn(known));
        } catch (GeneralSecurityException | IOException e) {
            throw new CredentialException("The TLS files cannot be used (" + e.getMessage()
                    + "). docs/security.md shows how to make ones that can.");
        }
    }

    public ServerCredentials forListening() {
        return TlsServerCredentials.newBuilder()
                .keyManager(ownIdentity())
                .trustManager(trust)
                .clientAuth(mutual ? TlsServerCredentials.ClientAuth.REQUIRE : TlsServerCredentials.ClientAuth.NONE)
                .build();
    }

    /** Creates server-side TLS engines for connections other than gRPC, such as the dashboard's. */
    public Supplier<SSLEngine> engines() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(ownIdentity(), new TrustManager[] {trust}, null);
            return () -> {
                SSLEngine engine = context.createSSLEngine();
                engine.setUseClientMode(false);
                engine.setNeedClientAuth(mutual);
                return engine;
            };
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has TLS", e);
        }
    }

    private KeyManager[] ownIdentity() {
        if (identity == null) {
            throw new CredentialException("This process listens for others, so with TLS it needs --tls-cert and"
                    + " --tls-key as well as --tls-ca. All processes of a run may share one certificate.");
        }
        return identity;
    }

    public ChannelCredentials forDialling() {
        TlsChannelCredentials.Builder builder =
                TlsChannelCredentials.newBuilder().trustManager(trust);
        return identity == null ? builder.build() : builder.keyManager(identity).build();
    }

    private static KeyManager[] identity(List<X509Certificate> chain, SecretFile key)
            throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        store.setKeyEntry("own", Pem.key(key, chain.get(0)), new char[0], chain.toArray(X509Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, new char[0]);
        return factory.getKeyManagers();
    }

    private static X509ExtendedTrustManager trustIn(List<X509Certificate> anchors)
            throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (X509Certificate anchor : anchors) {
            store.setCertificateEntry("anchor" + store.size(), anchor);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    }

    /** The store stays in memory, so use JKS: the slow key derivation of PKCS #12 would protect nothing. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
