package dev.simoom.coupler.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.coupler.initial.InitialParticles;
import dev.simoom.coupler.packing.Cases;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParticleTableTest {
    private static final String PLAIN =
            "id,x,y,z,vx,wx,diameter\n7,0.001,0.002,0.003,-0.5,4,0.001\n3,0.005,0.005,0.005,0,0,0.002\n";

    private Path folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) throws IOException {
        folder = Files.createDirectory(temporary.resolve("my beds"));
    }

    private String group(String name, String text, String keys) throws IOException {
        // Overwriting makes some file systems wait for the disk.
        Files.deleteIfExists(folder.resolve(name + ".csv"));
        Path file = Files.writeString(folder.resolve(name + ".csv"), text);
        return "  - {name: " + name + ", material: m, file: '" + file + "'" + keys + "}\n";
    }

    private InitialParticles open(String text) throws IOException {
        return Cases.open(Cases.CUBE + "particles:\n" + group("a", text, ""));
    }

    private static void assertIsThePlainTable(InitialParticles particles) {
        ParticleBatch batch = Cases.all(particles);
        assertThat(Cases.ids(batch)).containsExactly(7, 3);
        double[][] rows = {
            {0.001, 0.002, 0.003, -0.5, 0, 0, 4, 0, 0, 0.001, 300}, {0.005, 0.005, 0.005, 0, 0, 0, 0, 0, 0, 0.002, 300}
        };
        for (int column = 0; column < ParticleBatch.COLUMNS; column++) {
            assertThat(Cases.column(batch, column)).containsExactly(rows[0][column], rows[1][column]);
        }
    }

    static Stream<String> forms() {
        return Stream.of(
                PLAIN,
                PLAIN.strip(),
                "\ufeff" + PLAIN.replace("\n", "\r\n") + "\r\n\r\n",
                PLAIN.replace("\n", "\r"),
                PLAIN.replace("\n", ",\n") + ",,,,,,\n",
                PLAIN.replace(",", " , "),
                PLAIN.replace(',', '\t'),
                PLAIN.replace(",", "   ").replace("\n", " \n  "),
                "sep=;\n" + PLAIN.replace(',', ';').replace('.', ','),
                PLAIN.replace(',', ' ').replace('.', ','),
                PLAIN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
                "Bed 4, settled\n\n# x y z and diameter are in metres\n" + PLAIN.toUpperCase(Locale.ROOT),
                PLAIN.replace("r\n", "r\n# x y z and diameter are in metres\n").replace("\n3", "\n\n# next\n3"),
                "# " + PLAIN.replace(',', ' '),
                PLAIN.replace("0.001", "1.0D-3").replace("0.002", "+2E-03").replace("\n7", "\n7.000e+00"),
                "radius,note,omegax,vx,z,y,x,id\n5e-4,\"a, \"\"b\"\"\",4,-0.5,0.003,0.002,0.001,7\n1e-3,,0,0,0.005,0.005,0.005,3\n",
                PLAIN.replace("x,y,z,vx,wx", "\"Points:0\",\"Points:1\",\"Points:2\",\"v:0\",\"omega:0\""),
                "id x [mm] y [mm] z(mm) vx wx radius [mm] d\n7 1 2 3 -0.5 4 0.5 0.001\n3 5 5 5 0 0 1 0.002\n");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void readsATableAsUsersHaveIt(String text) throws IOException {
        assertIsThePlainTable(open(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "ISO-8859-1"})
    void readsOtherEncodings(String charset) throws IOException {
        String yaml = Cases.CUBE + "particles:\n" + group("a", "", "");
        Files.writeString(folder.resolve("a.csv"), "# 20 \u00b0C\n" + PLAIN, Charset.forName(charset));
        assertIsThePlainTable(Cases.open(yaml));
    }

    @Test
    void readsEveryDigitAcrossManyBuffers() throws IOException {
        double[] xs = new SplittableRandom(1).doubles(20_000, 0, 0.01).toArray();
        String text = Arrays.stream(xs).mapToObj(x -> x + ",0,0,1e-4\r\n").collect(Collectors.joining());
        String yaml = Cases.CUBE + "particles:\n" + group("a", "x,y,z,d\r\n" + text, ", fixed: true");
        assertThat(Cases.column(Cases.all(Cases.open(yaml)), ParticleBatch.X)).isEqualTo(xs);
        assertThatThrownBy(() -> open("x,y,z,d\r\n" + text + "oops")).hasMessageContaining("a.csv:20002: has 1 field");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                      | a.csv: is empty
            0,0,0,1e-3/                             | a.csv: has no header
            title/x,y,z,size/0,0,0,1e-3             | a.csv:2: the header has no column diameter (or radius). It has: x, y, z, size.
            x,y,z,d//0,0,abc,1e-3                   | a.csv:3: z must be a finite number with no unit or thousands separator, but is 'abc'.
            x,y,z,d/0,0,NaN,1e-3                    | a.csv:2: z must be a finite number with no unit or thousands separator, but is 'NaN'.
            x,y,z,d/0,0,1e999,1e-3                  | z must be a finite number with no unit or thousands separator, but is '1e999'.
            x,y,z,d/0,0,0d,1e-3                     | z must be a finite number with no unit or thousands separator, but is '0d'.
            x,y,z,d/0,,0,1e-3                       | y must be a finite number with no unit or thousands separator, but is empty.
            x,y,z,d/0,0,0,-1e-3                     | d must be from 1e-9 to 1000 m, but is '-1e-3'.
            x,y,z,d,temp/0,0,0,1e-3,-5              | temp must be above 0 K
            id,x,y,z,d/1.5,0,0,0,1e-3               | id must be a whole number
            id,x,y,z,d/-1,0,0,0,1e-3                | id must be a whole number
            x,y,z,d/0,0,0                           | a.csv:2: has 3 fields, but the header on line 1 has 4.
            x,y,z,d/0,0,0,0,001                     | If numbers have decimal commas
            x;y;z;d;temp/0;0;0;0.001;1,200          | '1,200' has a ',', but the numbers before it have '.'
            x,y,z,d,radius/0,0,0,1e-3,1e-3          | 'd' and 'radius' give the same quantity, but disagree
            x,y,z,d [kg]/0,0,0,1e-3                 | a.csv:1: the unit of 'd [kg]' must be one of length
            x,y,z,d/0,0,5,1e-3                      | is outside the domain
            id,x,y,z,d/4,0,0,0,1e-3/4,.005,0,0,1e-3 | a.csv:3: id 4 is already used at
            x,y,z,d/0,0,0,1e-3/0,0,5e-4,1e-3        | a.csv:2, by 100% of the smaller radius
            """)
    void namesTheCauseOfABadTable(String lines, String message) {
        assertThatThrownBy(() -> open(lines.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#N/A", "#DIV/0!", "#NAME?"})
    void aFailedCellDoesNotTurnItsRowIntoAComment(String cell) {
        assertThatThrownBy(() -> open(PLAIN.replace("\n3", "\n" + cell))).hasMessageContainingAll("a.csv:3", cell);
    }

    @Test
    void refusesWhatIsNotATable() throws IOException {
        assertThatThrownBy(() -> open("x".repeat(200_000))).hasMessageContaining("Is this a text file");
        String yaml = Cases.CUBE + "particles:\n" + group("a", "", "");
        Files.delete(folder.resolve("a.csv"));
        assertThatThrownBy(() -> Cases.open(yaml)).hasMessageContainingAll("particles[0].file", "no such file");
        Files.createDirectory(folder.resolve("a.csv"));
        assertThatThrownBy(() -> Cases.open(yaml)).hasMessageContaining("is a folder");
    }

    @Test
    void aDamagedTableIsReadOrRefused() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String noise = ",;\t \"\n\r#.-e0x[(";
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            StringBuilder text = new StringBuilder(PLAIN);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(2), "" + noise.charAt(random.nextInt(noise.length())));
            }
            try {
                assertThat(open(text.toString()).count()).isLessThanOrEqualTo(2);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("a.csv");
                refused++;
            }
        }
        assertThat(refused).isBetween(50, 149);
    }

    @Test
    void noticesAFileThatChangesBetweenPasses() throws IOException {
        InitialParticles particles = open(PLAIN);
        group("a", PLAIN.replace("-0.5", "-0.6"), "");
        assertThatThrownBy(() -> Cases.all(particles)).hasMessageContaining("changed while it was read");
    }

    @Test
    void numbersWrapsAndCompletesTheGroups() throws IOException {
        InitialParticles particles = Cases.open(Cases.PERIODIC_CUBE + "particles:\n"
                + group("a", "x,y,z,d\n-0.002,0.012,0.008,1e-3\n", ", velocity: [3, 0, 4], temperature: 900")
                + group("b", "x,y,z,diameter\n", "")
                + group(
                        "c",
                        PLAIN.replace("id,", "id,type,").replace("\n7", "\n7,1").replace("\n3", "\n3,1"),
                        ", fixed: true"));
        ParticleBatch all = Cases.all(particles);
        assertThat(Cases.ids(all)).containsExactly(8, 7, 3);
        assertThat(all.vector(0, 0).minus(new Vec3(0.008, 0.002, 0.008)).length())
                .isLessThan(1e-17);
        assertThat(Cases.column(all, ParticleBatch.VX)).containsExactly(3, 0, 0);
        assertThat(Cases.column(all, ParticleBatch.TEMPERATURE)).containsExactly(900, 300, 300);
        assertThat(all.population(2)).isEqualTo(2);
        assertThat(List.of(particles.count(), particles.count(1), particles.count(2), particles.maxId()))
                .containsExactly(3L, 0L, 2L, 8L);
        assertThat(List.of(particles.minDiameter(1), particles.minDiameter(2), particles.maxDiameter(2)))
                .containsExactly(Double.NaN, 0.001, 0.002);
        assertThat(particles.maxSpeed()).isEqualTo(5);
        assertThat(particles.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).endsWith("these columns are not used: type."),
                        warning -> assertThat(warning).contains("is fixed"));
    }

    @Test
    void columnsWinOverTheGroupsKeys() throws IOException {
        InitialParticles particles = Cases.open(Cases.CUBE + "particles:\n"
                + group(
                        "a",
                        "x,y,z,d,vz,Temperature (degC)\n0,0,0,1e-3,2,20\n",
                        ", velocity: [1, 1, 1], temperature: 900"));
        assertThat(Cases.all(particles).vector(0, ParticleBatch.VX)).isEqualTo(new Vec3(1, 1, 2));
        assertThat(Cases.all(particles).get(0, ParticleBatch.TEMPERATURE)).isEqualTo(293.15);
        assertThat(particles.warnings()).hasSize(2);
    }

    @Test
    void gradesOverlapsByTheirDepth() throws IOException {
        assertThat(open("x,y,z,d\n0,0,0,1e-3\n0,0,0.95e-3,1e-3\n").warnings()).isEmpty();
        assertThat(open("x,y,z,d\n0,0,0,1e-3\n0,0,0.85e-3,1e-3\n").warnings())
                .singleElement()
                .asString()
                .contains("by 30% of the smaller radius");
    }

    @ParameterizedTest
    @CsvSource({"0.0051, overlaps the wall 'floor'", "0.001, is inside or behind the wall 'floor'"})
    void refusesAMovingParticleInAWall(double z, String message) throws IOException {
        String head = Cases.CUBE
                + "walls: [{name: floor, material: m, plane: {point: [0, 0, 5 mm], normal: [0, 0, 1]}}]\nparticles:\n";
        String text = "x,y,z,d\n0,0," + z + ",1e-3\n";
        assertThatThrownBy(() -> Cases.open(head + group("a", text, ""))).hasMessageContainingAll("a.csv:2", message);
        assertThat(Cases.open(head + group("a", text, ", fixed: true")).count()).isEqualTo(1);
    }

    /** A small sphere lies in a large one, across the periodic corner. */
    @ParameterizedTest
    @ValueSource(ints = {20, 1000})
    void findsAnOverlapWhateverItsBudget(int budget) throws IOException {
        StringBuilder bed = new StringBuilder("x[mm],y[mm],z[mm],d[mm]\n0.2,0.2,0.2,3\n");
        for (int i = 0; i < 125; i++) {
            bed.append((3 + i % 5) + "," + (3 + i / 5 % 5) + "," + (3 + i / 25) + ",1\n");
        }
        String yaml = Cases.PERIODIC_CUBE + "particles:\n" + group("a", bed.toString(), ", fixed: true");
        Case apart = Cases.parse(yaml + group("b", "x,y,z,d\n0.009,0.009,0.009,3e-4\n", ""));
        assertThat(InitialParticles.open(apart, List.of(), count -> {}, budget).warnings())
                .isEmpty();
        Case inside = Cases.parse(yaml + group("b", "x,y,z,d\n0.0095,0.0095,0.0095,3e-4\n", ""));
        assertThatThrownBy(() -> InitialParticles.open(inside, List.of(), count -> {}, budget))
                .hasMessageContainingAll("a.csv:2", "b.csv:2");
    }
}
