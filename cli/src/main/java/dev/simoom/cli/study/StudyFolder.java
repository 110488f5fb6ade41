package dev.simoom.cli.study;

import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import dev.simoom.coupler.results.AtomicFiles;
import dev.simoom.coupler.results.Summary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * A study's samples on disk. Each is an ordinary run folder with a small status file beside it, so that processes on
 * many nodes can work on different samples at once.
 */
public final class StudyFolder {
    private static final String RECORD_FORMAT = "simoom study sample, format 1";

    /** A sample's status. An interrupted sample is pending. */
    public enum Status {
        PENDING,
        COMPLETED,
        FAILED
    }

    private final Study study;
    private final Path root;

    public StudyFolder(Study study, Path root) {
        this.study = study;
        this.root = root;
    }

    public Path root() {
        return root;
    }

    public Path run(int sample) {
        return root.resolve(String.format(Locale.ROOT, "samples/%05d", sample));
    }

    /** @throws InputException if the sample was completed with other inputs than the study now gives it */
    public Status status(int sample) {
        List<String> record = record(sample);
        if (record.isEmpty()) {
            return Status.PENDING;
        }
        boolean same = record.get(1).equals(fingerprint(sample));
        if (record.get(2).equals("completed") && !same) {
            throw new InputException(
                    "sample " + sample + " in " + root
                            + " was run with other inputs, so the study or its case has changed. "
                            + "A Latin hypercube can only be doubled, and a grid extended in its first input. Undo the change, or choose another --out.");
        }
        return !same ? Status.PENDING : record.get(2).equals("completed") ? Status.COMPLETED : Status.FAILED;
    }

    /** Why a sample failed, or why the run of a pending one died; otherwise empty. */
    String error(int sample) {
        return switch (status(sample)) {
            case COMPLETED -> "";
            case FAILED -> record(sample).stream().skip(3).collect(Collectors.joining(" "));
            case PENDING ->
                record(sample).isEmpty() && Summary.hasDied(run(sample))
                        ? "its run ended abnormally. Repeat the study to continue it."
                        : "";
        };
    }

    /** Whether the results in a sample's folder, if any, are not known to come from other inputs. */
    public boolean mayResume(int sample) {
        return !Files.notExists(run(sample)) && (record(sample).isEmpty() || status(sample) == Status.FAILED);
    }

    public void completed(int sample) {
        write(sample, "completed");
    }

    public void failed(int sample, String why) {
        write(sample, "failed\n" + why);
    }

    private void write(int sample, String outcome) {
        AtomicFiles.write(recordFile(sample), RECORD_FORMAT + "\n" + fingerprint(sample) + "\n" + outcome + "\n");
    }

    private List<String> record(int sample) {
        try {
            List<String> lines = Files.readAllLines(recordFile(sample));
            if (lines.size() < 3 || !lines.get(0).equals(RECORD_FORMAT)) {
                throw new InputException(recordFile(sample)
                        + " is not a sample's record that this Simoom can read. Delete it to run the sample again.");
            }
            return lines;
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new InputException("cannot read " + recordFile(sample) + ": " + TextFiles.reason(e), e);
        }
    }

    private Path recordFile(int sample) {
        return run(sample).resolveSibling(run(sample).getFileName() + ".txt");
    }

    /** A hash of the case's keys as written and the sample's overrides. It ignores comments and layout. */
    private String fingerprint(int sample) {
        String inputs = new TreeMap<>(Document.read(study.caseFile()).flatten()) + "" + study.overrides(sample);
        return UUID.nameUUIDFromBytes(inputs.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
