package dev.simoom.coupler.results;

import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.log.RunLog;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.slf4j.Logger;

/**
 * The folder that one run writes to, locked until {@link #close}. The lock dies with its process. Every failure to
 * write is a {@link ResultException}.
 */
public final class RunFolder implements AutoCloseable {
    /** The case as it was run. */
    public static final String CASE = "case.yaml";

    private static final Logger LOG = RunLog.logger(RunFolder.class);

    /** The lock. It also lists the files that runs have written here, which are the ones that --force may delete. */
    private static final String MANIFEST = ".simoom-run";

    private static final int LOCK_TRIES = 10;
    private static final Duration LOCK_PAUSE = Duration.ofMillis(20);

    private static final String CHECKPOINTS = "checkpoints";
    private static final String PROBES = "probes";
    private static final List<String> FILES =
            List.of(CASE, Summary.FILE, History.FILE, Frames.PARTICLE_INDEX, Frames.FLUID_INDEX);
    private static final List<String> FOLDERS = List.of(FrameLayout.FOLDER, PROBES, CHECKPOINTS);

    /** Closing any handle on a file drops the process's lock on it, so a second run in this JVM must not open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path realPath;
    private final RandomAccessFile manifest;
    private final Set<String> written = new LinkedHashSet<>();
    private final List<RowFile> tables = new ArrayList<>();

    /** Whether the last summary that this run wrote says "running". */
    boolean unfinished;

    private RunFolder(Path path) throws IOException {
        this.path = path;
        realPath = path.toRealPath();
        synchronized (HELD) {
            if (!HELD.add(realPath)) {
                throw inUse();
            }
        }
        try {
            manifest = new RandomAccessFile(path.resolve(MANIFEST).toFile(), "rw");
        } catch (IOException e) {
            HELD.remove(realPath);
            throw e;
        }
    }

    /**
     * Creates the folder if need be, and locks it.
     *
     * @param force delete the results of an earlier run, and nothing else
     * @param resume keep them, if there are any. The caller then rewinds the history, frames and probes
     * @throws InputException if the folder is in use, cannot be written, or has results and neither flag is set
     */
    public static RunFolder open(Path path, boolean force, boolean resume) {
        if (force && resume) {
            throw new InputException("--force deletes the results that --resume goes on from. Give only one of them.");
        }
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new InputException(path + " is a file, not a folder. Choose another --out.");
        }
        try {
            Files.createDirectories(path);
            refuseForeignFiles(path);
            RunFolder folder = new RunFolder(path);
            try {
                folder.take(force, resume);
            } catch (IOException | RuntimeException e) {
                folder.close();
                throw e;
            }
            return folder;
        } catch (IOException e) {
            throw new InputException(
                    "cannot write results to " + path + ": " + TextFiles.reason(e) + ". Choose another --out.", e);
        }
    }

    /** Whether no process holds the folder's lock. False if that cannot be known, as on a file system without locks. */
    static boolean isUnlocked(Path path) {
        synchronized (HELD) {
            try {
                if (HELD.contains(path.toRealPath())) {
                    return false;
                }
                try (FileChannel file = FileChannel.open(path.resolve(MANIFEST))) {
                    return file.tryLock(0, Long.MAX_VALUE, true) != null;
                }
            } catch (NoSuchFileException e) {
                return true;
            } catch (IOException e) {
                return false;
            }
        }
    }

    /** Where a probe's table lies within a run's folder. */
    public static String probeFile(String probe) {
        return PROBES + "/" + probe + ".csv";
    }

    public static Path checkpointsIn(Path run) {
        return run.resolve(CHECKPOINTS);
    }

    public Path path() {
        return path;
    }

    /** The folder for checkpoints, created by this call. All that is in it counts as Simoom's. */
    public Path checkpoints() {
        try {
            return Files.createDirectories(path.resolve(CHECKPOINTS));
        } catch (IOException e) {
            throw new ResultException(path.resolve(CHECKPOINTS), e);
        }
    }

    /** Writes or replaces a file, such as {@code case.yaml}, in UTF-8. A failure leaves the old one as it was. */
    public void write(String name, String text) {
        write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public void write(String name, byte[] bytes) {
        Path file = path.resolve(name);
        try {
            record(name);
        } catch (IOException e) {
            throw new ResultException(file, e);
        }
        AtomicFiles.write(file, bytes);
    }

    /**
     * Opens a file of rows, and leaves its content alone for now.
     *
     * @param head whole lines
     * @param tail ASCII without a line end
     */
    public RowFile rows(String name, String head, String tail) {
        Path file = path.resolve(name);
        try {
            record(name);
            Files.createDirectories(file.toAbsolutePath().getParent());
            RowFile table = new RowFile(file, head, tail);
            tables.add(table);
            return table;
        } catch (IOException e) {
            throw new ResultException(file, e);
        }
    }

    /** Closes the history, indexes and probe tables, and gives up the lock. A summary that says "running" becomes "failed". */
    @Override
    public void close() {
        try (manifest) {
            Summary.failIfUnfinished(this);
            for (RowFile table : tables) {
                table.close();
            }
        } catch (IOException e) {
            throw new ResultException(path, e);
        } finally {
            HELD.remove(realPath);
        }
    }

    /** Deletes the files of every frame from this number on, and all drafts. */
    void deleteFrames(int first) throws IOException {
        Path frames = path.resolve(FrameLayout.FOLDER);
        if (!Files.isDirectory(frames)) {
            return;
        }
        Drafts.discardAll(frames);
        // In reverse order a frame's part 0 goes before its other parts, so a crash leaves no frame that looks whole.
        try (Stream<Path> files = Files.list(frames)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                String name = file.getFileName().toString();
                Matcher frame = FrameLayout.FILE_NAME.matcher(name.replace(AtomicFiles.SUFFIX, ""));
                if (frame.matches()
                        && (name.endsWith(AtomicFiles.SUFFIX) || Integer.parseInt(frame.group(1)) >= first)) {
                    Files.delete(file);
                }
            }
        }
    }

    /** A user's own case.yaml, as with {@code --out .}, must never be taken for a result. */
    private static void refuseForeignFiles(Path path) {
        boolean copiedRun =
                Files.exists(path.resolve(History.FILE)) && Files.exists(path.resolve(Frames.PARTICLE_INDEX));
        if (!copiedRun && !Files.exists(path.resolve(MANIFEST))) {
            Stream.concat(FILES.stream(), FOLDERS.stream())
                    .filter(name -> Files.exists(path.resolve(name)))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new InputException(path.resolve(name)
                                + " was not written by a run, and this run would replace it. Choose another --out.");
                    });
        }
    }

    private void take(boolean force, boolean resume) throws IOException {
        lock();
        byte[] names = new byte[Math.toIntExact(manifest.length())];
        manifest.readFully(names);
        new String(names, StandardCharsets.UTF_8).lines().forEach(written::add);
        if (force) {
            deleteResults();
        } else if (!resume && FILES.stream().anyMatch(name -> Files.exists(path.resolve(name)))) {
            throw new InputException(
                    path
                            + " already holds results. Use --resume to go on from them, --force to replace them, or another --out.");
        }
    }

    private void lock() {
        try {
            // Another process holds the lock for a moment while it asks whether a run is alive.
            for (int tries = 1; manifest.getChannel().tryLock() == null; tries++) {
                if (tries == LOCK_TRIES) {
                    throw inUse();
                }
                LockSupport.parkNanos(LOCK_PAUSE.toNanos());
            }
        } catch (IOException e) {
            // As on a Lustre that is mounted without flock.
            LOG.warn("cannot lock {} ({}); take care that no other run writes there", path, TextFiles.reason(e));
        }
    }

    private InputException inUse() {
        return new InputException(path + " is in use by another run. Wait for it to end, or choose another --out.");
    }

    private void deleteResults() throws IOException {
        // Checkpoints go first: if this is cut short, none is left that points to deleted results.
        if (Files.isDirectory(path.resolve(CHECKPOINTS))) {
            Folders.empty(path.resolve(CHECKPOINTS).toRealPath());
        }
        deleteFrames(0);
        written.addAll(FILES);
        for (String name : written) {
            Path file = realPath.resolve(name).normalize();
            if (file.startsWith(realPath) && !Files.isDirectory(file)) {
                Files.deleteIfExists(file);
                Files.deleteIfExists(realPath.resolve(name + AtomicFiles.SUFFIX));
            }
        }
        written.clear();
        manifest.setLength(0);
    }

    void record(String name) throws IOException {
        if (!written.contains(name)) {
            manifest.write((name + "\n").getBytes(StandardCharsets.UTF_8));
            written.add(name);
        }
    }
}
