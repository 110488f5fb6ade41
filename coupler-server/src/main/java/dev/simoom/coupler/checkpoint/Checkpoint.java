package dev.simoom.coupler.checkpoint;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.particles.BatchFile;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.StoredPart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * The coupler's state, and the particles in parts. If the coupler wrote the parts, all have passed their checksums. If the
 * workers did, only their sizes have been checked, and whoever reads one checks the rest.
 */
public record Checkpoint(Path folder, long step, Sections state) {
    static final String STATE_FILE = "state.bin";
    static final String PARTS = "parts";
    static final String PARTICLES = "particles";
    static final String SAMPLE = "sample";

    /** @throws InputException if a file cannot be read */
    static Checkpoint open(Path folder, long step) throws DamagedException {
        Checkpoint checkpoint = new Checkpoint(folder, step, read(folder.resolve(STATE_FILE)));
        for (StoredPart part : checkpoint.storedParts()) {
            Path file = StoredPart.file(folder, part.number());
            if (reading(file, () -> Files.size(file)) != part.bytes()) {
                throw new DamagedException(file.getFileName() + " has the wrong size");
            }
        }
        for (int part = 0; part < checkpoint.parts(); part++) {
            if (read(StoredPart.file(folder, part)).longs(PARTS)[0] != step) {
                throw new DamagedException(StoredPart.file(folder, part).getFileName() + " is from another checkpoint");
            }
        }
        return checkpoint;
    }

    /** The parts that workers wrote, in the order of their numbers. If there are none, use {@link #forEachBatch}. */
    public List<StoredPart> storedParts() {
        return state.has(SectionFile.STORED_PARTS)
                ? StoredPart.fromWords(state.longs(SectionFile.STORED_PARTS))
                : List.of();
    }

    /** With {@link #storedParts}: an even sample of the particles, by which to divide the domain. */
    public ParticleBatch sample() {
        double[] centres = state.doubles(SAMPLE);
        ParticleBatch sample = new ParticleBatch();
        for (int at = 0; at < centres.length; at += 3) {
            sample.set(sample.add(0, 0), ParticleBatch.X, Vec3.at(centres, at));
        }
        return sample;
    }

    /** @throws DamagedPartException if it is missing or fails its checksum */
    public ParticleBatch read(StoredPart part) {
        try {
            return reading(StoredPart.file(folder, part.number()), () -> part.read(folder));
        } catch (DamagedException e) {
            throw new DamagedPartException(step, String.valueOf(e.getMessage()));
        }
    }

    public void forEachBatch(Consumer<ParticleBatch> action) {
        for (int part = 0; part < parts(); part++) {
            try {
                action.accept(ParticleBatch.fromWords(
                        read(StoredPart.file(folder, part)).longs(PARTICLES)));
            } catch (DamagedException e) {
                throw new InputException(
                        folder + " changed while it was read: " + e.getMessage() + ". Resume again.", e);
            }
        }
    }

    private static Sections read(Path file) throws DamagedException {
        return reading(file, () -> SectionFile.read(file));
    }

    private interface Reader<T> {
        T read() throws IOException;
    }

    /** Tells damage from a failure to read, which says nothing about the content. */
    private static <T> T reading(Path file, Reader<T> reader) throws DamagedException {
        try {
            return reader.read();
        } catch (DamagedException e) {
            throw e;
        } catch (BatchFile.ChecksumException e) {
            throw new DamagedException(String.valueOf(e.getMessage()));
        } catch (NoSuchFileException e) {
            throw new DamagedException(file.getFileName() + " is missing");
        } catch (IOException e) {
            throw new InputException(
                    "cannot read " + file + ": " + TextFiles.reason(e) + ". The checkpoint is left as it is. Fix the"
                            + " cause and resume again, or rename its folder to resume from the one before.",
                    e);
        }
    }

    private long parts() {
        return state.longs(PARTS)[0];
    }
}
