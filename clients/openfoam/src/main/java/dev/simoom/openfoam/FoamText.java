package dev.simoom.openfoam;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.simoom.core.input.Spelling;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads dictionaries and lists as OpenFOAM writes them in binary. It knows no macros, so it is not for users' own files. */
final class FoamText {
    private static final Map<String, Integer> COMPONENTS = Map.of(
            "List<scalar>", 1, "List<sphericalTensor>", 1, "List<vector>", 3, "List<symmTensor>", 6, "List<tensor>", 9);
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final String PUNCTUATION = "(){};";
    private static final int MAX_DEPTH = 32;

    /** What follows a keyword: a dictionary, or words of which one may be a list of numbers. */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    record Entry(Map<String, Entry> children, List<String> words, double[] numbers) {
        Optional<Entry> child(String key) {
            return Optional.ofNullable(children.get(key));
        }

        /** A child's value, or nothing but an empty text. */
        String text(String key) {
            return child(key).map(entry -> String.join(" ", entry.words)).orElse("");
        }
    }

    private final Path path;
    private final String text;
    private final int labelBytes;
    private int at;

    /** @param header of the file, which gives the size of its integers */
    FoamText(Path path, String header, String text) {
        this.path = path;
        this.text = text;
        labelBytes = header.contains("label=64") ? Long.BYTES : Integer.BYTES;
    }

    /** Opens a file that holds lists, and reads past its header. */
    static FoamText open(Path path, boolean binary) throws IOException {
        String text = Files.readString(path, ISO_8859_1);
        String header = text.substring(0, text.indexOf('}', text.indexOf("FoamFile")) + 1);
        if (binary) {
            requireBinary(path, header);
        }
        return new FoamText(path, header, text.substring(header.length()));
    }

    static void requireBinary(Path path, String header) {
        if (!header.contains("binary;") || !header.contains("LSB;") || !header.contains("scalar=64")) {
            throw new SolverException(path + " does not hold little-endian doubles. Use a double-precision OpenFOAM.");
        }
    }

    static SolverException cutShort(Path path) {
        return new SolverException(path + " is cut short. Is the disk full?");
    }

    /** C++ spells what is not finite in ways that Java does not read. */
    static double number(Path path, String word) {
        if (NOT_FINITE.matcher(word).matches()) {
            return Double.NaN;
        } else if (!NUMBER.matcher(word).matches()) {
            throw new SolverException(path + " has '" + Spelling.shown(word) + "' in place of a number.");
        }
        return Double.parseDouble(word);
    }

    /** The entries up to the end of the text. */
    Entry dictionary() {
        return entries("", 0);
    }

    /** A list of named dictionaries, as in a mesh's boundary file. */
    Entry namedList() {
        count();
        next();
        return entries(")", 0);
    }

    double[] doubles(int components) {
        ByteBuffer bytes = block(Double.BYTES * components);
        double[] values = new double[bytes.remaining() / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    int[] labels() {
        ByteBuffer bytes = block(labelBytes);
        int[] values = new int[bytes.remaining() / labelBytes];
        Arrays.setAll(values, i -> labelBytes == Long.BYTES ? (int) bytes.getLong(8 * i) : bytes.getInt(4 * i));
        return values;
    }

    private Entry entries(String end, int depth) {
        Map<String, Entry> children = new LinkedHashMap<>();
        for (String key = next(); !key.equals(end); key = next()) {
            if (key.isEmpty() || depth > MAX_DEPTH) {
                throw cutShort(path);
            } else if (!key.equals(";")) {
                String first = next();
                children.put(key, first.equals("{") ? entries("}", depth + 1) : value(first));
            }
        }
        return new Entry(children, List.of(), new double[0]);
    }

    private Entry value(String first) {
        List<String> words = new ArrayList<>();
        double[] numbers = {};
        int depth = 0;
        for (String word = first; depth > 0 || !word.equals(";"); word = next()) {
            if (word.isEmpty()) {
                throw cutShort(path);
            } else if (word.equals("(") || word.equals("{")) {
                depth++;
            } else if (word.equals(")") || word.equals("}")) {
                depth--;
            } else {
                words.add(word);
            }
            Integer components = COMPONENTS.get(word);
            if (components != null) {
                numbers = doubles(components);
            } else if (word.equals("List<label>")) {
                labels();
            }
        }
        return new Entry(Map.of(), words, numbers);
    }

    private int count() {
        String word = next();
        if (!word.matches("[0-9]{1,9}")) {
            throw new SolverException(path + " has '" + Spelling.shown(word) + "' in place of a list's length.");
        }
        return Integer.parseInt(word);
    }

    /** A length, then that many raw items in brackets. An empty list may lack the brackets. */
    private ByteBuffer block(int itemBytes) {
        long size = (long) count() * itemBytes;
        skipSpace();
        if (size == 0 && !text.startsWith("(", at)) {
            return ByteBuffer.allocate(0);
        }
        long end = at + 1 + size;
        if (end >= text.length() || text.charAt(at) != '(' || text.charAt((int) end) != ')') {
            throw cutShort(path);
        }
        byte[] bytes = text.substring(at + 1, (int) end).getBytes(ISO_8859_1);
        at = (int) end + 1;
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A word, a quoted text, a block of code or a mark of punctuation. Empty at the end. */
    private String next() {
        skipSpace();
        int start = at;
        if (text.startsWith("#{", at)) {
            skipPast("#}");
        } else if (text.startsWith("\"", at)) {
            for (at++; at < text.length() && text.charAt(at) != '"'; at++) {
                at += text.charAt(at) == '\\' ? 1 : 0;
            }
            at = Math.min(at + 1, text.length());
        } else if (at < text.length() && PUNCTUATION.indexOf(text.charAt(at)) >= 0) {
            at++;
        } else {
            while (at < text.length() && text.charAt(at) > ' ' && PUNCTUATION.indexOf(text.charAt(at)) < 0) {
                at++;
            }
        }
        return text.substring(start, at);
    }

    private void skipSpace() {
        while (at < text.length()) {
            if (text.charAt(at) <= ' ') {
                at++;
            } else if (text.startsWith("//", at)) {
                skipPast("\n");
            } else if (text.startsWith("/*", at)) {
                skipPast("*/");
            } else {
                return;
            }
        }
    }

    private void skipPast(String end) {
        int found = text.indexOf(end, at + 2);
        at = found < 0 ? text.length() : found + end.length();
    }
}
