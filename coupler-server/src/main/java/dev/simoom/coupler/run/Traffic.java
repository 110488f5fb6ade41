package dev.simoom.coupler.run;

import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.membership.TrafficCounts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the coupling steps of one epoch have sent. The set-up and the checkpoints do not count. */
final class Traffic {
    private final ParticipantRegistry registry;
    private final long[] messages;
    private final long[] thermalMessages;
    private long couplerBytes;
    private long workerBytes;
    private long steps;
    private long substeps;

    Traffic(ParticipantRegistry registry) {
        this.registry = registry;
        messages = new long[registry.workers().size()];
        thermalMessages = new long[registry.thermalWorkers().size()];
    }

    void during(long demSteps, Runnable step) {
        TrafficCounts before = registry.traffic();
        step.run();
        TrafficCounts after = registry.traffic();
        couplerBytes += after.couplerBytes() - before.couplerBytes();
        workerBytes += after.workerBytes() - before.workerBytes();
        add(messages, before.demMessages(), after.demMessages());
        add(thermalMessages, before.thermalMessages(), after.thermalMessages());
        steps++;
        substeps += demSteps;
    }

    private static void add(long[] sums, List<Long> before, List<Long> after) {
        Arrays.setAll(sums, rank -> sums[rank] + after.get(rank) - before.get(rank));
    }

    void describe(Map<String, Object> summary) {
        Map<String, Double> traffic = new LinkedHashMap<>();
        traffic.put(
                "messages_per_substep",
                (double) Arrays.stream(messages).max().orElse(0) / (double) Math.max(1, substeps));
        Arrays.stream(thermalMessages)
                .max()
                .ifPresent(
                        most -> traffic.put("thermal_messages_per_step", (double) most / (double) Math.max(1, steps)));
        traffic.put("coupler_bytes_per_step", (double) couplerBytes / (double) Math.max(1, steps));
        traffic.put("worker_bytes_per_step", (double) workerBytes / (double) Math.max(1, steps));
        summary.put("traffic", traffic);
    }
}
