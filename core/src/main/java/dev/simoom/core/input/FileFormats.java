package dev.simoom.core.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises files that are not plain text by their first bytes, so that a refusal can name the format. */
public final class FileFormats {
    private static final int HEAD_BYTES = 2048;
    private static final String TEXT_DUMP =
            " Write a text dump (its name must not end in .bin), or convert it with binary2txt.";
    private static final String DATA_FILE = " Read it in that program, and save it with write_data.";
    private static final Pattern LEGACY_VTK = pattern("(?i)\\s*#\\s*vtk\\s+DataFile");
    private static final Pattern XML_VTK = pattern("\\s*(<[?!].*)?<VTKFile");

    private record Format(Pattern start, String refusal) {
        Format(String start, String refusal) {
            this(pattern(start), refusal);
        }
    }

    private static final List<Format> NOT_TEXT = List.of(
            new Format(
                    "PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0", "a workbook or a zip archive. Save it as CSV, or unpack it."),
            new Format("\\x28\\xb5\\x2f\\xfd", "compressed by zstd. Unpack it, or use gzip."),
            new Format("\\xfd7zXZ", "compressed by xz. Unpack it, or use gzip."),
            new Format("BZh\\d1AY", "compressed by bzip2. Unpack it, or use gzip."),
            new Format("\\x89HDF", "an HDF5 file. To take the particles of a Simoom run, use 'fill: {run: FOLDER}'."),
            new Format("CDF[\\x01\\x02\\x05]", "a NetCDF file. Write a text dump."),
            new Format(".{8}DUMP(ATOM|CUSTOM)", "a binary dump of LAMMPS." + TEXT_DUMP),
            new Format("LammpS RestartT", "a restart file of LAMMPS." + DATA_FILE),
            new Format("\\x00{4}.\\x00{3}[^\\x00]*LIGGGHTS", "a restart file of LIGGGHTS." + DATA_FILE),
            // The older header has no name: the step, the number of atoms, a flag for tilt, and six kinds of boundary.
            new Format(
                    "(.{6}\\x00\\x00){2}([\\x00-\\x03]\\x00{3}){7}",
                    "a binary dump of LIGGGHTS or LAMMPS." + TEXT_DUMP));

    private FileFormats() {}

    /** The first bytes, one character each. The stream must support marks, and stays at its start. */
    public static String head(InputStream bytes) throws IOException {
        bytes.mark(HEAD_BYTES);
        String head = new String(bytes.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        bytes.reset();
        return head;
    }

    public static boolean isLegacyVtk(String head) {
        return LEGACY_VTK.matcher(head).lookingAt();
    }

    public static boolean isXmlVtk(String head) {
        return XML_VTK.matcher(head).lookingAt();
    }

    /** What the file is and what to do, if it is known not to be a text table or dump. */
    static Optional<String> notText(String head) {
        if (isLegacyVtk(head) || isXmlVtk(head)) {
            return Optional.of("it is a VTK file, but a table is needed here. Save it as CSV.");
        }
        return NOT_TEXT.stream()
                .filter(format -> format.start.matcher(head).lookingAt())
                .findFirst()
                .map(format -> "it is " + format.refusal);
    }

    private static Pattern pattern(String start) {
        return Pattern.compile(start, Pattern.DOTALL);
    }
}
