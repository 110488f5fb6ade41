package dev.simoom.core.vtk;

import dev.simoom.core.input.Spelling;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A legacy .vtk file of poly data or an unstructured grid, in ASCII or binary. Binary numbers are big-endian. */
final class LegacyReader {
    private final VtkInput in;
    private final Set<String> wanted;
    private boolean binary;
    /** From version 5 on, cells are two arrays: offsets and connectivity. */
    private boolean cellsHaveOffsets;

    private @Nullable Piece piece;
    /** Whether the arrays that follow are on the points, and how many tuples each has. */
    private boolean onPoints;

    private long tuples;
    private int lastComponents;

    LegacyReader(VtkInput in, Set<String> wanted) {
        this.in = in;
        this.wanted = wanted;
    }

    Piece read() throws IOException {
        in.hasMore();
        cellsHaveOffsets = in.line().matches("(?i).*version\\s+[5-9].*");
        in.line(); // The title.
        String format = in.word();
        binary = format.equalsIgnoreCase("binary");
        if (!binary && !format.equalsIgnoreCase("ascii")) {
            throw new IOException("its third line must be ASCII or BINARY, but has '" + Spelling.shown(format) + "'.");
        }
        while (in.hasMore()) {
            section(nextLine());
        }
        if (piece == null) {
            throw new IOException("it has no POINTS. Is it cut short?");
        }
        return piece;
    }

    private void section(String[] line) throws IOException {
        String keyword = line[0].toUpperCase(Locale.ROOT);
        switch (keyword) {
            case "DATASET" -> VtkFile.requirePoints(word(line, 1));
            case "POINTS" -> {
                piece = new Piece(count(line, 1), wanted);
                values(word(line, 2), piece.count(), 3, piece.positions()::add);
            }
            case "POLYGONS", "TRIANGLE_STRIPS" -> {
                VtkFile.requireNoSurface(count(line, 2));
                cells(line);
            }
            case "VERTICES", "LINES", "CELLS" -> cells(line);
            case "CELL_TYPES" -> values("int", count(line, 1), 1, unused -> {});
            case "POINT_DATA", "CELL_DATA" -> {
                onPoints = keyword.equals("POINT_DATA");
                tuples = count(line, 1);
            }
            case "SCALARS" -> {
                if (!nextLine()[0].equalsIgnoreCase("LOOKUP_TABLE")) {
                    throw new IOException("SCALARS must be followed by a line LOOKUP_TABLE default.");
                }
                array(word(line, 1), word(line, 2), tuples, line.length > 3 ? VtkInput.components(line[3]) : 1);
            }
            case "VECTORS", "NORMALS" -> array(word(line, 1), word(line, 2), tuples, 3);
            case "TENSORS6" -> array(word(line, 1), word(line, 2), tuples, 6);
            case "TENSORS" -> array(word(line, 1), word(line, 2), tuples, 9);
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> array(word(line, 1), word(line, 2), tuples, 1);
            case "TEXTURE_COORDINATES" ->
                array(word(line, 1), word(line, 3), tuples, VtkInput.components(word(line, 2)));
            case "COLOR_SCALARS" -> values("unsigned_char", tuples, VtkInput.components(word(line, 2)), unused -> {});
            case "LOOKUP_TABLE" -> values("unsigned_char", count(line, 2), 4, unused -> {});
            case "FIELD" -> field(count(line, 2));
            case "METADATA" -> skipMetadata();
            default ->
                throw new IOException(
                        "'" + Spelling.shown(line[0])
                                + "' stands where a keyword of VTK is due. Check the count before it, or write the file again.");
        }
    }

    private void cells(String[] line) throws IOException {
        if (!cellsHaveOffsets) {
            values("int", count(line, 2), 1, unused -> {});
        } else if (count(line, 1) > 0) {
            values(word(nextLine(), 1), count(line, 1), 1, unused -> {});
            values(word(nextLine(), 1), count(line, 2), 1, unused -> {});
        }
    }

    private void field(long arrays) throws IOException {
        for (long left = arrays; left > 0; ) {
            String[] line = nextLine();
            if (line.length == 1 && line[0].equalsIgnoreCase("METADATA")) {
                skipMetadata();
                continue;
            } else if (!line[0].equals("NULL_ARRAY")) {
                array(line[0], word(line, 3), count(line, 2), VtkInput.components(word(line, 1)));
            }
            left--;
        }
    }

    private void array(String name, String type, long count, int components) throws IOException {
        Optional<PointArray> array = Optional.empty();
        if (onPoints) {
            if (piece == null || count != piece.count()) {
                throw new IOException("the array '" + Spelling.shown(name) + "' is for " + count + " points, but "
                        + (piece == null ? 0 : piece.count()) + " come before it. Write the file again.");
            }
            array = piece.declare(name.replace("%20", " "), components);
        }
        lastComponents = components;
        if (array.isEmpty() && type.equalsIgnoreCase("string")) {
            skipStrings(count * components);
        } else if (array.isEmpty() && binary && type.equalsIgnoreCase("bit")) {
            in.skipNBytes((count * components + 7) / 8);
        } else {
            values(type, count, components, array.isPresent() ? array.get()::add : unused -> {});
        }
    }

    private void values(String type, long count, int components, DoubleConsumer sink) throws IOException {
        lastComponents = components;
        if (binary) {
            NumberType.named(type).read(in, ByteOrder.BIG_ENDIAN, count * components, sink);
        } else {
            in.numbers(count * components, sink);
        }
    }

    /** In ASCII each is a line. In binary each follows its length, whose top two bits tell how many bytes that has. */
    private void skipStrings(long count) throws IOException {
        for (long n = 0; n < count; n++) {
            if (in.peek() < 0) {
                throw new EOFException();
            } else if (!binary) {
                in.line();
                continue;
            }
            int first = in.read();
            long length = first & 0x3f;
            for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
                length = length << 8 | (in.read() & 0xff);
            }
            in.skipNBytes(length);
        }
    }

    /** It ends at an empty line, but a component without a name is an empty line too. */
    private void skipMetadata() throws IOException {
        for (String line = in.line(); !line.isEmpty(); line = in.line()) {
            for (int n = 0; line.equalsIgnoreCase("COMPONENT_NAMES") && n < lastComponents; n++) {
                in.line();
            }
        }
    }

    private String[] nextLine() throws IOException {
        if (!in.hasMore()) {
            throw new EOFException();
        }
        return in.line().split("\\s+", -1);
    }

    private static long count(String[] line, int index) throws IOException {
        return VtkInput.count(word(line, index));
    }

    private static String word(String[] line, int index) throws IOException {
        if (index >= line.length) {
            throw new IOException(
                    "the line '" + Spelling.shown(String.join(" ", line)) + "' is incomplete. Write the file again.");
        }
        return line[index];
    }
}
