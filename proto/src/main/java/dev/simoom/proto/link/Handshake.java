package dev.simoom.proto.link;

import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.Protocol;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.Welcome;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.LoggerFactory;

/** A participant's side of the handshake, and its result: a link with heartbeats, and the coupler's Welcome.
 *
 * @param files that came with the Welcome
 */
public record Handshake(Link link, Welcome welcome, Payload files) {
    private static final Duration FIRST_NOTICE = Duration.ofSeconds(10);

    /**
     * Connects to the coupler, sends the Hello with the protocol version filled in, and awaits the Welcome. The timeout
     * applies to the connection, and to any silence after it. A coupler that is alive may take any time to answer.
     *
     * @throws LinkLostException if the coupler cannot be reached or refuses, with its reason
     * @throws TransportSetupException for a wrong address, token or certificate
     */
    public static Handshake join(Transport transport, String address, Hello.Builder hello, Duration timeout) {
        Link link = transport.dial(address, Service.COUPLER, timeout);
        try {
            Hello.Builder complete = hello.clone().setProtocolVersion(Protocol.VERSION);
            // A worker that listens on every interface has to tell its peers one of them.
            String peers = hello.getPeerAddress();
            if (peers.startsWith("0.0.0.0:") || peers.startsWith("[::]:")) {
                complete.setPeerAddress(transport.localHostToward(address) + peers.substring(peers.lastIndexOf(':')));
            }
            link.send(Envelope.newBuilder().setHello(complete));
            Message answer = answer(link, timeout, () -> isAlive(transport, address, timeout));
            Welcome welcome = welcomeIn(answer.envelope(), link.peer());
            if (welcome.getSilenceLimit() > 0) {
                link.watch(Duration.ofMillis((long) Math.ceil(1000 * Math.min(welcome.getSilenceLimit(), 1e9))));
            }
            return new Handshake(link, welcome, answer.payload());
        } catch (RuntimeException e) {
            link.abort(String.valueOf(e.getMessage()));
            link.close();
            throw e;
        }
    }

    private static Message answer(Link link, Duration timeout, BooleanSupplier alive) {
        Optional<Message> answer = link.receive(FIRST_NOTICE.compareTo(timeout) < 0 ? FIRST_NOTICE : timeout);
        while (answer.isEmpty()) {
            LoggerFactory.getLogger(Handshake.class).info("Waiting for {} to answer", link.peer());
            answer = link.receive(timeout);
            if (answer.isEmpty() && !alive.getAsBoolean()) {
                return link.receive(Duration.ZERO)
                        .orElseThrow(() ->
                                new LinkLostException(link.peer() + " did not answer within " + Timers.words(timeout)));
            }
        }
        return answer.get();
    }

    /** A frozen coupler does not answer a health check, but one that is packing particles does. */
    private static boolean isAlive(Transport transport, String address, Duration timeout) {
        ManagedChannel channel = transport.channel(address);
        try {
            HealthCheckResponse health = HealthGrpc.newBlockingStub(channel)
                    .withDeadlineAfter(timeout.toMillis(), TimeUnit.MILLISECONDS)
                    .check(HealthCheckRequest.getDefaultInstance());
            return health.getStatus() == HealthCheckResponse.ServingStatus.SERVING;
        } catch (StatusRuntimeException e) {
            return false;
        } finally {
            channel.shutdownNow();
        }
    }

    private static Welcome welcomeIn(Envelope answer, String coupler) {
        if (answer.hasFailure()) {
            throw new LinkLostException(
                    coupler + " refused: " + answer.getFailure().getMessage());
        }
        if (!answer.hasWelcome()) {
            throw new LinkLostException(coupler
                    + (answer.hasFinish() ? " has finished its run" : " answered Hello with " + answer.getBodyCase()));
        }
        int version = answer.getWelcome().getProtocolVersion();
        if (version != Protocol.VERSION) {
            throw new LinkLostException(coupler + " speaks protocol version " + version + " and this program version "
                    + Protocol.VERSION + "; use the same release of Simoom on both");
        }
        return answer.getWelcome();
    }
}
