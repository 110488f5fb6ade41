package dev.simoom.core.vtk;

import dev.simoom.core.input.FileFormats;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the points of a VTK file, gzipped or not. Its content tells its format. */
public final class VtkFile {
    private VtkFile() {}

    /**
     * Empty if the file is not VTK's.
     *
     * @param wanted the names of the point arrays to keep, in lower case
     * @throws InputException if it is damaged, or holds no points
     */
    public static Optional<List<Piece>> read(FileRef file, Set<String> wanted) {
        return read(file, wanted, true);
    }

    /** Whether a file is VTK's, by its first bytes. */
    public static boolean isOne(FileRef file) {
        try (InputStream bytes = TextFiles.asciiOrBinary(file.regularFile())) {
            String head = FileFormats.head(bytes);
            return FileFormats.isLegacyVtk(head) || FileFormats.isXmlVtk(head);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static Optional<List<Piece>> read(FileRef file, Set<String> wanted, boolean mayListFiles) {
        try (InputStream bytes = TextFiles.asciiOrBinary(file.regularFile())) {
            String head = FileFormats.head(bytes);
            if (FileFormats.isLegacyVtk(head)) {
                return Optional.of(List.of(new LegacyReader(new VtkInput(bytes), wanted).read()));
            } else if (!FileFormats.isXmlVtk(head)) {
                return Optional.empty();
            }
            XmlReader xml = XmlReader.read(new VtkInput(bytes), wanted);
            List<Piece> pieces = new ArrayList<>(xml.pieces);
            for (String source : xml.sources) {
                if (!mayListFiles) {
                    throw new IOException("it lists other files, but is itself listed as a piece.");
                }
                FileRef part = new FileRef(file.path().resolveSibling(source), file.origin());
                pieces.addAll(read(part, wanted, false)
                        .orElseThrow(() -> new IOException("its piece " + part.path() + " is not a VTK file.")));
            }
            return Optional.of(pieces);
        } catch (InvalidPathException e) {
            throw file.unreadable(new IOException("a piece's Source is not a path.", e));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    static void requirePoints(String dataset) throws IOException {
        if (!dataset.matches("(?i)P?(PolyData|Unstructured_?Grid)")) {
            throw new IOException(
                    "it is a VTK dataset of the type '" + Spelling.shown(dataset) + "', such as the bounding"
                            + " box of a dump. Name the file of the particles: poly data or an unstructured grid.");
        }
    }

    static void requireNoSurface(long polygons) throws IOException {
        if (polygons > 0) {
            throw new IOException(
                    "it is a VTK surface, such as a wall or glyphs. Name the file that has a point for each particle.");
        }
    }
}
