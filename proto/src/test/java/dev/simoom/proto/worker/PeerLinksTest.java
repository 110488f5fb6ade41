package dev.simoom.proto.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.proto.link.Listener;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.PeerHello;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PeerLinksTest {
    private static final Duration LIMIT = Duration.ofSeconds(1);

    @Test
    void aWorkerThatIsSlowToClaimALinkIsNotTakenForLost() throws InterruptedException {
        Transport transport = Transport.inProcess();
        PeerAcceptor acceptor = new PeerAcceptor();
        acceptor.watchAll(LIMIT);
        PeerHello greeting = PeerHello.newBuilder().setMeeting("m").setRank(1).build();
        try (Listener listener = transport.listen("", Service.DEM_PEER, acceptor::accept);
                PeerLinks quick = new PeerLinks();
                PeerLinks slow = new PeerLinks()) {
            // A first link loads the classes, which on a busy machine takes longer than the limit.
            PeerHello first = greeting.toBuilder().setRank(2).build();
            quick.dial(3, transport, listener.address(), first, Duration.ofMinutes(1));
            slow.claim(acceptor, first);
            quick.dial(0, transport, listener.address(), greeting, LIMIT);
            Thread.sleep(2 * LIMIT.toMillis());
            slow.claim(acceptor, greeting);
            slow.send(1, new long[] {7}, 1);
            assertThat(quick.receive(0)).containsExactly(7);
        }
    }
}
