package dev.simoom.coupler.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** Operations on whole folders, for results and checkpoints. */
public final class Folders {
    private Folders() {}

    /** Syncs a folder's entries to disk, so that a rename survives a crash. */
    public static void sync(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException e) {
            // Some file systems cannot sync a folder. A rename is still atomic on them.
        }
    }

    /** A name beside a file or folder that nothing has yet: the prefix, a number if needed, then the old name. */
    public static Path unusedName(Path path, String prefix) {
        Path unused = path.resolveSibling(prefix + path.getFileName());
        for (int number = 2; Files.exists(unused, LinkOption.NOFOLLOW_LINKS); number++) {
            unused = path.resolveSibling(prefix + number + "-" + path.getFileName());
        }
        return unused;
    }

    /** Deletes a folder with all that is in it, if it is there. */
    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            empty(folder);
            Files.delete(folder);
        }
    }

    /** Deletes all that is in a folder. Links are not followed. */
    static void empty(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
