package dev.simoom.dem.remote;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.frames.FrameHead;
import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.FramePart;
import dev.simoom.core.frames.FrameSlices;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.StoredPart;
import dev.simoom.core.spec.Case;
import dev.simoom.dem.engine.ParticleExport;
import dev.simoom.dem.engine.Subdomain;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.FileReport;
import dev.simoom.proto.v1.FileTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes and reads a worker's parts of frames and checkpoints, in a folder that it may share with the coupler. */
record FileTasks(Case spec, Subdomain subdomain, int rank) {
    /**
     * A problem with a file is only reported, since the coupler can then do the work.
     *
     * @param answer takes the report's arrays
     */
    FileReport carryOut(FileTask task, Payload arrays, Payload answer) {
        FileReport.Builder report = FileReport.newBuilder();
        try {
            if (task.getKind() == FileTask.Kind.KIND_READ_CHECKPOINT) {
                answer.putLongs("unread", readCheckpoint(task, arrays));
            } else if (task.getKind() == FileTask.Kind.KIND_COUNT_IDS) {
                answer.putLongs(
                        "counts",
                        Arrays.stream(arrays.longs("ids"))
                                .map(subdomain.readout()::countBelow)
                                .toArray());
            } else if (Files.isDirectory(Path.of(task.getFolder()))) {
                write(task, Path.of(task.getFolder()), arrays, answer);
            } else {
                report.setProblem("does not see the run's folder");
            }
        } catch (IOException e) {
            report.setProblem("cannot write in " + task.getFolder() + ": " + TextFiles.reason(e));
        } catch (InvalidPathException e) {
            report.setProblem("cannot name the run's folder: " + e.getReason());
        }
        return report.build();
    }

    private void write(FileTask task, Path folder, Payload arrays, Payload answer) throws IOException {
        ParticleExport particles = subdomain.readout();
        switch (task.getKind()) {
            case KIND_SORT_IDS -> particles.sortById();
            case KIND_WRITE_SLICES ->
                answer.putLongs("starts", FrameSlices.write(folder, rank, arrays.longs("ends"), particles::forFrame));
            case KIND_WRITE_FRAME -> answer.putLongs("bytes", writeFrame(task, folder, arrays));
            case KIND_WRITE_CHECKPOINT -> {
                List<StoredPart> parts = new ArrayList<>();
                for (int offset = 0; offset < subdomain.size(); offset += ParticleBatch.STREAM_SIZE) {
                    ParticleBatch batch = particles.forCheckpoint(offset, ParticleBatch.STREAM_SIZE);
                    parts.add(StoredPart.write(folder, task.getNumber() + parts.size(), batch));
                }
                answer.putLongs("parts", StoredPart.toWords(parts));
            }
            default -> throw new ProtocolException("a DEM worker cannot carry out " + task.getKind());
        }
    }

    /** Returns the size of each file. */
    private long[] writeFrame(FileTask task, Path folder, Payload arrays) throws IOException {
        long[] sizes = arrays.longs("sizes");
        FrameHead head = new FrameHead(spec, task.getStep(), task.getParticles(), sizes.length);
        LongArrayList bytes = new LongArrayList();
        for (int part = 0; part < sizes.length; part++) {
            if (arrays.has("part-" + part)) {
                Path file = folder.resolve(FrameLayout.particleFile(task.getNumber(), part));
                FramePart empty = new FramePart((int) sizes[part], FrameLayout.extras(spec));
                FrameSlices.merge(file, head, empty, arrays.longs("part-" + part));
                bytes.add(Files.size(file));
            }
        }
        return bytes.toArray();
    }

    /** Returns the numbers of the parts that it could not read. */
    private long[] readCheckpoint(FileTask task, Payload arrays) {
        Partition partition = Partition.of(task.getPartitionList());
        LongArrayList unread = new LongArrayList();
        for (StoredPart part : StoredPart.fromWords(arrays.longs("parts"))) {
            try {
                ParticleBatch batch = part.read(Path.of(task.getFolder()));
                subdomain.add(batch.select(i -> rank
                        == partition.owner(
                                batch.get(i, ParticleBatch.X),
                                batch.get(i, ParticleBatch.Y),
                                batch.get(i, ParticleBatch.Z))));
            } catch (IOException | InvalidPathException e) {
                unread.add(part.number());
            }
        }
        return unread.toArray();
    }
}
