package dev.simoom.dashboard;

import dev.simoom.proto.v1.ParticipantStatus;
import dev.simoom.proto.v1.ProbeReading;
import dev.simoom.proto.v1.Reading;
import dev.simoom.proto.v1.RunState;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.v1.StepStatistics;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A run's status as Prometheus metrics. They are computed at each scrape, so they do not slow the run. */
final class Metrics implements AutoCloseable {
    private static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics collector = new JvmGcMetrics();
    /** Both maps are keyed by a meter's name and tags. */
    private final Map<List<String>, Meter> meters = new HashMap<>();

    private final Map<List<String>, Double> values = new HashMap<>();

    Metrics() {
        // Two of Micrometer's own names break Prometheus's naming rules, so one is dropped and one renamed.
        registry.config().meterFilter(MeterFilter.denyNameStartsWith("simoom.process.cpu.time"));
        registry.config().meterFilter(new MeterFilter() {
            @Override
            public Meter.Id map(Meter.Id id) {
                return id.withName("simoom." + id.getName().replace("cpu.count", "cpus"));
            }
        });
        Stream.of(
                        collector,
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    Reply scrape(RunStatus status, StepStatistics statistics) {
        values.clear();
        ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .ifPresent(cpu ->
                        counter("process.cpu.seconds", "CPU time of this process", 1e-3 * (double) cpu.toMillis()));
        addRun(status);
        status.getParticipantsList().forEach(this::addParticipant);
        addPhysics(statistics);
        // Remove the series of participants that have left.
        meters.entrySet().stream()
                .filter(meter -> !values.containsKey(meter.getKey()))
                .forEach(meter -> registry.remove(meter.getValue()));
        meters.keySet().retainAll(values.keySet());
        return new Reply(HttpResponseStatus.OK, TYPE, registry.scrape(TYPE).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        collector.close();
        registry.close();
    }

    private void addRun(RunStatus run) {
        for (int number = RunState.RUN_STATE_WAITING_VALUE; number <= RunState.RUN_STATE_FAILED_VALUE; number++) {
            String state =
                    RunState.forNumber(number).name().replace("RUN_STATE_", "").toLowerCase(Locale.ROOT);
            gauge("state", "1 for the state that the run is in", run.getStateValue() == number ? 1 : 0, "state", state);
        }
        gauge("step", "Coupling steps done; it falls at a recovery", (double) run.getStep());
        gauge("time.seconds", "Simulated time", run.getTime());
        gauge("end.time.seconds", "Simulated time at which the run ends", run.getEndTime());
        gauge("particles", "Particles present", (double) run.getParticles());
        if (run.hasSecondsLeft()) {
            gauge("remaining.seconds", "Wall time left at the recent pace", run.getSecondsLeft());
        }
        counter("particle.steps", "Particles times DEM steps", (double) run.getParticleSteps());
        counter("checkpoints", "Checkpoints written", (double) run.getCheckpoints());
        counter("recoveries", "Roll-backs after a lost participant", (double) run.getRecoveries());
        run.getSecondsByPhaseMap()
                .forEach((phase, seconds) ->
                        counter("phase.seconds", "The coupler's wall time", seconds, "phase", phase));
    }

    private void addParticipant(ParticipantStatus one) {
        String[] tags = {"role", one.getRole(), "rank", Integer.toString(one.getRank()), "name", one.getName()};
        gauge("participant.working", "1 if it is at work", one.getState().equals("working") ? 1 : 0, tags);
        gauge("participant.load.ratio", "Share of recent wall time spent computing", one.getLoad(), tags);
        counter("participant.busy.seconds", "Time spent computing", one.getBusySeconds(), tags);
        counter("participant.sent.bytes", "Array data from the coupler to it", (double) one.getBytesSent(), tags);
        counter(
                "participant.received.bytes",
                "Array data from it to the coupler",
                (double) one.getBytesReceived(),
                tags);
        if (one.getRole().equals("dem")) {
            gauge("participant.particles", "Particles that it owns", (double) one.getParticles(), tags);
            counter("participant.wait.seconds", "Time spent waiting for other DEM workers", one.getWaitSeconds(), tags);
        }
    }

    private void addPhysics(StepStatistics statistics) {
        for (Reading total : statistics.getTotalsList()) {
            String name = total.getName();
            if (name.endsWith("_error")) {
                String balance = name.replace("_error", "");
                gauge("balance.error.ratio", "Relative error of a balance", total.getValue(), "balance", balance);
            } else {
                gauge("history", "A column of history.csv", total.getValue(), "column", name, "unit", total.getUnit());
            }
        }
        for (ProbeReading probe : statistics.getProbesList()) {
            if (probe.getCoordinate().isEmpty()) {
                String[] tags = {"name", probe.getName(), "unit", probe.getUnit()};
                gauge("probe", "A time-series probe's latest value", probe.getValues(0), tags);
            }
        }
    }

    private void gauge(String name, String help, double value, String... tags) {
        meters.computeIfAbsent(
                keep(name, tags, value),
                key -> Gauge.builder(name, values, all -> all.getOrDefault(key, Double.NaN))
                        .description(help)
                        .tags(tags)
                        .register(registry));
    }

    private void counter(String name, String help, double value, String... tags) {
        meters.computeIfAbsent(
                keep(name, tags, value),
                key -> FunctionCounter.builder(name, values, all -> all.getOrDefault(key, 0.0))
                        .description(help)
                        .tags(tags)
                        .register(registry));
    }

    private List<String> keep(String name, String[] tags, double value) {
        List<String> key = Stream.concat(Stream.of(name), Stream.of(tags)).toList();
        values.put(key, value);
        return key;
    }
}
