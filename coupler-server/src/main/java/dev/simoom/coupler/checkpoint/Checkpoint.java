package dev.simoom.coupler.checkpoint;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.particles.ParticleBatch;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** A checkpoint whose files have all passed their checksums: the coupler's state, and the particles in parts. */
public record Checkpoint(Path folder, long step, Sections state) {
    static final String STATE_FILE = "state.bin";
    static final String PARTS = "parts";
    static final String PARTICLES = "particles";

    /** @throws InputException if a file cannot be read */
    static Checkpoint open(Path folder, long step) throws DamagedException {
        Checkpoint checkpoint = new Checkpoint(folder, step, read(folder.resolve(STATE_FILE)));
        for (int part = 0; part < checkpoint.parts(); part++) {
            if (read(partFile(folder, part)).longs(PARTS)[0] != step) {
                throw new DamagedException(partFile(folder, part).getFileName() + " is from another checkpoint");
            }
        }
        return checkpoint;
    }

    static Path partFile(Path folder, int part) {
        return folder.resolve(String.format(Locale.ROOT, "particles-%05d.bin", part));
    }

    public void forEachBatch(Consumer<ParticleBatch> action) {
        for (int part = 0; part < parts(); part++) {
            try {
                action.accept(
                        ParticleBatch.fromWords(read(partFile(folder, part)).longs(PARTICLES)));
            } catch (DamagedException e) {
                throw new InputException(
                        folder + " changed while it was read: " + e.getMessage() + ". Resume again.", e);
            }
        }
    }

    private static Sections read(Path file) throws DamagedException {
        try {
            return SectionFile.read(file);
        } catch (DamagedException e) {
            throw e;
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
