package dev.simoom.cli;

import dev.simoom.client.CouplingException;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.coupler.run.Coupler;
import dev.simoom.dem.remote.DemWorker;
import dev.simoom.fluid.BuiltinFluid;
import dev.simoom.fluid.flow.UnstableFlowException;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.link.TransportSetupException;
import dev.simoom.thermal.remote.ThermalWorker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;

/** A run's participants as threads of this process. */
final class ParticipantThreads implements LocalParticipants {
    private static final Logger LOG = RunLog.logger(ParticipantThreads.class);

    private interface Work {
        void run() throws InterruptedException;
    }

    private final Coupler coupler;
    private final List<Thread> threads = new ArrayList<>();

    ParticipantThreads(Coupler coupler, Transport transport, String address, Size size) {
        this.coupler = coupler;
        for (int worker = 0; worker < size.demWorkers(); worker++) {
            DemWorker.Options options =
                    new DemWorker.Options("worker-" + worker, address, Optional.empty(), size.threadsEach());
            start(options.name(), () -> DemWorker.run(transport, options));
        }
        for (int worker = 0; worker < size.thermalWorkers(); worker++) {
            String name = "thermal-worker-" + worker;
            start(name, () -> ThermalWorker.run(transport, name, address, Optional.empty(), size.thermalThreads()));
        }
        if (size.fluid()) {
            start("fluid", () -> BuiltinFluid.run(transport, address, size.fluidThreads()));
        }
    }

    @Override
    public void close() {
        try {
            for (Thread thread : threads) {
                thread.join(1000);
                thread.interrupt();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void start(String name, Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (InterruptedException
                            | LinkLostException
                            | CouplingException
                            | InputException
                            | UnstableFlowException e) {
                        LOG.debug("The coupler reports this", e);
                    } catch (RuntimeException | Error e) {
                        if (!(e instanceof OutOfMemoryError || e instanceof TransportSetupException)) {
                            LOG.error("Internal fault in {}", name, e);
                        }
                        coupler.abandon(name + " stopped: " + e);
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
    }
}
