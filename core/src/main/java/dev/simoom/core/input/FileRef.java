package dev.simoom.core.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that a case names. The path is absolute, and means something only where the case was first read. */
public record FileRef(Path path, Origin origin) {
    private static final long MAX_BYTES = 1_000_000_000;

    /** The path, unless it is something that could be endless, or be read only once. */
    public Path regularFile() {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw origin.error(path + " is a folder, a pipe or a device. Name a file.");
        }
        return path;
    }

    public byte[] readBytes() {
        try {
            long size = Files.size(regularFile());
            if (size > MAX_BYTES) {
                throw origin.error(path + " has " + size / 1_000_000 + " MB, and the limit is " + MAX_BYTES / 1_000_000
                        + " MB. Check the path. An STL is smaller in binary form.");
            }
            return Files.readAllBytes(path);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public InputException unreadable(IOException cause) {
        return new InputException(origin + ": cannot read " + path + ": " + TextFiles.reason(cause), cause);
    }
}
