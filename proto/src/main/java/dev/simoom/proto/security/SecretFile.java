package dev.simoom.proto.security;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A token or PEM file, and the flag that named it. No message may quote its content. */
public record SecretFile(String flag, Path path) {
    private static final int MAX_BYTES = 4 << 20;

    /** The content is ASCII, so dropping a byte-order mark and zero bytes reads UTF-16 too. */
    public String text() {
        return new String(bytes(), StandardCharsets.ISO_8859_1)
                .replaceFirst("\\A(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)", "")
                .replace("\0", "");
    }

    private byte[] bytes() {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw problem("is larger than 4 MiB. Check that it is the right file.");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw problem("does not exist. Check the path; every process of the run needs to see it.");
        } catch (AccessDeniedException e) {
            throw problem("cannot be read (permission denied). Check its owner and mode.");
        } catch (IOException e) {
            throw problem("cannot be read (" + e.getMessage() + "). Check the path.");
        }
    }

    CredentialException problem(String what) {
        return new CredentialException(this + " " + what);
    }

    @Override
    public String toString() {
        return flag + " " + path;
    }
}
