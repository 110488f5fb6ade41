package dev.simoom.coupler.results;

import dev.simoom.core.frames.FrameHead;
import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.FramePart;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Writes a run's frames and their indexes. To write a frame, call {@link #begin}, {@link #delegate} or any number of {@link #accept},
 * {@link #fluid} if the fluid has a mesh, then {@link #end}. Readers never see a frame that was not ended.
 */
public final class Frames implements Consumer<ParticleBatch> {
    static final String PARTICLE_INDEX = "particles.xmf";
    static final String FLUID_INDEX = "fluid.xmf";

    private static final Logger LOG = RunLog.logger(Frames.class);

    /** About 50 MB on disk, and 80 MB in memory while it is written. */
    private static final int PART_SIZE = 1 << 19;

    /** jhdf writes at most 2 GiB as one dataset, and an element takes up to 36 bytes in one. */
    private static final long MAX_DRAWN = 50_000_000;

    /** Writes all parts of a frame into a folder, under their final names, and returns whether it could. */
    public interface PartWriter {
        boolean write(Path draft, int number, FrameHead head, List<Integer> sizes);
    }

    private final RunFolder folder;
    private final Case spec;
    private final int partSize;
    private final long maxDrawn;
    private final RowFile particleIndex;
    private final @Nullable RowFile fluidIndex;
    private final List<Integer> partSizes = new ArrayList<>();
    private List<FrameLayout.Extra> extras = List.of();
    private int count;
    private long step;
    private long particles;
    private long taken;
    private @Nullable FluidFrame fluid;
    private @Nullable Polyhedra lastShapes;
    private @Nullable MeshFile meshFile;
    private @Nullable FramePart part;

    /** A resumed run calls {@link #rewind} before it writes. */
    public Frames(RunFolder folder, Case spec) {
        this(folder, spec, PART_SIZE);
    }

    Frames(RunFolder folder, Case spec, int partSize) {
        this(folder, spec, partSize, MAX_DRAWN);
    }

    Frames(RunFolder folder, Case spec, int partSize, long maxDrawn) {
        this.maxDrawn = maxDrawn;
        this.folder = folder;
        this.spec = spec;
        this.partSize = partSize;
        particleIndex = folder.rows(PARTICLE_INDEX, Xdmf.HEAD, Xdmf.TAIL);
        fluidIndex = spec.solvedFluid().filter(solved -> !solved.points()).isPresent()
                ? folder.rows(FLUID_INDEX, Xdmf.HEAD, Xdmf.TAIL)
                : null;
    }

    /** From now on, particles come with the extras that the case asks for, as their carried words. */
    public void expectExtras() {
        extras = FrameLayout.extras(spec);
    }

    /** The number of completed frames. They are on disk, so a checkpoint may store this at any time. */
    public int count() {
        return count;
    }

    /** Starts the frame of the state after this many coupling steps. */
    public void begin(long step, long particles) {
        this.step = step;
        this.particles = particles;
        taken = 0;
        fluid = null;
        part = null;
        partSizes.clear();
    }

    /** Lets others write the particles. If they could not, it returns false, and they must come by {@link #accept}. */
    public boolean delegate(PartWriter writer) {
        List<Integer> sizes = new ArrayList<>();
        for (long left = particles; left > 0; left -= sizes.get(sizes.size() - 1)) {
            sizes.add(nextPartSize(left));
        }
        Path frames = folder.path().resolve(FrameLayout.FOLDER);
        try {
            Path draft = Drafts.create(frames);
            if (!writer.write(draft, count, head(), sizes)) {
                return false;
            }
            for (int number = 0; number < sizes.size(); number++) {
                String name = FrameLayout.particleFile(count, number);
                Files.move(draft.resolve(name), AtomicFiles.begin(file(name)), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new ResultException(frames, e);
        } finally {
            Drafts.discardAll(frames);
        }
        partSizes.addAll(sizes);
        taken = particles;
        return true;
    }

    /** Copies the next particles, in id order. The caller may reuse the batch. */
    @Override
    public void accept(ParticleBatch batch) {
        if (taken + batch.size() > particles) {
            throw new IllegalStateException("more than the " + particles + " particles announced");
        }
        for (int i = 0; i < batch.size(); i++) {
            if (part == null) {
                part = new FramePart(nextPartSize(particles - taken), extras);
            }
            part.add(batch, i);
            taken++;
            if (part.isFull()) {
                writePart(part);
                part = null;
            }
        }
    }

    /** No part is left with a single particle, since ParaView cannot join an array of one value to others. */
    private int nextPartSize(long left) {
        return left == partSize + 1 ? partSize - 1 : (int) Math.min(partSize, left);
    }

    /** Adds the fluid's fields to the frame. */
    public void fluid(FluidMesh mesh, Map<FluidField, double[]> fields) {
        fluid = new FluidFrame(mesh, mesh instanceof PolyhedralMesh cells ? written(cells.shapes()) : null, fields);
        draft(FrameLayout.fluidFile(count), fluid::putInto);
    }

    /** Writes a mesh's file, unless an earlier frame did. A mesh that is too large for one has none. */
    private @Nullable MeshFile written(Polyhedra shapes) {
        if (!shapes.equals(lastShapes)) {
            lastShapes = shapes;
            meshFile = drawnSize(shapes) <= maxDrawn ? new MeshFile(shapes) : null;
            if (meshFile == null) {
                LOG.warn(
                        "the fluid's mesh has more than {} elements or points to draw, so frames show its cells as points",
                        maxDrawn);
            }
        }
        if (meshFile != null && !Files.exists(file(meshFile.name()))) {
            writeShared(meshFile.name(), meshFile::putInto);
        }
        return meshFile;
    }

    /** Writes a file that several frames use. */
    void writeShared(String name, Consumer<WritableHdfFile> content) {
        try {
            folder.record(FrameLayout.FOLDER + "/" + name);
        } catch (IOException e) {
            throw new ResultException(file(name), e);
        }
        write(name, content);
    }

    /** Writes a whole file, with the attributes of the frame that has been begun. */
    void write(String name, Consumer<WritableHdfFile> content) {
        draft(name, content);
        publish(name);
    }

    /** About the number of elements that {@link XdmfCells} makes, or of their points if those are more. */
    private static long drawnSize(Polyhedra shapes) {
        long elements = 0;
        long points = shapes.faces().vertices().length / 3;
        for (int cell = 0; cell < shapes.cellCount(); cell++) {
            int faces = shapes.cellFaces().size(cell);
            int pieces = 0;
            for (int k = 0; k < faces; k++) {
                pieces += (shapes.faces().size(shapes.cellFaces().item(cell, k)) - 1) / 2;
            }
            boolean whole = faces <= 6 && pieces == faces;
            elements += whole ? 1 : pieces;
            points += whole ? 0 : 1;
        }
        return Math.max(elements, points);
    }

    /** Gives the frame's files their final names, and adds the frame to the indexes. */
    public void end() {
        if (taken != particles) {
            throw new IllegalStateException(taken + " particles came of the " + particles + " announced");
        }
        if (particles == 0) {
            writePart(new FramePart(0, extras));
        }
        if (fluid != null) {
            publish(FrameLayout.fluidFile(count));
        }
        for (int number = partSizes.size() - 1; number >= 0; number--) {
            publish(FrameLayout.particleFile(count, number));
        }
        double time = spec.schedule().time(step);
        particleIndex.append(List.of(Xdmf.particles(count, time, partSizes, spec.coarseGraining() != 1, extras)));
        particleIndex.sync();
        if (fluidIndex != null) {
            fluidIndex.append(List.of(fluid != null ? fluid.index(count, time) : ""));
            fluidIndex.sync();
        }
        count++;
    }

    /** Keeps this many frames. Deletes later and unfinished ones, including those left by a process that died. */
    public void rewind(int frameCount) {
        particleIndex.rewind(frameCount);
        if (fluidIndex != null) {
            fluidIndex.rewind(frameCount);
        }
        try {
            folder.deleteFrames(frameCount);
        } catch (IOException e) {
            throw new ResultException(folder.path().resolve(FrameLayout.FOLDER), e);
        }
        count = frameCount;
    }

    private FrameHead head() {
        return new FrameHead(
                spec, step, particles, Math.toIntExact(Math.max(1, (particles + partSize - 1) / partSize)));
    }

    private void writePart(FramePart full) {
        draft(FrameLayout.particleFile(count, partSizes.size()), head().contentOf(full));
        partSizes.add(full.size());
    }

    private void draft(String name, Consumer<WritableHdfFile> content) {
        try {
            head().write(AtomicFiles.begin(file(name)), content);
        } catch (IOException e) {
            throw AtomicFiles.abandon(file(name), e);
        }
    }

    private void publish(String name) {
        try {
            AtomicFiles.publish(file(name));
        } catch (IOException e) {
            throw AtomicFiles.abandon(file(name), e);
        }
    }

    private Path file(String name) {
        return folder.path().resolve(FrameLayout.FOLDER).resolve(name);
    }
}
