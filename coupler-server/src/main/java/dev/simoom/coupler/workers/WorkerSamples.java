package dev.simoom.coupler.workers;

import dev.simoom.core.sampling.TallySource;
import dev.simoom.coupler.membership.Member;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.SampleProbes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Has the DEM workers examine their own particles, so that only the results reach the coupler. */
public final class WorkerSamples implements TallySource {
    private final ParticipantRegistry registry;
    private final List<Member> workers;

    /** For the registry's present workers. */
    public WorkerSamples(ParticipantRegistry registry) {
        this.registry = registry;
        workers = registry.workers();
    }

    @Override
    public void sample(List<Integer> add, List<Integer> collect, Sink sink) {
        ask(
                SampleProbes.newBuilder().addAllAdd(add).addAllCollect(collect).build(),
                answer -> collect.forEach(
                        probe -> sink.merge(probe, answer.payload().longs(probe.toString()))));
    }

    /** Whether the wall with this index would appear among the particles. */
    public boolean overlap(int wall) {
        List<Boolean> found = new ArrayList<>();
        ask(
                SampleProbes.newBuilder().addAppearingWalls(wall).build(),
                answer -> found.add(answer.envelope().getProbeTallies().getOverlap()));
        return found.contains(true);
    }

    private void ask(SampleProbes request, Consumer<Message> reader) {
        workers.forEach(worker -> registry.send(worker, Envelope.newBuilder().setSampleProbes(request), new Payload()));
        workers.forEach(worker -> reader.accept(registry.await(worker, Envelope.BodyCase.PROBE_TALLIES)));
    }
}
