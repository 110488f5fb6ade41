package dev.simoom.core.vtk;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.simoom.core.input.Spelling;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.DoubleConsumer;

/** A stream in which text and binary data alternate. It reads words, lines and bytes, and counts its position. */
final class VtkInput extends InputStream {
    private static final int MAX_TEXT = 1 << 12;

    private final InputStream source;
    private final byte[] buffer = new byte[1 << 13];
    private int at;
    private int filled;
    private long before;

    VtkInput(InputStream source) {
        this.source = source;
    }

    /** The number of bytes read so far. */
    long position() {
        return before + at;
    }

    /** The next byte, which stays unread; -1 at the end. */
    int peek() throws IOException {
        if (at == filled) {
            before += filled;
            at = 0;
            filled = Math.max(0, source.read(buffer));
        }
        return at < filled ? buffer[at] & 0xff : -1;
    }

    @Override
    public int read() throws IOException {
        return peek() < 0 ? -1 : buffer[at++] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && peek() < 0) {
            return -1;
        }
        int count = Math.min(length, filled - at);
        System.arraycopy(buffer, at, into, offset, count);
        at += count;
        return count;
    }

    /** Skips white space, and tells whether anything follows. */
    boolean hasMore() throws IOException {
        while (peek() >= 0 && peek() <= ' ') {
            at++;
        }
        return peek() >= 0;
    }

    /** The rest of the line, without its padding. The line's end, LF, CRLF or CR, is read too. */
    String line() throws IOException {
        StringBuilder line = new StringBuilder();
        int c = read();
        for (; c >= 0 && c != '\n' && c != '\r'; c = read()) {
            append(line, c);
        }
        if (c == '\r' && peek() == '\n') {
            at++;
        }
        return line.toString().strip();
    }

    String word() throws IOException {
        if (!hasMore()) {
            throw new EOFException();
        }
        StringBuilder word = new StringBuilder();
        while (peek() > ' ') {
            append(word, read());
        }
        return word.toString();
    }

    /** Reads numbers that are written as text. */
    void numbers(long count, DoubleConsumer sink) throws IOException {
        for (long n = 0; n < count; n++) {
            String word = word();
            try {
                sink.accept(JavaDoubleParser.parseDouble(word));
            } catch (NumberFormatException e) {
                if (!word.matches("(?i)[-+]?(nan|inf).*")) {
                    throw new IOException(
                            "'" + Spelling.shown(word) + "' stands where number " + (n + 1) + " of " + count
                                    + " is due. Write the file again.",
                            e);
                }
                sink.accept(Double.NaN);
            }
        }
    }

    /** A count from a header. Its limit keeps the product of a count and a number of components within a long. */
    static long count(String text) throws IOException {
        if (!text.strip().matches("\\d{1,12}")) {
            throw new IOException("'" + Spelling.shown(text) + "' stands where a count is due. Write the file again.");
        }
        return Long.parseLong(text.strip());
    }

    static int components(String text) throws IOException {
        long count = count(text);
        if (count < 1 || count > 1 << 16) {
            throw new IOException("an array has " + count + " components. Write the file again.");
        }
        return (int) count;
    }

    private static void append(StringBuilder text, int c) throws IOException {
        if (text.append((char) c).length() > MAX_TEXT) {
            throw new IOException("it has other data where a keyword or a number is due. Write the file again.");
        }
    }
}
