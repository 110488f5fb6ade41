package dev.simoom.proto.link;

import dev.simoom.proto.message.Service;
import io.grpc.BindableService;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Creates links, within one JVM or across a network. It holds nothing that needs closing. */
public abstract sealed class Transport permits InProcessTransport, NetworkTransport {
    private static final Duration FIRST_NOTICE = Duration.ofSeconds(2);
    private static final Duration NOTICE_INTERVAL = Duration.ofSeconds(15);
    /**
     * The time allowed for one attempt, even if the overall timeout is shorter. On a busy machine, a new JVM needs
     * seconds for its first connection.
     */
    private static final Duration ATTEMPT_LIMIT = Duration.ofSeconds(10);

    Transport() {}

    /** Links within this JVM. Messages are handed over without copying. */
    public static Transport inProcess() {
        return InProcessTransport.create();
    }

    public static Transport network(Security security) {
        return NetworkTransport.create(security);
    }

    /**
     * Starts a server. Port 0 picks a free port; within one JVM the address is ignored and a unique one is made. Each
     * new link is given to {@code accept} on a thread of its own, which may block.
     *
     * @throws TransportSetupException if the address cannot be used, or needs security that was not given
     */
    public final Listener listen(String address, Service service, Consumer<Link> accept) {
        return listen(address, service, accept, List.of());
    }

    /** Also offers other services on the port. They are called on the network's threads, so they must not block. */
    public abstract Listener listen(
            String address, Service service, Consumer<Link> accept, List<BindableService> others);

    /**
     * A channel for ordinary calls, which carry the token. It connects on the first call; the caller shuts it down.
     *
     * @throws TransportSetupException if the address cannot be used, or needs security that was not given
     */
    public abstract ManagedChannel channel(String address);

    /** Why a call on a {@link #channel} failed, and how to fix it if that is known. */
    public String explain(Status status) {
        return DialledCall.reason(status) + ".";
    }

    /**
     * This machine's host on the route to an address: where a worker should listen for its peers. Append {@code ":0"}
     * to get an address for {@link #listen}.
     */
    public abstract String localHostToward(String address);

    /**
     * Connects, and keeps trying while the server is not up.
     *
     * @throws LinkLostException if the timeout expires
     * @throws TransportSetupException if trying again cannot help, as with a wrong token
     */
    public final Link dial(String address, Service service, Duration timeout) {
        long start = System.nanoTime();
        Duration nextNotice = FIRST_NOTICE;
        for (long pause = 20; ; pause = Math.min(2 * pause, 500)) {
            String problem;
            try {
                return attempt(address, service, ATTEMPT_LIMIT);
            } catch (NotUp e) {
                problem = e.getMessage();
            }
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (waited.compareTo(timeout) >= 0) {
                throw new LinkLostException("could not reach " + service.at(address) + " within "
                        + Timers.words(timeout) + " (" + problem + ")");
            }
            if (waited.compareTo(nextNotice) >= 0) {
                LoggerFactory.getLogger(Transport.class).info("Waiting for {} ({})", service.at(address), problem);
                nextNotice = waited.plus(NOTICE_INTERVAL);
            }
            try {
                Thread.sleep(pause);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new LinkLostException("interrupted while waiting for " + service.at(address));
            }
        }
    }

    abstract Link attempt(String address, Service service, Duration timeout) throws NotUp;

    /** A connection attempt failed, and trying again may help. */
    static final class NotUp extends Exception {
        private static final long serialVersionUID = 1;

        NotUp(String problem) {
            super(problem);
        }

        NotUp(Status status) {
            this(DialledCall.reason(status));
        }
    }
}
