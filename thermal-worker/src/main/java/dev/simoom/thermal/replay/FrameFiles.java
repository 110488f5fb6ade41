package dev.simoom.thermal.replay;

import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a path or a pattern names. */
final class FrameFiles {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private FrameFiles() {}

    /** A run folder means its frames, and any other folder means its files. */
    static List<Path> matching(String pattern) {
        List<Path> found;
        try {
            Path path = Path.of(pattern);
            if (Files.isDirectory(path.resolve(FrameLayout.FOLDER))) {
                found = list(path.resolve(FrameLayout.FOLDER), "particles-*.h5");
            } else if (Files.exists(path)) {
                found = Files.isDirectory(path) ? list(path, "[!.]*") : List.of(path);
            } else {
                found = expand(path);
            }
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--frames: '" + pattern + "' is neither a path nor a pattern such as 'dump*.gz'.", e);
        }
        List<Path> files = found.stream().filter(Files::isRegularFile).toList();
        if (files.isEmpty()) {
            throw new InputException(
                    "--frames: no file matches '" + pattern + "'. Name a run folder, or text dumps as in"
                            + " 'post/dump*.txt'. They are read twice, so a pipe will not do.");
        }
        return files;
    }

    private static List<Path> expand(Path pattern) {
        List<Path> found = List.of(pattern.isAbsolute() ? Objects.requireNonNull(pattern.getRoot()) : Path.of(""));
        for (Path part : pattern) {
            found = found.stream()
                    .flatMap(folder -> WILDCARD.matcher(part.toString()).find()
                            ? list(folder, part.toString()).stream()
                            : Stream.of(folder.resolve(part)))
                    .toList();
        }
        return found;
    }

    private static List<Path> list(Path folder, String glob) {
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
                entries.forEach(found::add);
            } catch (IOException e) {
                throw new InputException("cannot read " + folder + ": " + TextFiles.reason(e), e);
            }
        }
        Collections.sort(found);
        return found;
    }
}
