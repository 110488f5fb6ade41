package dev.simoom.openfoam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldFileTest {
    private static final String HEAD = """
            FoamFile { format binary; class volVectorField; arch "LSB;label=32;scalar=64"; }
            dimensions [0 1 -1 0 0 0 0];
            internalField\s""";
    private static final String TAIL = ";\nboundaryField { }\n";
    private static final String UNIFORM = HEAD + "uniform (1 -2.5e-3 3)" + TAIL;
    private static final String LISTED =
            HEAD + "nonuniform List<vector> \n2\n(" + binary(1, 2, 3, 4, 5, 6) + ")" + TAIL;

    @TempDir
    Path folder;

    private static String binary(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return new String(bytes.array(), StandardCharsets.ISO_8859_1);
    }

    private double[] twoVectors(String text) throws IOException {
        Path file = folder.resolve("U");
        Files.deleteIfExists(file);
        double[] values = new double[6];
        FieldFile.read(Files.writeString(file, text, StandardCharsets.ISO_8859_1), 3)
                .copyTo(values, 0, 2);
        return values;
    }

    @Test
    void readsBothForms() throws IOException {
        assertThat(twoVectors(UNIFORM)).containsExactly(1, -2.5e-3, 3, 1, -2.5e-3, 3);
        assertThat(twoVectors(LISTED)).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(twoVectors(UNIFORM.replace("(1 ", "(-nan "))[3]).isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "' 3)', ), 'of 2 numbers, not 3'",
        "e-3, e-, in place of a number",
        "volVector, volScalar, is not a volVectorField",
        "=64, =32, double-precision"
    })
    void namesAFault(String right, String wrong, String message) {
        assertThatThrownBy(() -> twoVectors(UNIFORM.replace(right, wrong)))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFileCutWithinItsValuesIsRefused() {
        for (String whole : List.of(UNIFORM, LISTED)) {
            for (int length = 0; length < whole.length() - TAIL.length(); length++) {
                String cut = whole.substring(0, length);
                assertThatThrownBy(() -> twoVectors(cut)).as(cut).isInstanceOf(SolverException.class);
            }
        }
    }

    @Test
    void aDamagedFileIsReadOrCleanlyRefused() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String noise = "0123456789();. \n-e\0";
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            StringBuilder text = new StringBuilder(trial % 2 == 0 ? UNIFORM : LISTED);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + noise.charAt(random.nextInt(noise.length())));
            }
            try {
                twoVectors(text.toString());
            } catch (SolverException e) {
                assertThat(e).hasMessageStartingWith(folder.resolve("U").toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 490);
    }
}
