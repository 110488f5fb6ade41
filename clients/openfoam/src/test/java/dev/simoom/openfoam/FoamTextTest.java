package dev.simoom.openfoam;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FoamTextTest {
    private static final Path FILE = Path.of("U");
    /** Its bytes spell punctuation, a quotation mark and the start of a comment. */
    private static final double AWKWARD = ByteBuffer.wrap(");}\"//{?".getBytes(ISO_8859_1))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getDouble();

    private static final String PATCHES = """
            boundaryField {
                inlet { type coded; code #{ if (a) { b; } #}; p0 table 2((0 1) (1 2)); value uniform (1 2 -3e-1); }
                outlet { type "a;b"; value nonuniform List<scalar> 1();}"//{?); } // the end
                none { value nonuniform List<vector> 0; }
            }""";

    @Test
    void readsBinaryValuesAmongOtherEntries() {
        FoamText.Entry conditions = new FoamText(FILE, "", PATCHES)
                .dictionary()
                .child("boundaryField")
                .orElseThrow();
        assertThat(new FieldFile.Patches(FILE, conditions, 3).values(patch("inlet", 2)))
                .hasValue(new double[] {1, 2, -0.3, 1, 2, -0.3});
        assertThat(new FieldFile.Patches(FILE, conditions, 1).values(patch("outlet", 1)))
                .hasValue(new double[] {AWKWARD});
        assertThat(new FieldFile.Patches(FILE, conditions, 3).values(patch("none", 0)))
                .hasValue(new double[0]);
    }

    @Test
    void aTextThatIsCutAnywhereIsReported() {
        for (int length = 1; length < PATCHES.length(); length++) {
            FoamText text = new FoamText(FILE, "", PATCHES.substring(0, length));
            assertThatThrownBy(text::dictionary).isInstanceOf(SolverException.class);
        }
    }

    @Test
    void readsLabelsOfEitherSize() {
        assertThat(new FoamText(FILE, "label=32", "2(\7\0\0\0\1\1\0\0)").labels())
                .containsExactly(7, 257);
        assertThat(new FoamText(FILE, "label=64", "1(\7\0\0\0\0\0\0\0)").labels())
                .containsExactly(7);
    }

    private static PolyMesh.Boundary patch(String name, int size) {
        return new PolyMesh.Boundary(name, "patch", 0, size);
    }
}
