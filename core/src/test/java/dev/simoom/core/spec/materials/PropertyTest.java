package dev.simoom.core.spec.materials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.input.Damage;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropertyTest {
    private static Property read(String yaml) {
        return PropertyReader.HEAT_CAPACITY.read(
                Document.parse("c: " + yaml).root().get("c"));
    }

    @Test
    void aTableIsLinearBetweenItsRowsAndLevelBeyond() {
        Property table = read("[[300, 800], [500, 1000], [900, 600]]");
        assertThat(DoubleStream.of(100, 400, 800, 2000).map(table::at)).containsExactly(800.0, 900.0, 700.0, 600.0);
        assertThat(table.integral(1000) - table.integral(400)).isCloseTo(95_000 + 320_000 + 60_000, within(1e-8));
        assertThat(table.beyondTable(300, 900)).isEmpty();
        assertThat(table.beyondTable(300, 901)).isPresent();
    }

    @Test
    void anExpressionIntegratesToItsClosedFormAndBack() {
        Property capacity = read("271.5 * (T - 273.15)^0.1719");
        double exact = 271.5 / 1.1719 * (Math.pow(900, 1.1719) - Math.pow(30, 1.1719));
        assertThat(capacity.integral(1173.15) - capacity.integral(303.15)).isCloseTo(exact, withinPercentage(1e-4));
        for (double temperature = 280; temperature < 7000; temperature *= 1.07) {
            assertThat(capacity.temperatureAt(capacity.integral(temperature))).isCloseTo(temperature, within(1e-11));
        }
        assertThatThrownBy(() -> capacity.at(250)).hasMessageContaining("c: has no value above 0 near 250.0 K");
    }

    private static Document withFile(Path folder, String table, String keys) throws IOException {
        return Document.parse(
                "c: {file: '" + Damage.write(folder.resolve("cp.csv"), table).path() + "'" + keys + "}");
    }

    private static Property read(Document document) {
        return PropertyReader.HEAT_CAPACITY.read(document.root().get("c"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "T,cp\n300,800\n500,1000\n",
                "\ufeffCarbo, by DSC\r\n\r\nk;Heat capacity [kJ/(kg K)];Temp (\u00b0C)\r\n2;1;226,85\r\n2;0,8;26,85\r\n;;\r\n",
                "# T [K]  Cp [J/(kg K)]\n3.0D+2  800\n500  1.0D3\n500  1000",
                "Temperature (K)\tPressure (MPa)\tCp (J/g*K)\tPhase\n300\t0.1\t0.8\tsolid\n500\t0.1\t1.0\tsolid\n"
            })
    void aTableMayBeAFileInAnyForm(String table, @TempDir Path folder) throws IOException {
        Document document = withFile(folder, table, "");
        assertThat(read(document).at(400)).isCloseTo(900, within(1e-10));
        // Workers get only the text of the case.
        Files.delete(folder.resolve("cp.csv"));
        assertThat(read(Document.parse(document.toYaml())).at(450)).isCloseTo(950, within(1e-10));
    }

    @Test
    void aColumnMayBeChosenByName(@TempDir Path folder) throws IOException {
        String table = "T,cp,Sand (J/kg/K)\n300,1,800\n500,1,1000\n";
        assertThat(read(withFile(folder, table, ", column: sand")).at(400)).isEqualTo(900);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            300,800~500,900                | has no header
            T,c~300,800~500,900            | has no column heat_capacity (or one that 'column' names). It has: T, c.
            T,cp [J/mol/K]~300,80~500,90   | the unit of 'cp [J/mol/K]' must be one of heat capacity
            T [F],cp~300,800~500,900       | the unit of 'T [F]' must be one of temperature
            T,cp~0,800~500,900             | cp.csv:2: T must be above 0 K (for Celsius
            T,cp~300,800~500,-9            | cp.csv:3: cp must be above 0
            T,cp~300,800~300,900           | cp.csv:3: T must be different in each row
            T,cp~300,800                   | needs two or more rows
            T,cp~300,800~500,"1,005"       | cp.csv:3: the ',' in '1,005' could mark decimals or thousands
            T;cp~300;800~1.000;900         | cp.csv:3: the '.' in '1.000' could mark decimals or thousands
            PK                             | it is a workbook
            """)
    void namesTheCauseOfABadFile(String lines, String message, @TempDir Path folder) {
        String table = lines.equals("PK") ? "PK\3\4" : lines.replace('~', '\n');
        assertThatThrownBy(() -> read(withFile(folder, table, "")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aDamagedTableIsReadOrCleanlyRefused(@TempDir Path folder) throws IOException {
        String sound = "A title\nT [degC];note;cp (J/kg/K)\n20;\"a;b\";800,5\n200;;900\n400;c;1,1e3\n";
        Damage.isReadOrRefused(
                sound,
                400,
                "cp.csv",
                text -> assertThat(read(withFile(folder, text, "")).at(400)).isPositive());
    }
}
