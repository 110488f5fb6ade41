package dev.simoom.core.vtk;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;

/** The XML part of a file. Appended data may be raw bytes, which no XML parser accepts, so this ends before them. */
final class XmlText extends Reader {
    private static final String TAG = "<AppendedData";

    private final VtkInput in;
    private int matched;
    private @Nullable Reader ending;

    XmlText(VtkInput in) {
        this.in = in;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (ending != null) {
            return ending.read(into, offset, length);
        }
        int count = 0;
        while (count < length && ending == null && in.peek() >= 0) {
            char c = (char) in.read();
            into[offset + count++] = c;
            if (matched < TAG.length()) {
                matched = c == TAG.charAt(matched) ? matched + 1 : 0;
            } else if (c == '>') {
                ending = new StringReader("</AppendedData></VTKFile>");
            }
        }
        return count > 0 || length == 0 ? count : -1;
    }

    /** The stream stays open, for the appended data. */
    @Override
    public void close() {}
}
