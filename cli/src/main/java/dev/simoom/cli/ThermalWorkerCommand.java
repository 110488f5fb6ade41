package dev.simoom.cli;

import dev.simoom.thermal.remote.ThermalWorker;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "thermal-worker", description = "Compute heat transfer for a coupler, until its run is over.")
@SuppressWarnings("NullAway.Init")
final class ThermalWorkerCommand implements Callable<Integer> {
    @Mixin
    private JoinOptions joinOptions;

    @Mixin
    private WorkerOptions worker;

    @Override
    public Integer call() throws InterruptedException {
        return joinOptions.join(
                (transport, coupler) -> ThermalWorker.run(transport, worker.name(), coupler, worker.listen()));
    }
}
