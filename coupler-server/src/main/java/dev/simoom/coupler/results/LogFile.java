package dev.simoom.coupler.results;

import dev.simoom.core.input.TextFiles;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** The log in a run's folder. A resume appends to it. */
public final class LogFile implements Consumer<String> {
    public static final String FILE = "simoom.log";

    private final Path path;
    private boolean failed;

    public LogFile(RunFolder folder) {
        path = folder.path().resolve(FILE);
        // A file that no run created stays out of the manifest, so that --force does not delete it.
        if (Files.notExists(path)) {
            folder.write(FILE, "");
        }
    }

    /** The run does not depend on its log, so a failure to write is only reported. */
    @Override
    public void accept(String line) {
        // Unlike a channel, a stream is not closed by an interrupt.
        try (FileOutputStream out = new FileOutputStream(path.toFile(), true)) {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            if (!failed) {
                LoggerFactory.getLogger(LogFile.class).warn("{} is incomplete: {}", path, TextFiles.reason(e));
            }
            failed = true;
        }
    }
}
