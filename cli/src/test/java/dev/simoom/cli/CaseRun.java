package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A run of a case in this JVM, and the results it left. */
record CaseRun(Path caseFile, Path folder, Outcome outcome) {
    /** Writes case.yaml, and particles.csv beside it, into a new folder. */
    static Path write(Path scratch, String yaml, String csv) {
        try {
            Path folder = Files.createTempDirectory(scratch, "case");
            Files.writeString(folder.resolve("particles.csv"), csv);
            return Files.writeString(folder.resolve("case.yaml"), yaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs into a new folder, and expects success. */
    static CaseRun of(Path scratch, Path caseFile, Object... flags) {
        return attempt(caseFile, scratch.resolve(UUID.randomUUID().toString()), flags)
                .succeeded();
    }

    static CaseRun attempt(Path caseFile, Path folder, Object... flags) {
        return new CaseRun(
                caseFile,
                folder,
                Outcome.of(Stream.concat(Stream.of("run", caseFile, "--out", folder), Stream.of(flags))
                        .toArray()));
    }

    CaseRun succeeded() {
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return this;
    }

    CaseRun resume(Object... flags) {
        return attempt(
                caseFile,
                folder,
                Stream.concat(Stream.of("--resume"), Stream.of(flags)).toArray());
    }

    String digest() {
        return (String) summary("state_digest");
    }

    Object summary(String dottedKey) {
        Object value = json(folder.resolve("summary.json"));
        for (String key : dottedKey.split("\\.", -1)) {
            value = ((Map<?, ?>) value).get(key);
        }
        assertThat(value).as(dottedKey).isNotNull();
        return value;
    }

    double number(String dottedKey) {
        return ((Number) summary(dottedKey)).doubleValue();
    }

    /** The last frame, in id order. */
    List<Map<String, Double>> particles() {
        return rows(Outcome.of("export", folder).out());
    }

    List<Map<String, Double>> table(String name) {
        return rows(text(folder.resolve(name)));
    }

    static Map<?, ?> json(Path file) {
        return (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(text(file));
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Map<String, Double>> rows(String csv) {
        String[] columns = csv.lines().findFirst().orElseThrow().split(",", -1);
        return csv.lines()
                .skip(1)
                .map(line -> {
                    String[] cells = line.split(",", -1);
                    Map<String, Double> row = new LinkedHashMap<>();
                    IntStream.range(0, cells.length)
                            .forEach(c -> row.put(
                                    columns[c], cells[c].isEmpty() ? Double.NaN : Double.parseDouble(cells[c])));
                    return row;
                })
                .toList();
    }
}
