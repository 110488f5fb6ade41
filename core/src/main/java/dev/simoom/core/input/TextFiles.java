package dev.simoom.core.input;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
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
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** The one place where users' bytes become text: UTF-8, UTF-16 or a Western code page, with or without a mark. */
public final class TextFiles {
    private static final int SNIFFED_BYTES = 1 << 16;

    private TextFiles() {}

    public static BufferedReader open(Path path) throws IOException {
        return open(Files.newInputStream(path));
    }

    /** Opens a file that may be gzipped. It refuses the binary formats that it knows, by name. */
    static BufferedReader unpack(Path path) throws IOException {
        InputStream bytes = unzipped(path);
        try {
            Optional<String> refusal = FileFormats.notText(FileFormats.head(bytes));
            if (refusal.isPresent()) {
                throw new IOException(refusal.get());
            }
            return open(bytes);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /**
     * The bytes of a file that may be gzipped, and may mix ASCII with binary data. A byte-order mark is dropped, and
     * UTF-16 becomes one byte for each character. The stream supports marks.
     */
    public static InputStream asciiOrBinary(Path path) throws IOException {
        InputStream bytes = unzipped(path);
        try {
            String head = FileFormats.head(bytes);
            if (head.startsWith("\u00ef\u00bb\u00bf")) {
                bytes.skipNBytes(3);
            }
            Charset charset = sniff(head.getBytes(StandardCharsets.ISO_8859_1));
            return charset.name().startsWith("UTF-16") ? new BufferedInputStream(new Narrowed(open(bytes))) : bytes;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private static InputStream unzipped(Path path) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(path));
        try {
            return FileFormats.head(bytes).startsWith("\u001f\u008b")
                    ? new BufferedInputStream(new GZIPInputStream(bytes, SNIFFED_BYTES))
                    : bytes;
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

    /** Text as ASCII, with a question mark for every other character. */
    private static final class Narrowed extends InputStream {
        private final Reader text;

        Narrowed(Reader text) {
            this.text = text;
        }

        @Override
        public int read() throws IOException {
            int c = text.read();
            return c > 127 ? '?' : c;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            char[] characters = new char[length];
            int count = text.read(characters);
            for (int i = 0; i < count; i++) {
                into[offset + i] = (byte) (characters[i] > 127 ? '?' : characters[i]);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
