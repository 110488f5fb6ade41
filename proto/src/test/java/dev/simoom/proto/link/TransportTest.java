package dev.simoom.proto.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.Welcome;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class TransportTest {
    private final Transport network = Transport.network(Security.none());

    @ParameterizedTest
    @ValueSource(strings = {"", "7600", "node1", "node1:", "node1:70000", "::1:7600", "http://node1:7600", "a b:1"})
    void aBadAddressIsQuotedWithTheRightForm(String address) {
        assertThatThrownBy(() -> Address.parse(address))
                .isInstanceOf(TransportSetupException.class)
                .hasMessageContainingAll("'" + address + "'", "HOST:PORT");
    }

    @Test
    void aPortInUseAndTheWrongServiceAreUsersMistakes() {
        try (Listener first = network.listen("localhost:0", Service.DEM_PEER, link -> {})) {
            assertThatThrownBy(() -> network.listen(first.address(), Service.COUPLER, link -> {}))
                    .isInstanceOf(TransportSetupException.class)
                    .hasMessageContainingAll(first.address(), "free port");
            assertThatThrownBy(() -> network.dial(first.address(), Service.COUPLER, Duration.ofMinutes(3)))
                    .isInstanceOf(TransportSetupException.class)
                    .hasMessageContaining("check the port");
        }
    }

    @Test
    void diallingWaitsForAServerThatIsNotUpYet() throws Exception {
        String address;
        CompletableFuture<Link> dialling;
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            address = "127.0.0.1:" + reserved.getLocalPort();
            dialling =
                    CompletableFuture.supplyAsync(() -> network.dial(address, Service.COUPLER, Duration.ofMinutes(3)));
            assertThatThrownBy(() -> network.dial(address, Service.COUPLER, Duration.ofMillis(200)))
                    .isInstanceOf(LinkLostException.class)
                    .hasMessageStartingWith("could not reach the coupler at " + address + " within 0.2 s")
                    .hasMessageNotContaining("TLS");
        }
        try (Listener late = network.listen(address, Service.COUPLER, link -> link.send(Pair.numbered(4)));
                Link link = dialling.join()) {
            assertThat(link.receive().envelope().getEpoch()).isEqualTo(4);
        }
    }

    private Handshake join(Hello.Builder hello, Consumer<Link> coupler) {
        try (Listener listener = network.listen("127.0.0.1:0", Service.COUPLER, coupler)) {
            return Handshake.join(network, listener.address(), hello, Duration.ofMinutes(3));
        }
    }

    private static void welcome(Link link, int version) {
        Hello hello = link.receive().envelope().getHello();
        link.send(Envelope.newBuilder()
                .setWelcome(Welcome.newBuilder()
                        .setProtocolVersion(version)
                        .setCaseText(hello.getProtocolVersion() + " " + hello.getPeerAddress())));
    }

    @Test
    void helloCarriesTheVersionAndAnAddressThatPeersCanDial() {
        Handshake joined = join(Hello.newBuilder().setPeerAddress("0.0.0.0:7601"), link -> welcome(link, 1));
        assertThat(joined.welcome().getCaseText()).isEqualTo("1 127.0.0.1:7601");
    }

    @Test
    void aCouplerThatIsAliveMayTakeLongerThanTheTimeout() {
        Duration timeout = Duration.ofSeconds(1);
        Consumer<Link> packing = link -> Timers.after(timeout.multipliedBy(3), () -> welcome(link, 1));
        try (Listener listener = network.listen("127.0.0.1:0", Service.COUPLER, packing)) {
            // The first connection of a JVM is slow.
            network.dial(listener.address(), Service.COUPLER, Duration.ofMinutes(1))
                    .close();
            assertThat(Handshake.join(network, listener.address(), Hello.newBuilder(), timeout)
                            .welcome()
                            .getProtocolVersion())
                    .isOne();
        }
    }

    /** The in-process transport has no health check, so its listener looks frozen. */
    @Test
    void aCouplerThatGivesNoSignOfLifeIsGivenUp() {
        Transport local = Transport.inProcess();
        try (Listener listener = local.listen("", Service.COUPLER, link -> {})) {
            assertThatThrownBy(
                            () -> Handshake.join(local, listener.address(), Hello.newBuilder(), Duration.ofMillis(200)))
                    .isInstanceOf(LinkLostException.class)
                    .hasMessageContaining("did not answer within 0.2 s");
        }
    }

    @Test
    void anotherVersionOrARefusalEndsTheHandshakeWithItsReason() {
        assertThatThrownBy(() -> join(Hello.newBuilder(), link -> welcome(link, 2)))
                .hasMessageContaining("speaks protocol version 2 and this program version 1");
        assertThatThrownBy(() -> join(Hello.newBuilder(), link -> link.abort("the run is full")))
                .isInstanceOf(LinkLostException.class)
                .hasMessageEndingWith("the run is full");
    }
}
