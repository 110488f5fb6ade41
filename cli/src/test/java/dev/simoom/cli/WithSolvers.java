package dev.simoom.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** A test that starts other programs, which end with it. */
@Tag("system")
abstract class WithSolvers {
    Solvers solvers;

    @BeforeEach
    void open(@TempDir Path scratch) throws IOException {
        solvers = new Solvers(scratch);
    }

    @AfterEach
    void close() {
        solvers.close();
    }
}
