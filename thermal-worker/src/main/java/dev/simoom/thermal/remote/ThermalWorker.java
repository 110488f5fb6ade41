package dev.simoom.thermal.remote;

import dev.simoom.core.Release;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.Role;
import dev.simoom.proto.worker.WorkerLifecycle;
import java.util.Optional;

/** Joins a coupler and computes heat transfer until the run is over. */
public final class ThermalWorker {
    private ThermalWorker() {}

    /**
     * @param listen the address for other workers; by default a free port on the interface that leads to the coupler
     * @throws LinkLostException if the coupler is lost, refuses or drops this worker, or reports that the run failed
     */
    public static void run(Transport transport, String name, String coupler, Optional<String> listen, int threads)
            throws InterruptedException {
        Hello.Builder hello =
                Hello.newBuilder().setRole(Role.ROLE_THERMAL).setName(name).setRelease(Release.VERSION);
        WorkerLifecycle.serve(
                transport,
                coupler,
                listen,
                hello,
                Envelope.BodyCase.THERMAL_SETUP,
                (site, opening) -> new ThermalLifecycle(site, opening, threads));
    }
}
