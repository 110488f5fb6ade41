package dev.simoom.core.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.Damage;
import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotTest {
    private static final String DATA = """
            A bed

            2 atoms
            2 atom types

            0 0.5 xlo xhi
            0 0.5 ylo yhi
            -1 1 zlo zhi

            Atoms # sphere

            7 1 0.01 2500 0.125 0.25 0.5 1 0 -2
            3 2 0.02 2500 0.25 0.25 -0.5 0 0 0

            Velocities

            3 0 0 0 0 0 0
            7 1 2 3 4 5 6
            """;
    private static final String FRAME = """
            ITEM: TIMESTEP
            200
            ITEM: NUMBER OF ATOMS
            2
            ITEM: BOX BOUNDS pp pp ff
            0 0.5
            0 0.5
            -1 1
            ITEM: ATOMS id type xs y zu ix vx vy vz omegax omegay omegaz radius density
            7 1 0.25 0.25 0.5 1 1 2 3 4 5 6 0.005 2500
            3 2 0.5 0.25 -0.5 0 0 0 0 0 0 0 0.01 2500
            """;
    private static final String DUMP = FRAME.replace("200", "100").replace(" 0.25 ", " 0.375 ") + FRAME;

    @TempDir
    Path folder;

    private static List<Atom> atoms(Snapshot snapshot) {
        List<Atom> atoms = new ArrayList<>();
        snapshot.forEach(atoms::add);
        return atoms;
    }

    private Optional<Snapshot> open(String text, Long timestep, UnitStyle units) throws IOException {
        return Snapshot.open(
                Damage.write(folder.resolve("bed"), text), Optional.ofNullable(timestep), Optional.ofNullable(units));
    }

    private List<Atom> read(String text) throws IOException {
        return atoms(open(text, null, null).orElseThrow());
    }

    static Stream<String> forms() {
        return Stream.of(DATA, DUMP)
                .flatMap(text -> Stream.of(
                        text,
                        text.strip(),
                        "\ufeff# caf\u00e9\n" + text.replace("\n", " \r\n") + "\r\n",
                        text.replace(" ", "\t"),
                        text.toUpperCase(Locale.ROOT),
                        text.replace("2500\n", "2500 # glass\n").replace("2500", "2.5D+03"),
                        text.replace(" # sphere", "").replace(" 1 0 -2\n", "\n")));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameAtoms(String text) throws IOException {
        List<Atom> atoms = read(text);
        assertThat(atoms)
                .map(atom -> atom.id() + " " + atom.type() + " " + atom.density())
                .containsExactly("7 1 2500.0", "3 2 2500.0");
        assertThat(atoms.get(0).values()).containsExactly(0.125, 0.25, 0.5, 1, 2, 3, 4, 5, 6, 0.01, Double.NaN);
        assertThat(atoms.get(1).values()).containsExactly(0.25, 0.25, -0.5, 0, 0, 0, 0, 0, 0, 0.02, Double.NaN);
    }

    @Test
    void anEarlierFrameServesEvenIfTheLastIsCutShort() throws IOException {
        String cut = DUMP.substring(0, DUMP.length() - 60);
        assertThat(atoms(open(cut, 100L, null).orElseThrow()).get(1).values()[1])
                .isEqualTo(0.375);
        assertThatThrownBy(() -> read(cut)).hasMessageContaining("ends before the last atom of step 200");
        assertThatThrownBy(() -> open(DUMP, 150L, null)).hasMessageContaining("2 frames run from step 100 to step 200");
    }

    @Test
    void unitsComeFromTheFileOrTheUser() throws IOException {
        String micro = "ITEM: UNITS\nmicro\n" + DUMP;
        assertThat(read(micro).get(0).values())
                .containsExactly(1.25e-7, 2.5e-7, 5e-7, 1, 2, 3, 4e6, 5e6, 6e6, 1e-8, Double.NaN);
        for (Snapshot cgs : List.of(
                open(DATA, null, UnitStyle.CGS).orElseThrow(),
                open(DATA.replace("A bed", "step = 5, units = cgs"), null, null).orElseThrow())) {
            assertThat(atoms(cgs).get(0).values())
                    .containsExactly(0.00125, 0.0025, 0.005, 0.01, 0.02, 0.03, 4, 5, 6, 1e-4, Double.NaN);
            assertThat(atoms(cgs).get(0).density()).isEqualTo(2.5e6);
            assertThat(cgs.box().orElseThrow().size(2)).isEqualTo(0.02);
        }
        assertThatThrownBy(() -> open(micro, null, UnitStyle.SI)).hasMessageContaining("but the case names others");
        String lj = micro.replace("micro", "lj");
        assertThatThrownBy(() -> read(lj)).hasMessageContaining("bed:2: the units are 'lj'");
        assertThat(atoms(open(lj, null, UnitStyle.SI).orElseThrow()).get(0).values()[0])
                .isEqualTo(0.125);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 atoms        | 3 atoms                         | bed:10: Atoms has 2 rows, but the header says 3 atoms
            3 0 0 0 0 0 0  | ''                              | bed:15: Velocities has 1 rows
            3 0 0 0 0 0 0  | 4 0 0 0 0 0 0                   | bed:13: atom 3 is listed twice, or has no row in Velocities
            3 0 0 0 0 0 0  | 3 0 0 0                         | bed:17: a sphere's row in Velocities has seven values
            Atoms # sphere | Atoms # full                    | bed:10: the atoms are of the style 'full'
            Atoms # sphere | Masses~~1 1~2 1~~Atoms          | the atoms are of a style with Masses
            Atoms # sphere | Spheres                         | has no Atoms section
            0.01 2500      | 0.01                            | bed:12: the row has 9 values
            0.01 2500      | 0 2500                          | bed:12: the diameter must be from
            0.01 2500      | 1 -0.8                          | bed:12: the density must be above 0
            zlo zhi        | zlo zhi~0.1 0 0 xy xz yz        | bed:9: the box is tilted
            """)
    void namesTheCauseOfABadDataFile(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(DATA.replace(right, wrong.replace('~', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void tellsWhatItSkipsAndWhatIsNotItsKind() throws IOException {
        assertThat(open(DATA.replace("Velocities", "Velocity"), null, null)
                        .orElseThrow()
                        .unused())
                .containsExactly("Velocity");
        assertThat(open(DUMP.replace("vz", "c_1"), null, null).orElseThrow().unused())
                .containsExactly("c_1");
        assertThat(open("2 atoms\nx y z d\n0 0 0 1\n", null, null)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDamagedFileIsReadOrCleanlyRefused(boolean dump) throws IOException {
        Damage.isReadOrRefused(dump ? DUMP : DATA, 300, "bed", text -> {
            for (Atom atom : open(text, null, null).map(SnapshotTest::atoms).orElse(List.of())) {
                assertThat(Arrays.stream(atom.values(), 0, 3)).allMatch(Double::isFinite);
                assertThat(Arrays.stream(atom.values())).noneMatch(x -> x.isInfinite());
            }
        });
    }
}
