package dev.simoom.core.spec.fluid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which files of an OpenFOAM case are its input. */
public final class OpenFoamFiles {
    /** The name of a time folder. */
    public static final Pattern TIME = Pattern.compile("-?[0-9]+(\\.[0-9]*)?([eE][-+]?[0-9]+)?");

    private static final Pattern FOLDERS = Pattern.compile("system|constant|include|0\\.orig|" + TIME.pattern());
    /** Dictionaries that a case includes from its top folder have no extension. */
    private static final Pattern FILES = Pattern.compile("(?!All|README|log|core)[^.]+");

    private OpenFoamFiles() {}

    /** A hash of the input's names and content. It does not depend on where the case lies, or on logs and post-processing. */
    public static String fingerprint(Path folder) throws IOException {
        MessageDigest digest = sha256();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.filter(OpenFoamFiles::isInput).sorted().toList()) {
                try (Stream<Path> files = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
                    for (Path file :
                            files.filter(OpenFoamFiles::counts).sorted().toList()) {
                        digest.update((folder.relativize(file) + "\0" + Files.size(file) + "\0").getBytes(UTF_8));
                        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                            in.transferTo(OutputStream.nullOutputStream());
                        }
                    }
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }

    private static boolean isInput(Path entry) {
        return (Files.isDirectory(entry) ? FOLDERS : FILES)
                .matcher(entry.getFileName().toString())
                .matches();
    }

    /** Editors' hidden files and backups do not count. */
    private static boolean counts(Path file) {
        String name = file.getFileName().toString();
        return Files.isRegularFile(file) && !name.startsWith(".") && !name.endsWith("~");
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
