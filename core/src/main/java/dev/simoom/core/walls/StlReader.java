package dev.simoom.core.walls;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.TextFiles;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads ASCII and binary STL. The stored normals are ignored: files often get them wrong, and walls have two sides. */
final class StlReader {
    static final int MAX_TRIANGLES = 2_000_000;

    private static final int HEADER_BYTES = 84;
    private static final int TRIANGLE_BYTES = 50;
    private static final int SNIFFED_CHARACTERS = 512;
    private static final char END_OF_DOS_TEXT = 0x1a;

    private final BufferedReader text;
    private final Function<String, InputException> error;
    private final DoubleArrayList corners = new DoubleArrayList();
    private String line = "";
    private int lineNumber;
    private int column;

    private StlReader(BufferedReader text, Function<String, InputException> error) {
        this.text = text;
        this.error = error;
    }

    /**
     * Nine coordinates for each triangle.
     *
     * @param error makes the exception for a problem, which is worded to follow the file's name
     */
    static double[] read(byte[] bytes, Function<String, InputException> error) {
        try (BufferedReader text = TextFiles.open(new ByteArrayInputStream(bytes))) {
            // Many binary files start with "solid" too, so the first word tells nothing.
            double[] corners = bytes.length != binarySize(bytes) && isText(text)
                    ? new StlReader(text, error).readAscii()
                    : readBinary(bytes, error);
            if (corners.length == 0) {
                throw error.apply("has no triangles. Export it again.");
            }
            return corners;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isText(BufferedReader text) throws IOException {
        char[] head = new char[SNIFFED_CHARACTERS];
        text.mark(head.length);
        int length = Math.max(0, text.read(head));
        text.reset();
        String start = new String(head, 0, length);
        return start.chars().allMatch(c -> c >= ' ' || isBlank((char) c))
                && (length < HEADER_BYTES / 2
                        || start.chars().filter(c -> c < 128).count() > length / 2);
    }

    private static long binarySize(byte[] bytes) {
        if (bytes.length < HEADER_BYTES) {
            return HEADER_BYTES;
        }
        int count = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER_BYTES - 4);
        return HEADER_BYTES + TRIANGLE_BYTES * Integer.toUnsignedLong(count);
    }

    private static double[] readBinary(byte[] bytes, Function<String, InputException> error) {
        if (bytes.length > 1
                && ((bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) || (bytes[0] == 'P' && bytes[1] == 'K'))
                && bytes.length != binarySize(bytes)) {
            throw error.apply("is compressed. Unpack it first.");
        }
        if (bytes.length < HEADER_BYTES) {
            throw error.apply(
                    "is truncated, or is not an STL: it has only " + bytes.length + " bytes. Export it again.");
        }
        long promised = (binarySize(bytes) - HEADER_BYTES) / TRIANGLE_BYTES;
        int count = (bytes.length - HEADER_BYTES) / TRIANGLE_BYTES;
        if (count != promised) {
            throw error.apply(
                    (count < promised ? "is truncated" : "is too long") + ", or is not an STL: its binary header"
                            + " promises " + promised + " triangles, but its " + bytes.length + " bytes hold " + count
                            + ". Copy or export it again.");
        }
        if (count > MAX_TRIANGLES) {
            throw error.apply(tooMany());
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        double[] corners = new double[9 * count];
        for (int i = 0; i < corners.length; i++) {
            corners[i] = buffer.getFloat(HEADER_BYTES + i / 9 * TRIANGLE_BYTES + (3 + i % 9) * Float.BYTES);
            if (!Double.isFinite(corners[i])) {
                throw error.apply(
                        "has the coordinate " + corners[i] + " in triangle " + (i / 9 + 1) + ". Repair the mesh.");
            }
        }
        return corners;
    }

    static String tooMany() {
        return "has more than " + MAX_TRIANGLES
                + " triangles, the limit for one wall. Export it more coarsely, or in parts.";
    }

    private double[] readAscii() throws IOException {
        boolean open = false;
        for (String word = next(); !word.isEmpty(); word = next()) {
            if (word.equalsIgnoreCase("facet")) {
                readFacet();
                open = true;
            } else if (word.equalsIgnoreCase("solid") || word.equalsIgnoreCase("endsolid")) {
                open = word.equalsIgnoreCase("solid");
                skipName();
            } else if (word.equalsIgnoreCase("color")) {
                column = line.length();
            } else {
                throw unexpected(word, open ? "'facet' or 'endsolid'" : "'solid', as an ASCII STL has");
            }
        }
        if (open) {
            throw error.apply(
                    "is truncated: it ends at line " + lineNumber + " without 'endsolid'. Copy or export it again.");
        }
        return corners.toArray();
    }

    /** A name runs to the end of its line, unless the whole solid is on that line. */
    private void skipName() {
        Matcher facet = Pattern.compile("(?i)\\bfacet\\s+normal\\b").matcher(line);
        column = facet.find(column) ? facet.start() : line.length();
    }

    private void readFacet() throws IOException {
        String word = next();
        for (int skipped = 0; skipped < 4 && !word.equalsIgnoreCase("outer"); skipped++) {
            word = next();
        }
        expect(word, "outer");
        expect(next(), "loop");
        for (int corner = 0; corner < 3; corner++) {
            expect(next(), "vertex");
            corners.add(number(), number(), number());
        }
        expect(next(), "endloop");
        expect(next(), "endfacet");
        if (corners.size() > 9 * MAX_TRIANGLES) {
            throw error.apply(tooMany());
        }
    }

    private void expect(String word, String keyword) throws IOException {
        if (!word.equalsIgnoreCase(keyword)) {
            throw unexpected(word, "'" + keyword + "'");
        }
    }

    /** Also takes Fortran's exponent, and the decimal comma that some exporters take from their locale. */
    private double number() throws IOException {
        String word = next();
        char last = word.isEmpty() ? ' ' : word.charAt(word.length() - 1);
        try {
            double number =
                    Double.parseDouble(word.replace(',', '.').replace('D', 'e').replace('d', 'e'));
            if (Double.isFinite(number) && (Character.isDigit(last) || last == '.')) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw unexpected(word, "a number");
        }
        throw unexpected(word, "a finite number");
    }

    private InputException unexpected(String word, String wanted) throws IOException {
        int at = lineNumber;
        if (at > 1 && next().isEmpty()) {
            return error.apply(
                    "is truncated: it ends at line " + at + ", where " + wanted + " is due. Copy or export it again.");
        }
        String found = word.isEmpty() ? "nothing" : "'" + Spelling.shown(word) + "'";
        return error.apply("has " + found + " at line " + at + " in place of " + wanted
                + ". Correct it, or export it again as triangles.");
    }

    /** The next word that is not in a comment; empty at the end. */
    private String next() throws IOException {
        while (true) {
            while (column < line.length() && isBlank(line.charAt(column))) {
                column++;
            }
            if (column < line.length() && line.charAt(column) != '#') {
                int start = column;
                while (column < line.length() && !isBlank(line.charAt(column))) {
                    column++;
                }
                return line.substring(start, column);
            }
            String following = text.readLine();
            if (following == null) {
                return "";
            }
            line = following;
            lineNumber++;
            column = 0;
        }
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || c == '\u00a0' || c == '\ufeff' || c == END_OF_DOS_TEXT;
    }
}
