import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Listener;
import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Halo;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;

/** Both ends send, then receive, as DEM workers do after each substep. */
final class LinkBenchmark {
    private static final long WARM_UP_NANOS = 10_000_000_000L;
    private static final long TIMED_NANOS = 3_000_000_000L;

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** @param args a certificate and its key, to use TLS */
    public static void main(String[] args) {
        Transport transport = Transport.network(
                args.length == 0
                        ? Security.none()
                        : Security.builder()
                                .tlsCert(Path.of(args[0]))
                                .tlsKey(Path.of(args[1]))
                                .build());
        for (int words : new int[] {1, 125_000}) {
            long[] halo = new long[words];
            try (Listener listener = transport.listen("127.0.0.1:0", Service.DEM_PEER, link -> follow(link, halo));
                    Link link = transport.dial(listener.address(), Service.DEM_PEER, Duration.ofSeconds(10))) {
                swapFor(link, halo, WARM_UP_NANOS);
                long own = THREADS.getCurrentThreadCpuTime();
                long network = networkNanos();
                double swaps = swapFor(link, halo, TIMED_NANOS);
                System.out.printf(
                        Locale.ROOT,
                        "%d bytes each way%s: %.3f ms. Each end's own thread works %.3f ms, and its network thread %.3f%n",
                        8 * words,
                        args.length == 0 ? "" : " over TLS",
                        1e-6 * TIMED_NANOS / swaps,
                        1e-6 * (THREADS.getCurrentThreadCpuTime() - own) / swaps,
                        1e-6 * (networkNanos() - network) / swaps / 2);
            }
        }
    }

    /** Both ends share these threads. */
    private static long networkNanos() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("simoom-net"))
                .mapToLong(thread -> THREADS.getThreadCpuTime(thread.getId()))
                .sum();
    }

    private static int swapFor(Link link, long[] halo, long nanos) {
        long start = System.nanoTime();
        int swaps = 0;
        for (; System.nanoTime() - start < nanos; swaps++) {
            swap(link, halo);
        }
        return swaps;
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
