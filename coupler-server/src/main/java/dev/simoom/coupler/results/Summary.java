package dev.simoom.coupler.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.input.Value;
import dev.simoom.core.log.RunLog;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** summary.json. Its status must not stay "running" after the run has died. */
public final class Summary {
    public static final String FILE = "summary.json";

    private static final int FORMAT = 1;
    /** Disk space that a run holds from its start, so that a full disk does not stop it from saying that it failed. */
    private static final String SPARE = ".summary-space";

    private static final int SPARE_BYTES = 16 << 10;
    private static final String RUNNING = "\"status\": \"running\"";
    private static final String DIED =
            "\"status\": \"failed\",\n  \"error\": \"the run ended abnormally: its process was"
                    + " killed or its machine went down. Continue with --resume.\"";

    private Summary() {}

    /**
     * Writes or replaces the file: {@code format}, then the entries in their map's order. A value is a String, Boolean,
     * Integer, Long, Double, Vec3, List or Map. JSON has no NaN or infinity, so those become null.
     */
    public static void write(RunFolder folder, Map<String, ?> entries) {
        if ("running".equals(entries.get("status"))) {
            folder.write(SPARE, new byte[SPARE_BYTES]);
            folder.write(FILE, bytes(entries));
            folder.unfinished = true;
            return;
        }
        try {
            folder.write(FILE, bytes(entries));
            Files.deleteIfExists(folder.path().resolve(SPARE));
        } catch (ResultException e) {
            writeOverSpare(folder, entries, e);
        } catch (IOException e) {
            throw new ResultException(folder.path().resolve(SPARE), e);
        }
        folder.unfinished = false;
    }

    /** The summary in a run's folder. If it says "running" but the run's process is gone, this says "failed". */
    public static Value read(Path run) {
        Path file = run.resolve(FILE);
        byte[] bytes = ofDeadRun(run).orElseGet(() -> text(file)).getBytes(StandardCharsets.UTF_8);
        return Document.read(new FileRef(file, new Origin(file.toString(), "")), bytes)
                .root();
    }

    /** Whether a folder's summary says "running", although the run's process is gone. */
    public static boolean hasDied(Path run) {
        return Files.exists(run.resolve(FILE)) && ofDeadRun(run).isPresent();
    }

    /** Writes into the file what {@link #read} says of a run whose process is gone. */
    public static void recordIfDead(Path run) {
        ofDeadRun(run).ifPresent(text -> AtomicFiles.write(run.resolve(FILE), text));
    }

    /** @throws InputException if there is a summary that cannot be read */
    public static boolean saysCompleted(Path run) {
        return !Files.notExists(run.resolve(FILE)) && text(run.resolve(FILE)).contains("\"status\": \"completed\"");
    }

    /** The last resort, for a failure that was not handled. If this fails too, {@link #read} still tells. */
    static void failIfUnfinished(RunFolder folder) {
        try {
            if (folder.unfinished) {
                write(
                        folder,
                        new TreeMap<>(
                                Map.of("status", "failed", "error", "the run ended abnormally. Its output says why.")));
            }
        } catch (ResultException e) {
            RunLog.logger(Summary.class).debug("The failure was not recorded", e);
        }
    }

    private static Optional<String> ofDeadRun(Path run) {
        Path file = run.resolve(FILE);
        // It is read again after the lock is tested, since the run may have ended in between.
        return text(file).contains(RUNNING) && RunFolder.isUnlocked(run)
                ? Optional.of(text(file))
                        .filter(text -> text.contains(RUNNING))
                        .map(text -> text.replace(RUNNING, DIED))
                : Optional.empty();
    }

    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + TextFiles.reason(e), e);
        }
    }

    /** A failed run's summary is cut down to its status and error, if the whole does not fit. */
    private static void writeOverSpare(RunFolder folder, Map<String, ?> entries, ResultException failure) {
        Map<String, Object> kept = new LinkedHashMap<>(entries);
        if (kept.containsKey("error") && bytes(kept).length > SPARE_BYTES) {
            kept.keySet().retainAll(List.of("status", "error"));
        }
        if (!folder.unfinished || bytes(kept).length > SPARE_BYTES) {
            throw failure;
        }
        try {
            AtomicFiles.writeOver(folder.path().resolve(SPARE), folder.path().resolve(FILE), bytes(kept));
        } catch (IOException e) {
            failure.addSuppressed(e);
            throw failure;
        }
    }

    private static byte[] bytes(Map<String, ?> entries) {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("format", FORMAT);
        all.putAll(entries);
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(json, all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return (text + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Vec3 v) {
            write(json, List.of(v.x(), v.y(), v.z()));
        } else if (value instanceof Double number) {
            json.writeRawValue(Double.isFinite(number) ? Decimals.text(number + 0.0) : "null");
        } else {
            json.writeObject(value);
        }
    }
}
