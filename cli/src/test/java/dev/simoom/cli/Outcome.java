package dev.simoom.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a command line printed and returned. */
record Outcome(int code, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("simoom.root"));

    /** Runs simoom in this JVM. */
    static Outcome of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.execute(new PrintWriter(out), new PrintWriter(err), words(args));
        return new Outcome(code, out.toString(), err.toString());
    }

    /** Runs another program. */
    static Outcome ofProcess(Path folder, Object... command) throws IOException, InterruptedException {
        Path err = Files.createTempFile(folder, "stderr", "");
        Process process = new ProcessBuilder(words(command))
                .directory(folder.toFile())
                .redirectError(err.toFile())
                .start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(process.waitFor(), out, Files.readString(err));
    }

    private static String[] words(Object... args) {
        return Stream.of(args).map(Object::toString).toArray(String[]::new);
    }
}
