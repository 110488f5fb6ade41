package dev.simoom.coupler.checkpoint;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.StoredPart;
import dev.simoom.coupler.results.Drafts;
import dev.simoom.coupler.results.Folders;
import dev.simoom.coupler.results.ResultException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;

/** A run's checkpoints, one folder each. A folder gets its final name only after all its files are on disk. */
public final class CheckpointStore {
    private static final Logger LOG = RunLog.logger(CheckpointStore.class);
    private static final Pattern NAME = Pattern.compile("step-(\\d{1,18})");
    private static final String DAMAGED = "damaged-";
    private static final String OUTDATED = "outdated-";
    private static final int KEPT = 2;

    private final Path root;
    private final Set<Long> rejected = new HashSet<>();

    public CheckpointStore(Path root) {
        this.root = root;
    }

    /**
     * Writes a checkpoint, then deletes all but the last two.
     *
     * @param particles passes all particles to its argument, with their forces and contact history
     */
    public void write(long step, Sections state, Consumer<Consumer<ParticleBatch>> particles) {
        var unused = commit(step, state, draft -> {
            AtomicInteger parts = new AtomicInteger();
            particles.accept(batch -> {
                try {
                    SectionFile.write(
                            new Sections()
                                    .putLongs(Checkpoint.PARTS, step)
                                    .putLongs(Checkpoint.PARTICLES, batch.toWords()),
                            StoredPart.file(draft, parts.getAndIncrement()));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            state.putLongs(Checkpoint.PARTS, parts.get());
            return true;
        });
    }

    /**
     * The same, with parts that others write. Returns false, and leaves nothing, if they could not.
     *
     * @param writer writes and syncs the parts in a folder
     * @param sample an even sample of the particles
     */
    public boolean delegate(
            long step,
            Sections state,
            Function<Path, Optional<List<StoredPart>>> writer,
            Supplier<List<ParticleBatch>> sample) {
        return commit(step, state, draft -> {
            Optional<List<StoredPart>> parts = writer.apply(draft);
            if (parts.isPresent()) {
                DoubleArrayList centres = new DoubleArrayList();
                for (ParticleBatch batch : sample.get()) {
                    for (int i = 0; i < batch.size(); i++) {
                        centres.add(
                                batch.get(i, ParticleBatch.X),
                                batch.get(i, ParticleBatch.Y),
                                batch.get(i, ParticleBatch.Z));
                    }
                }
                state.putLongs(Checkpoint.PARTS, 0)
                        .putLongs(SectionFile.STORED_PARTS, StoredPart.toWords(parts.get()))
                        .putDoubles(Checkpoint.SAMPLE, centres.toArray());
            }
            return parts.isPresent();
        });
    }

    /** @param parts writes the particles into a folder, completes the state, and returns whether it could */
    private boolean commit(long step, Sections state, Predicate<Path> parts) {
        Drafts.discardAll(root);
        try {
            Path draft = Drafts.create(root);
            if (!parts.test(draft)) {
                return false;
            }
            SectionFile.write(state, draft.resolve(Checkpoint.STATE_FILE));
            Folders.sync(draft);
            Files.move(draft, folder(step), StandardCopyOption.ATOMIC_MOVE);
            Folders.sync(root);
        } catch (IOException e) {
            throw new ResultException(folder(step), e);
        } catch (UncheckedIOException e) {
            throw new ResultException(folder(step), Objects.requireNonNull(e.getCause()));
        } finally {
            Drafts.discardAll(root);
        }
        rejected.remove(step);
        steps().stream().skip(KEPT).forEach(this::discard);
        return true;
    }

    /** From now on, {@link #latest} passes over this checkpoint. */
    public void reject(DamagedPartException damage) {
        rejected.add(damage.step);
        warnOfDamage(damage.step, damage);
    }

    private void warnOfDamage(long step, Exception cause) {
        LOG.warn("checkpoint {} is damaged ({}); falling back to the one before", folder(step), cause.getMessage());
    }

    /**
     * The newest checkpoint that is intact, with a warning for each damaged newer one; empty if none was ever written.
     *
     * @throws InputException if all are damaged, or if one cannot be read
     */
    public Optional<Checkpoint> latest() {
        List<Long> steps = steps();
        for (long step : steps.stream().filter(any -> !rejected.contains(any)).toList()) {
            try {
                return Optional.of(Checkpoint.open(folder(step), step));
            } catch (DamagedException e) {
                warnOfDamage(step, e);
            }
        }
        if (!steps.isEmpty()) {
            throw new InputException("every checkpoint in " + root
                    + " is damaged. Restore one from a copy, or start again with --force.");
        }
        return Optional.empty();
    }

    /** The step of the newest checkpoint in a folder. Its files are not checked. */
    public static Optional<Long> newestStep(Path root) {
        return Files.isDirectory(root)
                ? new CheckpointStore(root).steps().stream().findFirst()
                : Optional.empty();
    }

    /** Renames the damaged checkpoints that are newer than the one from which the run resumes. They are never deleted. */
    public void setAsideAfter(long step) {
        for (long later : steps().stream().filter(s -> s > step).toList()) {
            try {
                LOG.warn(
                        "the damaged checkpoint is kept as {}",
                        Files.move(folder(later), Folders.unusedName(folder(later), DAMAGED)));
            } catch (IOException e) {
                throw new ResultException(folder(later), e);
            }
        }
    }

    /** Newest first. */
    private List<Long> steps() {
        try (Stream<Path> folders = Files.list(root)) {
            return folders.map(folder -> NAME.matcher(folder.getFileName().toString()))
                    .filter(Matcher::matches)
                    .map(name -> Long.parseLong(name.group(1)))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (IOException e) {
            throw unlisted(e);
        } catch (UncheckedIOException e) {
            throw unlisted(Objects.requireNonNull(e.getCause()));
        }
    }

    private InputException unlisted(IOException cause) {
        return new InputException(
                "cannot read " + root + ": " + TextFiles.reason(cause)
                        + ". Fix the cause, then continue with --resume.",
                cause);
    }

    private Path folder(long step) {
        return root.resolve(String.format(Locale.ROOT, "step-%09d", step));
    }

    /** Renames it first, so that a crash leaves no half-deleted checkpoint. A failure costs only disk space. */
    private void discard(long step) {
        Path old = folder(step);
        try {
            old = Files.move(old, Folders.unusedName(old, OUTDATED), StandardCopyOption.ATOMIC_MOVE);
            Folders.delete(old);
        } catch (IOException e) {
            LOG.warn("cannot delete the old checkpoint {} ({}); delete it to free its space", old, TextFiles.reason(e));
        }
    }
}
