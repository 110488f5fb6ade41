package dev.simoom.coupler.plan;

import dev.simoom.core.input.Document;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.radiation.DistributionFile;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.heat.RadiationSpec;
import dev.simoom.core.walls.Wall;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A case as the user gave it, with its walls built. */
public final class CaseFile {
    private final Document document;
    private final String text;
    private final Case spec;
    private final Map<String, byte[]> sharedFiles = new LinkedHashMap<>();
    private final List<Wall> walls;

    private CaseFile(Document document, boolean replay) {
        this.document = document;
        spec = CaseReader.read(document, replay);
        text = document.toYaml();
        if (text.length() > Document.MAX_CHARACTERS) {
            throw document.root()
                    .error("is over 3 MB with its defaults and property tables filled in. Thin the tables out.");
        }
        walls = Wall.build(spec, this::keep);
        spec.heat()
                .flatMap(HeatSpec::radiation)
                .flatMap(RadiationSpec::table)
                .ifPresent(file -> DistributionFile.read(file, keep(file)));
    }

    private byte[] keep(FileRef file) {
        return sharedFiles.computeIfAbsent(file.origin().key(), key -> file.readBytes());
    }

    /** @param overrides each as {@code a.b=value} */
    public static CaseFile read(Path path, List<String> overrides) {
        return read(path, overrides, false);
    }

    /** @param replay see {@link CaseReader#read(Document, boolean)} */
    public static CaseFile read(Path path, List<String> overrides, boolean replay) {
        Document document = Document.read(path);
        overrides.forEach(document::set);
        return new CaseFile(document, replay);
    }

    public Case spec() {
        return spec;
    }

    public List<Wall> walls() {
        return walls;
    }

    /** What workers need: the bytes of STLs and of a radiation table, by the key that names each file. */
    public Map<String, byte[]> sharedFiles() {
        return sharedFiles;
    }

    /** With defaults filled in. */
    public String text() {
        return text;
    }

    /**
     * Every input that shapes the motion, by key. A file stands as a hash of its content, so a run may move to another
     * folder. Keys that only say how long to run and what to record are left out.
     */
    public Map<String, String> physics() {
        Map<String, String> physics = new LinkedHashMap<>();
        document.flatten().forEach((key, value) -> {
            if (!key.matches("time\\.end|(output|checkpoint|probes)\\b.*")) {
                FileRef file = document.files().get(key);
                physics.put(key, file != null ? fingerprint(file) : value);
            }
        });
        return physics;
    }

    private static String fingerprint(FileRef file) {
        if (Files.isDirectory(file.path())) {
            return String.valueOf(file.path().getFileName());
        }
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file.path()), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return "a file with SHA-256 "
                    + HexFormat.of().formatHex(in.getMessageDigest().digest(), 0, 8) + "...";
        } catch (IOException e) {
            throw file.unreadable(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
