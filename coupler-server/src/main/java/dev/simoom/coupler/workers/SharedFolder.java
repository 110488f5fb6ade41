package dev.simoom.coupler.workers;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.frames.FrameHead;
import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.StoredPart;
import dev.simoom.coupler.checkpoint.Checkpoint;
import dev.simoom.coupler.membership.Member;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.AddParticles;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.FileTask;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.slf4j.Logger;

/**
 * Has the DEM workers of one epoch write and read their particles themselves, if they share the run's folder. Nothing is
 * assumed: a worker must find the new draft, and the coupler must find what the worker wrote. After any problem the caller
 * streams the particles instead, which succeeds or else reports the cause as for any other file.
 */
final class SharedFolder {
    private static final Logger LOG = RunLog.logger(SharedFolder.class);

    /** Up to this many particles are quicker to stream. */
    private final long streamUpTo = Long.getLong("simoom.streamUpTo", ParticleBatch.STREAM_SIZE);

    private final ParticipantRegistry registry;
    private final List<Member> workers;

    /** What the workers could not write, "frames" or "checkpoints". The two folders may be on different disks. */
    private final Set<String> streamed = new HashSet<>();

    SharedFolder(ParticipantRegistry registry) {
        this.registry = registry;
        workers = registry.workers();
    }

    /** Whether to ask the workers to write a frame of this many particles. */
    boolean suitsFrame(long particles) {
        return particles > streamUpTo && !streamed.contains("frames");
    }

    boolean suitsCheckpoint(long particles) {
        return particles > streamUpTo && !streamed.contains("checkpoints");
    }

    /** Returns whether all parts are now in the draft, under their final names. */
    boolean writeFrame(Path draft, int number, FrameHead head, List<Integer> sizes) {
        if (!areFine("frames", ask(draft, FileTask.Kind.KIND_SORT_IDS, (rank, task) -> new Payload()))) {
            return false;
        }
        List<long[]> ends = IdQuantiles.ends(
                sizes,
                ids -> longs(
                        ask(draft, FileTask.Kind.KIND_COUNT_IDS, (rank, task) -> new Payload().putLongs("ids", ids)),
                        "counts"));
        List<Message> sliced = ask(
                draft, FileTask.Kind.KIND_WRITE_SLICES, (rank, task) -> new Payload().putLongs("ends", ends.get(rank)));
        if (!areFine("frames", sliced)) {
            return false;
        }
        List<long[]> starts = longs(sliced, "starts");
        List<Message> written = ask(draft, FileTask.Kind.KIND_WRITE_FRAME, (rank, task) -> {
            task.setNumber(number).setStep(head.step()).setParticles(head.particles());
            Payload arrays = new Payload()
                    .putLongs("sizes", sizes.stream().mapToLong(size -> size).toArray());
            for (int part = rank; part < sizes.size(); part += workers.size()) {
                long[] ranges = new long[2 * workers.size()];
                for (int k = 0; k < ranges.length; k++) {
                    ranges[k] = starts.get(k / 2)[part + k % 2];
                }
                arrays.putLongs("part-" + part, ranges);
            }
            return arrays;
        });
        if (!areFine("frames", written)) {
            return false;
        }
        List<long[]> bytes = longs(written, "bytes");
        return IntStream.range(0, sizes.size())
                .allMatch(part -> isHere(
                        "frames",
                        draft.resolve(FrameLayout.particleFile(number, part)),
                        bytes.get(part % workers.size())[part / workers.size()]));
    }

    /** The parts that are now in the draft; empty if the workers could not write them. */
    Optional<List<StoredPart>> writeCheckpoint(Path draft, long[] counts) {
        int[] firsts = new int[counts.length + 1];
        for (int rank = 0; rank < counts.length; rank++) {
            firsts[rank + 1] =
                    firsts[rank] + (int) ((counts[rank] + ParticleBatch.STREAM_SIZE - 1) / ParticleBatch.STREAM_SIZE);
        }
        List<Message> answers = ask(draft, FileTask.Kind.KIND_WRITE_CHECKPOINT, (rank, task) -> {
            task.setNumber(firsts[rank]);
            return new Payload();
        });
        if (!areFine("checkpoints", answers)) {
            return Optional.empty();
        }
        return Optional.of(longs(answers, "parts").stream()
                        .flatMap(words -> StoredPart.fromWords(words).stream())
                        .toList())
                .filter(parts -> parts.stream()
                        .allMatch(part -> isHere("checkpoints", StoredPart.file(draft, part.number()), part.bytes())));
    }

    /**
     * Has each worker read the parts that reach into its region, and keep what it owns. The coupler reads and sends those
     * that a worker cannot read. Only the coupler decides that a part is damaged.
     */
    void read(Checkpoint checkpoint, LoadBalance balance, Domain domain) {
        Partition partition = balance.partition();
        // Without periodic faces, the outer regions have no ends, so they hold every centre that they own.
        Domain unbounded = new Domain(domain.box(), false, false, false);
        List<StoredPart> parts = checkpoint.storedParts();
        List<List<StoredPart>> wanted = IntStream.range(0, workers.size())
                .mapToObj(rank -> partition.region(rank, unbounded))
                .map(region -> parts.stream()
                        .filter(part -> touch(region, part.bounds()))
                        .toList())
                .toList();
        List<Message> answers = ask(checkpoint.folder(), FileTask.Kind.KIND_READ_CHECKPOINT, (rank, task) -> {
            task.addAllPartition(partition.toList());
            return new Payload().putLongs("parts", StoredPart.toWords(wanted.get(rank)));
        });
        TreeMap<Integer, List<Integer>> unread = new TreeMap<>();
        for (int rank = 0; rank < workers.size(); rank++) {
            for (long number : answers.get(rank).payload().longs("unread")) {
                unread.computeIfAbsent((int) number, unused -> new ArrayList<>())
                        .add(rank);
            }
        }
        if (!unread.isEmpty()) {
            LOG.info(
                    "Workers cannot read {} of the checkpoint's {} parts, so the coupler sends them",
                    unread.size(),
                    parts.size());
        }
        unread.forEach((number, ranks) -> {
            ParticleBatch batch = checkpoint.read(parts.get(number));
            for (int rank : ranks) {
                registry.send(
                        workers.get(rank),
                        Envelope.newBuilder().setAddParticles(AddParticles.getDefaultInstance()),
                        new Payload()
                                .putLongs(
                                        "particles",
                                        batch.select(i -> balance.owner(batch, i) == rank)
                                                .toWords()));
            }
        });
    }

    private static boolean touch(Box a, Box b) {
        return IntStream.range(0, 3)
                .allMatch(axis -> a.min().get(axis) <= b.max().get(axis)
                        && b.min().get(axis) <= a.max().get(axis));
    }

    /** @param details completes the task for a rank, and returns its arrays */
    private List<Message> ask(Path folder, FileTask.Kind kind, BiFunction<Integer, FileTask.Builder, Payload> details) {
        for (int rank = 0; rank < workers.size(); rank++) {
            FileTask.Builder task = FileTask.newBuilder()
                    .setKind(kind)
                    .setFolder(folder.toAbsolutePath().toString());
            Payload arrays = details.apply(rank, task);
            registry.send(workers.get(rank), Envelope.newBuilder().setFileTask(task), arrays);
        }
        return workers.stream()
                .map(worker -> registry.await(worker, Envelope.BodyCase.FILE_REPORT))
                .toList();
    }

    private boolean areFine(String what, List<Message> answers) {
        for (int rank = 0; rank < workers.size(); rank++) {
            String problem = answers.get(rank).envelope().getFileReport().getProblem();
            if (!problem.isEmpty()) {
                return stream(what, workers.get(rank).title() + " " + problem);
            }
        }
        return true;
    }

    private boolean isHere(String what, Path file, long bytes) {
        return file.toFile().length() == bytes || stream(what, "the coupler does not see what the workers wrote");
    }

    private boolean stream(String what, String why) {
        streamed.add(what);
        LOG.info("The coupler writes the {} itself, because {}", what, why);
        return false;
    }

    private static List<long[]> longs(List<Message> answers, String array) {
        return answers.stream().map(answer -> answer.payload().longs(array)).toList();
    }
}
