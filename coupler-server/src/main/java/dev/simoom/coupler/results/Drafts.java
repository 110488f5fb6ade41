package dev.simoom.coupler.results;

import dev.simoom.core.input.TextFiles;
import dev.simoom.core.log.RunLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The folders in which a frame or a checkpoint is put together. Each has a random name that is never used again. So a
 * worker that finds it shares the coupler's file system, and a dropped worker that wakes up cannot write into a later one.
 */
public final class Drafts {
    private static final String PREFIX = "draft-";

    private Drafts() {}

    public static Path create(Path parent) throws IOException {
        return Files.createDirectories(parent.resolve(PREFIX + UUID.randomUUID()));
    }

    /** Deletes every draft in a folder, including those of a process that died. A failure costs only disk space. */
    public static void discardAll(Path parent) {
        try (Stream<Path> files = Files.list(parent)) {
            for (Path draft : files.filter(Drafts::isDraft).toList()) {
                Folders.delete(draft);
            }
        } catch (IOException e) {
            warn(parent, e);
        } catch (UncheckedIOException e) {
            warn(parent, new IOException(e.getMessage(), e));
        }
    }

    /** Release 0.1.0 wrote each checkpoint as "draft". */
    private static boolean isDraft(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.matches(PREFIX + "[0-9a-f-]{36}")
                || (name.equals("draft") && path.resolveSibling("").endsWith("checkpoints"));
    }

    private static void warn(Path parent, IOException cause) {
        RunLog.logger(Drafts.class)
                .info("Cannot delete a draft in {} ({}); trying again later", parent, TextFiles.reason(cause));
    }
}
