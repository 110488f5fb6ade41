package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
    private final Path realRoot = Outcome.ROOT;

    @TempDir
    Path root;

    @BeforeEach
    void install() throws IOException {
        Files.writeString(Files.createDirectories(root.resolve("examples/silo")).resolve("wall.stl"), "solid");
        Files.writeString(root.resolve("examples/silo.yaml"), "# A silo empties.\n# More.\n");
        Files.writeString(root.resolve("examples/curtain.yaml"), "# A curtain falls.\n");
        Files.writeString(
                Files.createDirectory(root.resolve("examples/validation")).resolve("rig.yaml"), "# No example.\n");
        System.setProperty("simoom.root", root.toString());
    }

    @AfterEach
    void uninstall() {
        System.setProperty("simoom.root", realRoot.toString());
    }

    @Test
    void listsTheExamples() {
        assertThat(Outcome.of("init").out()).isEqualTo("curtain  A curtain falls.\nsilo     A silo empties.\n");
        assertThat(Outcome.of("init", "curtian").err()).contains("Did you mean 'curtain'?");
    }

    @Test
    void copiesACaseWithItsDataAndNeverOverwrites() throws IOException {
        Path folder = root.resolve("my work");
        assertThat(Outcome.of("init", "silo", folder).out()).endsWith("simoom run '" + folder + "/silo.yaml'\n");
        assertThat(folder.resolve("silo/wall.stl")).hasContent("solid");

        Files.delete(folder.resolve("silo.yaml"));
        Files.writeString(folder.resolve("silo/wall.stl"), "edited");
        assertThat(Outcome.of("init", "silo", folder).code()).isEqualTo(2);
        assertThat(folder.resolve("silo/wall.stl")).hasContent("edited");
        assertThat(folder.resolve("silo.yaml")).doesNotExist();
    }
}
