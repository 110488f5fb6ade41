package dev.simoom.core.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.input.Damage;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as LIGGGHTS 3.8 and LAMMPS (29 Sep 2021) wrote them. VTK's own writers saved those that are named after an
 * encoding, from liggghts.vtp. The restart files are cut after their first bytes.
 */
class PeerSamplesTest {
    private static final Path SAMPLES = Path.of(System.getProperty("simoom.root"), "core/src/test/resources/particles");
    private static final double NONE = Double.NaN;

    @TempDir
    Path folder;

    private static Snapshot open(Path file) {
        return Snapshot.open(new FileRef(file, new Origin("case.yaml", "file")), Optional.empty(), Optional.empty())
                .orElseThrow(() -> new InputException(file + " is of no known kind"));
    }

    private static List<Atom> atoms(Path file) {
        List<Atom> atoms = new ArrayList<>();
        open(file).forEach(atoms::add);
        return atoms;
    }

    /** The values that LIGGGHTS was given. It writes positions in single precision. */
    private static void assertTheThreeParticles(Path file) {
        List<Atom> atoms = atoms(file);
        assertThat(atoms).map(atom -> atom.id() + " " + atom.type()).containsExactly("1 1", "2 2", "3 1");
        assertThat(atoms.get(1).values())
                .containsExactly(new double[] {0.04, 0.05, 0.06, 1.5, -2, 0.25, 10, 20, -30, 0.004, 350}, within(4e-9));
        assertThat(atoms.get(2).values())
                .containsExactly(new double[] {0.07, 0.08, 0.09, 0, 0, 0, 0, 0, 0, 0.002, 350}, within(4e-9));
        assertThat(atoms.get(1).density()).isCloseTo(2500, within(1e-6));
    }

    private Path edited(String sample, String right, String wrong) throws IOException {
        String text = Files.readString(SAMPLES.resolve(sample));
        assertThat(text).contains(right);
        return Files.writeString(folder.resolve("bed"), text.replace(right, wrong));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "liggghts.vtk",
                "liggghts-binary.vtk",
                "liggghts.vtp",
                "liggghts-binary.vtp",
                "liggghts.vtu",
                "liggghts.pvtp",
                "version-4.vtk",
                "version-4-binary.vtk",
                "grid-binary.vtk",
                "inline-zlib.vtp",
                "appended-base64.vtp",
                "appended-base64-zlib.vtp",
                "appended-raw.vtp",
                "appended-raw-lz4.vtp"
            })
    void everyVtkEncodingGivesTheSameParticles(String sample) {
        assertTheThreeParticles(SAMPLES.resolve(sample));
        assertThat(open(SAMPLES.resolve(sample)).unused()).contains("f").doesNotContain("i", "v");
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-4.vtk", "inline-zlib.vtp"})
    void vtkTextMayBeGzippedOrSavedOnWindows(String sample) throws IOException {
        String text = "\ufeff" + Files.readString(SAMPLES.resolve(sample)).replace("\n", "\r\n");
        assertTheThreeParticles(Files.writeString(folder.resolve("utf-16"), text, StandardCharsets.UTF_16LE));
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(folder.resolve("zipped")))) {
            zipped.write(text.getBytes(StandardCharsets.UTF_8));
        }
        assertTheThreeParticles(folder.resolve("zipped"));
    }

    @Test
    void aVtkArrayMayBeLongerThanEveryBuffer() throws IOException {
        int count = 25_000;
        ByteBuffer bytes = ByteBuffer.allocate(4 + 12 * count)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(12 * count);
        IntStream.range(0, 3 * count).forEach(bytes::putInt);
        String text = """
                <VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="%s"><Points>
                <DataArray type="Int32" NumberOfComponents="3" format="binary">%s</DataArray>
                </Points></Piece></PolyData></VTKFile>""".formatted(count, Base64.getMimeEncoder().encodeToString(bytes.array()));
        List<Atom> atoms = atoms(Files.writeString(folder.resolve("bed"), text));

        assertThat(atoms.size()).isEqualTo(count);
        assertThat(atoms.stream().allMatch(atom -> atom.values()[2] == 3.0 * (double) atom.line() + 2))
                .isTrue();
    }

    @Test
    void theDumpStyleAtomHasOtherNames() {
        assertThat(Arrays.copyOf(
                        atoms(SAMPLES.resolve("liggghts-atom.vtu")).get(1).values(), 10))
                .containsExactly(new double[] {0.04, 0.05, 0.06, 1.5, -2, 0.25, 10, 20, -30, 0.004}, within(4e-9));
    }

    @Test
    void aVectorMayComeAsSomeOfItsComponents() {
        assertThat(atoms(SAMPLES.resolve("liggghts-components.vtk")).get(1).values())
                .containsExactly(0.04, 0.05, 0.06, 1.5, NONE, 0.25, NONE, NONE, NONE, 0.004, NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            liggghts.bin     | a binary dump of LIGGGHTS or LAMMPS. Write a text dump
            lammps.bin       | a binary dump of LAMMPS. Write a text dump
            liggghts.restart | a restart file of LIGGGHTS
            lammps.restart   | a restart file of LAMMPS
            bounding-box.vtk | 'RECTILINEAR_GRID', such as the bounding box
            """)
    void aRefusalNamesTheFormat(String sample, String message) {
        assertThatThrownBy(() -> atoms(SAMPLES.resolve(sample)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            liggghts.vtk    | 0.001 0.002 0.001  | 0.001 nan 0.001    | bed (point 1): radius is not a finite number
            liggghts.vtk    | 0.001 0.002 0.001  | 0.001 0.002        | 'omega' stands where number 3 of 3 is due
            liggghts.vtk    | 0.001 0.002 0.001  | 0.001 0.002 0      | bed (point 2): the diameter must be from
            liggghts.vtk    | id 1 3             | id 1 2             | the array 'id' is for 2 points, but 3
            liggghts.vtk    | f 3 3              | density 3 3        | 'density' has 3 components, but needs 1
            liggghts.vtk    | VERTICES           | POLYGONS           | it is a VTK surface
            liggghts.vtp    | NumberOfPoints="3" | NumberOfPoints="2" | 'id' has more than the 2 values
            liggghts.vtp    | </Piece>           | ''                 | its XML is malformed or cut short at line
            liggghts.pvtp   | f0_0.vtp           | bed                | is itself listed as a piece
            inline-zlib.vtp | ZLib               | LZMA               | compressed by vtkLZMADataCompressor. Save it with
            """)
    void namesTheCauseOfABadVtkFile(String sample, String right, String wrong, String message) throws IOException {
        Path file = edited(sample, right, wrong);
        assertThatThrownBy(() -> atoms(file)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-4.vtk", "liggghts.vtp", "inline-zlib.vtp"})
    void damagedVtkTextIsReadOrCleanlyRefused(String sample) throws IOException {
        Damage.isReadOrRefused(
                Files.readString(SAMPLES.resolve(sample)),
                100,
                "bed",
                text -> atoms(Damage.write(folder.resolve("bed"), text).path()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid-binary.vtk", "appended-raw-lz4.vtp"})
    void damagedVtkBytesAreReadOrCleanlyRefused(String sample) throws IOException {
        byte[] sound = Files.readAllBytes(SAMPLES.resolve(sample));
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 100; trial++) {
            int at = sound.length - 1 - random.nextInt(1000);
            byte[] bytes = Arrays.copyOf(sound, trial % 4 == 0 ? at + 1 : sound.length);
            bytes[at] = (byte) random.nextInt();
            try {
                atoms(Files.write(folder.resolve("bed" + trial), bytes));
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("bed" + trial);
                refused++;
            }
        }
        assertThat(refused).isBetween(10, 95);
    }

    @Test
    void theSectionsOfFixesAreSkippedWhateverTheirIds() throws IOException {
        Path file = edited("fixes.data", "Heat #", "atoms #");

        assertThat(atoms(file).get(1).values()).containsExactly(0.04, 0.05, 0.06, 1.5, 0, 0, 0, 0, 0, 0.002, NONE);
        assertThat(open(file).unused())
                .containsExactly(
                        "1 (d_temp)", "Molecules", "30 (i_flag d_q q)", "_x (d_other)", "atoms (d_heat)", "1e3 (d_e)");
        // Older versions write no comment.
        assertThat(open(edited("fixes.data", " # d_temp", "")).unused()).startsWith("1", "Molecules");
    }
}
