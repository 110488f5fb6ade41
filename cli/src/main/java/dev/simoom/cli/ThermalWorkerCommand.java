package dev.simoom.cli;

import dev.simoom.thermal.remote.ThermalWorker;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "thermal-worker", description = "Compute heat transfer for a coupler, until its run is over.")
@SuppressWarnings("NullAway.Init")
final class ThermalWorkerCommand implements Callable<Integer> {
    @Mixin
    private JoinOptions joinOptions;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private @Nullable Integer threads;

    @Mixin
    private WorkerOptions worker;

    @Override
    public Integer call() throws InterruptedException {
        int count = DemWorkerCommand.threads(threads, 1);
        return joinOptions.join(
                (transport, coupler) -> ThermalWorker.run(transport, worker.name(), coupler, worker.listen(), count));
    }
}
