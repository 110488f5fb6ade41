package dev.simoom.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * While open, reports every warning that this process logs. slf4j-simple has no listeners, so this wraps System.err.
 */
final class WarningListener implements AutoCloseable {
    private static final String LEVEL = "WARN ";

    private final PrintStream original = System.err;
    private final Consumer<String> listener;

    WarningListener(Consumer<String> listener) {
        this.listener = listener;
        renew();
    }

    /** Call it if the stream may have been replaced, as the progress bar does on a terminal. */
    void renew() {
        if (!(System.err instanceof Tapped)) {
            System.setErr(new Tapped(System.err, listener));
        }
    }

    @Override
    public void close() {
        System.setErr(original);
    }

    private static final class Tapped extends PrintStream {
        private final PrintStream before;
        private final Consumer<String> listener;

        Tapped(PrintStream before, Consumer<String> listener) {
            super(before, true, StandardCharsets.UTF_8);
            this.before = before;
            this.listener = listener;
        }

        @Override
        public void println(@Nullable String line) {
            before.println(line);
            if (line != null && line.startsWith(LEVEL)) {
                listener.accept(line.substring(LEVEL.length()));
            }
        }
    }
}
