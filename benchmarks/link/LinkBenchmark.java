import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Listener;
import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Halo;
import java.time.Duration;
import java.util.Locale;

/** Both ends send, then receive, as DEM workers do after each substep. */
final class LinkBenchmark {
    private static final long WARM_UP_NANOS = 4_000_000_000L;
    private static final long TIMED_NANOS = 1_000_000_000L;

    public static void main(String[] args) {
        Transport transport = Transport.network(Security.none());
        for (int words : new int[] {1, 125_000}) {
            long[] halo = new long[words];
            try (Listener listener = transport.listen("127.0.0.1:0", Service.DEM_PEER, link -> follow(link, halo));
                    Link link = transport.dial(listener.address(), Service.DEM_PEER, Duration.ofSeconds(10))) {
                secondsEach(link, halo, WARM_UP_NANOS);
                double seconds = secondsEach(link, halo, TIMED_NANOS);
                System.out.printf(Locale.ROOT, "%d bytes each way: %.3f ms%n", 8 * words, 1e3 * seconds);
            }
        }
    }

    private static double secondsEach(Link link, long[] halo, long nanos) {
        long start = System.nanoTime();
        int swaps = 0;
        for (; System.nanoTime() - start < nanos; swaps++) {
            swap(link, halo);
        }
        return 1e-9 * (System.nanoTime() - start) / swaps;
    }

    private static void follow(Link link, long[] halo) {
        try {
            while (true) {
                swap(link, halo);
            }
        } catch (LinkLostException e) {
            link.close();
        }
    }

    private static void swap(Link link, long[] halo) {
        link.send(Envelope.newBuilder().setHalo(Halo.getDefaultInstance()), new Payload().putLongs("words", halo));
        link.receive().payload().longs("words");
    }
}
