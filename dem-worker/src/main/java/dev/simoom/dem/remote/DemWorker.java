package dev.simoom.dem.remote;

import dev.simoom.core.Release;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.Role;
import dev.simoom.proto.worker.WorkerLifecycle;
import java.util.Optional;

/** Joins a coupler and works for it until the run is over. */
public final class DemWorker {
    private DemWorker() {}

    /**
     * How to take part.
     *
     * @param listen where other workers should call; by default a free port on the interface that leads to the coupler
     */
    public record Options(String name, String coupler, Optional<String> listen, int threads) {}

    /** @throws LinkLostException if the coupler is lost, refuses or drops this worker, or reports that the run failed */
    public static void run(Transport transport, Options options) throws InterruptedException {
        Hello.Builder hello =
                Hello.newBuilder().setRole(Role.ROLE_DEM).setName(options.name).setRelease(Release.VERSION);
        WorkerLifecycle.serve(
                transport,
                options.coupler,
                options.listen,
                hello,
                Envelope.BodyCase.DEM_SETUP,
                (site, opening) -> new DemLifecycle(site, opening, options.threads));
    }
}
