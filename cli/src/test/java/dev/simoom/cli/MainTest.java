package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @Test
    void theVersionIsTheBuilds() {
        assertThat(Outcome.of("--version").out()).matches("simoom \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @Test
    void everyCommandHasHelp() {
        assertThat(Outcome.of("--help").out()).contains("init", "export");
        assertThat(Outcome.of("export", "--help").out()).contains("--frame=N");
        assertThat(Outcome.of().code()).isEqualTo(2);
    }

    @Test
    void completionOffersCommandsFlagsAndExamples() {
        assertThat(Outcome.of("completion").out())
                .contains("complete -F _complete_simoom", "radiation-table", "--dem-workers", "\"curtain\"")
                .doesNotContain("--child");
    }

    @Test
    void aCaseNeedNotBeNamedIfItIsTheFoldersOnlyOne(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> CaseOptions.onlyCaseIn(folder)).hasMessageContaining("no YAML file");
        Files.createFile(folder.resolve("particles.csv"));
        Files.createFile(folder.resolve(".hidden.yaml"));
        Path first = Files.createFile(folder.resolve("a.yaml"));
        assertThat(CaseOptions.onlyCaseIn(folder)).isEqualTo(first);
        Files.createFile(folder.resolve("b.yml"));
        assertThatThrownBy(() -> CaseOptions.onlyCaseIn(folder)).hasMessageContaining("a.yaml and b.yml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            exprot | Did you mean: simoom export
            export | Missing required parameter: 'RUN'
            export x --frame last | 'last' is not an int
            export x --format vtk | Did you mean 'vtp'?
            export no/such/run | no/such/run does not exist
            """)
    void aMistakeGetsAMessageAndCode2(String line, String message) {
        Outcome outcome = Outcome.of((Object[]) line.split(" "));
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).startsWith("error: ").contains(message).doesNotContain("\tat ");
    }
}
