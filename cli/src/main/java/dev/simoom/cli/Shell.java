package dev.simoom.cli;

import java.nio.file.Path;

/** Quotes paths for the shell commands that Simoom prints or writes into scripts. */
final class Shell {
    private Shell() {}

    static String quoted(Path path) {
        String text = path.toString();
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** The script that started this JVM, which passes its own path. */
    static String launcher() {
        return quoted(Path.of(System.getProperty("simoom.launcher", "simoom")));
    }
}
