package dev.simoom.core.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Cuts a text file, gzipped or not, into lines and fields in place, and reads fields as numbers. */
public final class TextLines implements AutoCloseable {
    /** As a delimiter, a run of spaces and tabs. */
    public static final char BLANKS = ' ';

    private static final int MAX_LINE = 1 << 17;

    /** A spreadsheet's failed cell, such as #N/A or #DIV/0!, in the first column is not a comment. */
    private static final Pattern CELL_ERROR = Pattern.compile("#(?:N/[AD]|NV|[A-Z/0]{3,10}[!?])\"?[,;|\\s]");

    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Function<IOException, InputException> unreadable;
    private final Reader reader;
    private final Path path;
    private final char[] text = new char[MAX_LINE];
    private final char[] digits = new char[400];
    private final IntArrayList bounds = new IntArrayList();
    private int filled;
    private int start;
    private int end = -1;
    private long number;
    private char decimalMark;
    private boolean markIsSure;
    private String firstMarked = "";
    private long firstMarkedLine;

    public TextLines(Path path) {
        this(path, e -> new InputException("cannot read " + path + ": " + TextFiles.reason(e), e));
    }

    public TextLines(FileRef file) {
        this(file.regularFile(), file::unreadable);
    }

    private TextLines(Path path, Function<IOException, InputException> unreadable) {
        this.path = path;
        this.unreadable = unreadable;
        try {
            reader = TextFiles.unpack(path);
        } catch (IOException e) {
            throw unreadable.apply(e);
        }
    }

    public Path path() {
        return path;
    }

    public long lineNumber() {
        return number;
    }

    public InputException error(String problem) {
        return new InputException(path + ":" + number + ": " + problem);
    }

    /** Moves to the next line that is neither empty nor a comment. */
    public boolean nextWithContent() {
        while (next()) {
            if (!uncomment() && !isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next line, which may end in LF, CRLF or CR. */
    public boolean next() {
        boolean afterReturn = end >= 0 && end < filled && text[end] == '\r';
        start = Math.min(end + 1, filled);
        end = start;
        if (end == filled && !refill()) {
            return false;
        }
        if (afterReturn && text[start] == '\n') {
            return next();
        }
        number++;
        do {
            int at = end;
            while (at < filled && text[at] != '\n' && text[at] != '\r') {
                at++;
            }
            end = at;
        } while (end == filled && refill());
        return true;
    }

    private boolean refill() {
        System.arraycopy(text, start, text, 0, filled - start);
        filled -= start;
        end -= start;
        start = 0;
        if (filled == text.length) {
            throw error("a line is over " + MAX_LINE + " characters long. Is this a text file?");
        }
        try {
            int read = reader.read(text, filled, text.length - filled);
            filled += Math.max(0, read);
            return read > 0;
        } catch (IOException e) {
            throw unreadable.apply(e);
        }
    }

    /** The line, less its padding. */
    public String text() {
        return new String(text, start, end - start)
                .replace('\u00a0', ' ')
                .replace('\ufeff', ' ')
                .strip();
    }

    /** Whether the line starts with a letter, as a keyword does and a row of numbers does not. */
    public boolean startsWithLetter() {
        int at = start;
        while (at < end && isBlank(text[at])) {
            at++;
        }
        return at < end && Character.isLetter(text[at]);
    }

    /** Drops a comment mark from the start of the line, and tells whether there was one. */
    boolean uncomment() {
        int at = start;
        while (at < end && (isBlank(text[at]) || text[at] == '"')) {
            at++;
        }
        if (at == end || (text[at] != '#' && text[at] != '%')) {
            return false;
        }
        if (CELL_ERROR.matcher(CharBuffer.wrap(text, at, end - at)).lookingAt()) {
            return false;
        }
        while (at < end && (text[at] == '#' || text[at] == '%')) {
            at++;
        }
        start = at;
        return true;
    }

    /** Whether the line holds nothing, as a spreadsheet's empty row holds only delimiters. */
    boolean isEmpty() {
        for (int at = start; at < end; at++) {
            if (!isBlank(text[at]) && ",;\"\u001a".indexOf(text[at]) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Cuts the line into fields, less their padding and quotes, and returns their number. */
    public int split(char delimiter) {
        bounds.elementsCount = 0;

        for (int at = start; at <= end; at++) {
            while (at < end && isBlank(text[at]) && (delimiter == BLANKS || text[at] != delimiter)) {
                at++;
            }
            if (at == end && delimiter == BLANKS) {
                break;
            }
            int from = at;
            if (at < end && text[at] == '"') {
                at = closingQuote(at);
            }
            while (at < end && (delimiter == BLANKS ? !isBlank(text[at]) : text[at] != delimiter)) {
                at++;
            }
            addField(from, at);
        }
        return bounds.size() / 2;
    }

    /** Splits at blanks, and counts the words that stand before any comment. */
    public int words() {
        int count = split(BLANKS);
        for (int word = 0; word < count; word++) {
            if (bounds.get(2 * word) < end && text[bounds.get(2 * word)] == '#') {
                return word;
            }
        }
        return count;
    }

    private int closingQuote(int opening) {
        for (int at = opening + 1; at < end; at++) {
            if (text[at] == '"' && (++at == end || text[at] != '"')) {
                return at;
            }
        }
        return opening;
    }

    private void addField(int from, int to) {
        while (from < to && (isBlank(text[from]) || text[from] == '"')) {
            from++;
        }
        while (to > from && (isBlank(text[to - 1]) || text[to - 1] == '"')) {
            to--;
        }
        bounds.add(from, to);
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\u00a0' || c == '\ufeff';
    }

    public String field(int index) {
        return new String(text, bounds.get(2 * index), bounds.get(2 * index + 1) - bounds.get(2 * index));
    }

    public double finite(int index) {
        double value = number(index);
        if (!Double.isFinite(value)) {
            throw error("'" + Spelling.shown(field(index)) + "' is not a finite number.");
        }
        return value;
    }

    public long whole(int index) {
        double value = finite(index);
        if (value < 0 || value >= 0x1p53 || value != Math.rint(value)) {
            throw error("'" + Spelling.shown(field(index)) + "' is not a whole number from 0 to 2^53 - 1.");
        }
        return (long) value;
    }

    /** A field as a number, or NaN if it is none. */
    double number(int index) {
        int from = bounds.buffer[2 * index];
        int length = bounds.buffer[2 * index + 1] - from;
        if (length == 0 || length > digits.length) {
            return Double.NaN;
        }
        char mark = 0;
        for (int i = 0; i < length; i++) {
            char c = text[from + i];
            if (c < '0' || c > '9') {
                switch (c) {
                    case '.', ',' -> {
                        mark = c;
                        c = '.';
                    }
                    case 'e', 'E', 'd', 'D' -> c = 'e';
                    case '-', '\u2212' -> c = '-';
                    case '+' -> {}
                    default -> {
                        return Double.NaN;
                    }
                }
            }
            digits[i] = c;
        }
        try {
            double value = JavaDoubleParser.parseDouble(digits, 0, length);
            requireOneMark(mark, index);
            return value;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Among decimal points, 1,200 could be 1.2 or 1200. */
    private void requireOneMark(char mark, int index) {
        if (mark != 0 && !markIsSure) {
            markIsSure = !MAYBE_THOUSANDS.matcher(field(index)).matches();
        }
        if (decimalMark == 0 && mark != 0) {
            decimalMark = mark;
            firstMarked = field(index);
            firstMarkedLine = number;
        } else if (mark != 0 && mark != decimalMark) {
            throw error("'" + field(index) + "' has a '" + mark + "', but the numbers before it have '" + decimalMark
                    + "' as their decimal mark. Use one decimal mark, and no thousands separators.");
        }
    }

    /** Refuses the numbers read so far if each mark in them could separate thousands, and it is not the usual one. */
    void requireSureMark(char usual) {
        if (decimalMark != 0 && decimalMark != usual && !markIsSure) {
            throw new InputException(path + ":" + firstMarkedLine + ": the '" + decimalMark + "' in '" + firstMarked
                    + "' could mark decimals or thousands, and no other number tells which. Remove thousands"
                    + " separators, or write " + firstMarked + "0 if it is a decimal mark.");
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw unreadable.apply(e);
        }
    }
}
