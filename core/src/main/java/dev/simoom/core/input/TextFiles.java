package dev.simoom.core.input;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;

/** The one place where users' bytes become text: UTF-8, UTF-16 or a Western code page, with or without a mark. */
public final class TextFiles {
    private static final int SNIFFED_BYTES = 1 << 16;

    private TextFiles() {}

    public static BufferedReader open(Path path) throws IOException {
        return open(Files.newInputStream(path));
    }

    /** Opens a file that may be gzipped. */
    static BufferedReader unpack(Path path) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(path));
        try {
            bytes.mark(4);
            String magic = HexFormat.of().formatHex(bytes.readNBytes(4));
            bytes.reset();
            if (magic.equals("504b0304") || magic.equals("d0cf11e0")) {
                throw new IOException("it is a workbook or a zip archive. Save it as CSV, or unpack it.");
            }
            return open(magic.startsWith("1f8b") ? new GZIPInputStream(bytes, SNIFFED_BYTES) : bytes);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    public static BufferedReader open(InputStream bytes) throws IOException {
        try {
            InputStream in = new BufferedInputStream(bytes, SNIFFED_BYTES);
            in.mark(SNIFFED_BYTES);
            Charset charset = sniff(in.readNBytes(SNIFFED_BYTES));
            in.reset();
            BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
            reader.mark(1);
            if (reader.read() != '\uFEFF') {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** Why a file operation failed, in words; the JDK often gives only the path. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof EOFException) {
            return "it is cut short";
        }
        String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason;
    }

    private static Charset sniff(byte[] head) {
        if (head.length >= 2) {
            int first = head[0] & 0xff;
            int second = head[1] & 0xff;
            if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
                return StandardCharsets.UTF_16LE;
            }
            if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        CoderResult asUtf8 = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false);
        return asUtf8.isError() ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }
}
