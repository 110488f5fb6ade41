package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Python starts runs and reads their results. The checks are in the script. */
class PythonRunsTest extends WithSolvers {
    @Test
    void theScriptsChecksPass() throws Exception {
        // The checkout's launcher would build Simoom again, so this one starts the classes under test.
        Path launcher = Files.writeString(
                solvers.scratch.resolve("simoom"),
                "#!/bin/sh\nexec '%s' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp '%s' %s \"$@\"\n"
                        .formatted(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                System.getProperty("java.class.path"),
                                Main.class.getName()));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        assertThat(solvers.python(
                                Solvers.CLIENTS.resolve("python/tests/drive_runs.py"),
                                launcher,
                                Solvers.CASES.resolveSibling("every-table.yaml"))
                        .succeeded())
                .endsWith("OK\n");
    }
}
