package dev.simoom.proto.link;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.Service;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class SecurityTest {
    private static final String TOKEN = "0123456789abcdef-run";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "secret", ""), text);
    }

    private static Security.Builder plain() {
        return new Security.Builder(Map.of());
    }

    private static Security.Builder withToken(String token) {
        return new Security.Builder(Map.of("SIMOOM_TOKEN", token));
    }

    private static CertificateBuilder named(String name) {
        return new CertificateBuilder()
                .subject("CN=" + name)
                .notAfter(Instant.now().plusSeconds(3600));
    }

    private static X509Bundle selfSigned(String name) throws Exception {
        return named(name).setIsCertificateAuthority(true).buildSelfSigned();
    }

    private Security.Builder as(X509Bundle identity) throws IOException {
        return plain().tlsCert(file(identity.getCertificatePEM())).tlsKey(file(identity.getPrivateKeyPEM()));
    }

    private Security.Builder trusting(X509Bundle authority) throws IOException {
        return plain().tlsCa(file(authority.getCertificatePEM()));
    }

    private static void connect(Security.Builder server, Security.Builder client, Service service) {
        try (Pair pair = Pair.between(Transport.network(server.build()), Transport.network(client.build()), service)) {
            pair.accepted().send(Pair.numbered(1), new Payload().putLongs("a", new long[] {42}));
            assertThat(pair.dialled().receive().payload().longs("a")).containsExactly(42);
        }
    }

    private static void refused(Security.Builder server, Security.Builder client, String why) {
        assertThatThrownBy(() -> connect(server, client, Service.COUPLER)).hasMessageContaining(why);
    }

    private static void unusable(Security.Builder security, String why) {
        assertThatThrownBy(security::build)
                .isInstanceOf(TransportSetupException.class)
                .hasMessageContaining(why)
                .hasMessageNotContaining(TOKEN);
    }

    /** Asks the rule itself, so that no socket is opened beyond loopback even if the rule is broken. */
    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, false, false, false,",
        "::1,       true,  false, false,",
        "0.0.0.0,   false, false, false, needs a token (--token-file or SIMOOM_TOKEN) and TLS",
        "::,        false, false, false, needs a token",
        "192.0.2.1, true,  false, false, needs TLS",
        "192.0.2.1, false, true,  false, needs a token (--token-file or SIMOOM_TOKEN). See",
        "192.0.2.1, true,  true,  false,",
        "192.0.2.1, false, false, true,",
        "192.0.2.1, false, true,  true,",
        "192.0.2.1, true,  false, true,  in clear"
    })
    void beyondLoopbackNeedsATokenAndTls(String ip, boolean token, boolean tls, boolean insecure, String refusal)
            throws Exception {
        Security security = (tls ? as(selfSigned("run")) : plain())
                .tokenFile(token ? file(TOKEN) : null)
                .insecure(insecure)
                .build();
        var check = assertThatCode(() -> security.check(new Address(ip, 1), InetAddress.getByName(ip)));
        if (refusal == null) {
            check.doesNotThrowAnyException();
        } else {
            check.isInstanceOf(TransportSetupException.class).hasMessageContaining(refusal);
        }
    }

    @ParameterizedTest
    @EnumSource
    void onlyTheRunsTokenOpensAStream(Service service) throws Exception {
        Security.Builder server = withToken("overridden by the file")
                .tokenFile(file(TOKEN + "\n"))
                .readTokenFile(file(TOKEN + "-read"));
        connect(server, withToken(TOKEN), service);
        Map.of(
                        plain(),
                        "a token is needed",
                        withToken(TOKEN + "x"),
                        "the token is wrong",
                        withToken(TOKEN + "-read"),
                        "read-only")
                .forEach((client, why) -> assertThatThrownBy(() -> connect(server, client, service))
                        .isInstanceOf(TransportSetupException.class)
                        .hasMessageContainingAll(why, "--token-file")
                        .hasMessageNotContaining(TOKEN));
    }

    @ParameterizedTest
    @EnumSource(names = {"ecp256", "rsa2048", "ed25519"})
    void oneCertificateWithoutHostNamesServesAWholeRun(CertificateBuilder.Algorithm algorithm) throws Exception {
        X509Bundle run = named("run")
                .algorithm(algorithm)
                .notBefore(Instant.now().plusSeconds(60))
                .setIsCertificateAuthority(true)
                .buildSelfSigned();
        connect(as(run).mutualTls(true), as(run), Service.DEM_PEER);
        connect(as(run), trusting(run), Service.COUPLER);
    }

    @Test
    void aCertificateFromAnAuthorityMustNameTheHost() throws Exception {
        X509Bundle site = selfSigned("site");
        X509Bundle here = named("here").addSanIpAddress("127.0.0.1").buildIssuedBy(site);
        connect(as(here), trusting(site), Service.COUPLER);
        refused(
                as(named("other").addSanDnsName("other.test").buildIssuedBy(site)),
                trusting(site),
                "name the host dialled");
        refused(as(here), trusting(selfSigned("site")), "must be in --tls-ca");
    }

    @Test
    void mutualTlsAdmitsOnlyTrustedCertificates() throws Exception {
        X509Bundle site = selfSigned("site");
        Path authority = file(site.getCertificatePEM());
        Security.Builder server = as(named("coupler")
                        .addSanIpAddress("127.0.0.1")
                        .buildIssuedBy(site))
                .tlsCa(authority)
                .mutualTls(true);
        connect(server, as(named("worker").buildIssuedBy(site)).tlsCa(authority), Service.COUPLER);
        refused(server, trusting(site), "--mutual-tls");
        refused(server, as(selfSigned("site")).tlsCa(authority), "--mutual-tls");
    }

    @Test
    void tlsOnOneSideOnlyIsNamed() throws Exception {
        X509Bundle run = selfSigned("run");
        refused(as(run), plain(), "if it uses TLS");
        refused(plain(), as(run), "Both sides must use TLS");
        refused(trusting(run), as(run), "needs --tls-cert");
    }

    @Test
    void filesSavedOnWindowsAreRead() throws Exception {
        X509Bundle run = selfSigned("run");
        String both = ("a comment\n" + run.getPrivateKeyPEM() + run.getCertificatePEM()).replaceAll("\r?\n", "\r\n");
        Path pem = Files.writeString(folder.resolve("both.pem"), both, UTF_16);
        connect(
                plain().tlsCert(pem).tlsKey(pem).tokenFile(file("\uFEFF" + TOKEN + "\r\n")),
                as(run).tokenFile(file(TOKEN)),
                Service.COUPLER);
    }

    @Test
    void unusableFilesAreNamedWithoutTheirContent() throws Exception {
        X509Bundle run = selfSigned("run");
        unusable(withToken(""), "SIMOOM_TOKEN must hold");
        unusable(plain().tokenFile(file(TOKEN + " and more")), "openssl rand");
        unusable(plain().tokenFile(folder.resolve("absent")), "absent does not exist");
        unusable(plain().tokenFile(folder), "cannot be read");
        unusable(plain().readTokenFile(file(TOKEN)), "restricts nothing");
        unusable(withToken(TOKEN).readTokenFile(file(TOKEN)), "restricts nothing");
        unusable(plain().mutualTls(true), "needs --tls-cert");
        unusable(as(run).tlsKey(null), "go together");
        unusable(as(run).tlsCert(file(TOKEN)), "holds no PEM certificate");
        unusable(as(run).tlsCert(file(run.getCertificatePEM().replaceFirst("MII", "AAA"))), "damaged");
        unusable(as(run).tlsKey(file(run.getPrivateKeyPEM().replace("PRIVATE", "EC PRIVATE"))), "openssl pkcs8");
        unusable(as(run).tlsKey(file(selfSigned("other").getPrivateKeyPEM())), "is not the key of");
        unusable(
                as(named("old")
                        .notBefore(Instant.EPOCH)
                        .notAfter(Instant.EPOCH.plusSeconds(60))
                        .buildIssuedBy(run)),
                "expired at 1970");
    }
}
