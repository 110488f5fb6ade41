package dev.simoom.proto.link;

import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Finish;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Both ends of one link, after the dialling end's first message. */
record Pair(Listener listener, Link dialled, Link accepted) implements AutoCloseable {
    enum Kind {
        IN_PROCESS,
        LOOPBACK;

        Transport transport() {
            return this == IN_PROCESS ? Transport.inProcess() : Transport.network(Security.none());
        }
    }

    static Pair over(Kind kind) {
        return between(kind.transport(), kind.transport(), Service.DEM_PEER);
    }

    static Pair between(Transport server, Transport client, Service service) {
        CompletableFuture<Link> accepted = new CompletableFuture<>();
        Listener listener = server.listen("127.0.0.1:0", service, accepted::complete);
        try {
            Link dialled = client.dial(listener.address(), service, Duration.ZERO);
            dialled.send(numbered(0));
            accepted.join().receive();
            return new Pair(listener, dialled, accepted.join());
        } catch (RuntimeException e) {
            listener.close();
            throw e;
        }
    }

    static Envelope.Builder numbered(int number) {
        return Envelope.newBuilder().setEpoch(number).setFinish(Finish.getDefaultInstance());
    }

    @Override
    public void close() {
        dialled.close();
        listener.close();
    }
}
