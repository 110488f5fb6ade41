package dev.simoom.cli;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** An example is {@code examples/NAME.yaml}, with its data, if it has any, in {@code examples/NAME/}. */
@Command(name = "init", description = "Copy a bundled example to start from. With no name, list the examples.")
final class InitCommand implements Runnable {
    private static final String EXTENSION = ".yaml";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "EXAMPLE",
            completionCandidates = Names.class,
            description = "The example's name.")
    private @Nullable String example;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DIR",
            description = "Where to put it. Default: the current folder.")
    private Path folder = Path.of("");

    private final Path examples = Path.of(System.getProperty("simoom.root", ""), "examples");

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        try {
            if (example == null) {
                list(out);
            } else {
                copy(example.endsWith(EXTENSION) ? stem(example) : example, out);
            }
        } catch (IOException e) {
            throw new InputException("cannot read the examples in " + examples + ": " + TextFiles.reason(e), e);
        }
    }

    private void list(PrintWriter out) throws IOException {
        List<String> names = names();
        int width = names.stream().mapToInt(String::length).max().orElse(0);
        for (String name : names) {
            try (BufferedReader text = TextFiles.open(examples.resolve(name + EXTENSION))) {
                String about = text.lines()
                        .filter(line -> line.startsWith("#"))
                        .findFirst()
                        .orElse("#");
                out.println(name
                        + " ".repeat(width + 2 - name.length())
                        + about.substring(1).strip());
            }
        }
    }

    private void copy(String name, PrintWriter out) throws IOException {
        if (!names().contains(name)) {
            throw new InputException("there is no example '" + name + "'. " + Spelling.suggest(name, names()));
        }
        List<Path> files = new ArrayList<>(List.of(Path.of(name + EXTENSION)));
        if (Files.isDirectory(examples.resolve(name))) {
            try (Stream<Path> data = Files.walk(examples.resolve(name))) {
                data.filter(Files::isRegularFile)
                        .sorted()
                        .map(examples::relativize)
                        .forEach(files::add);
            }
        }
        for (Path file : files) {
            if (Files.exists(folder.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(folder.resolve(file)
                        + " already exists. Name another folder, as in: simoom init " + name + " DIR");
            }
        }
        // Copy the case file last, so that a failed copy never leaves a case without its data.
        Collections.rotate(files, -1);
        for (Path file : files) {
            write(Files.readAllBytes(examples.resolve(file)), folder.resolve(file));
            out.println("Wrote " + folder.resolve(file));
        }
        boolean study = Files.readString(examples.resolve(name + EXTENSION)).contains("\ndesign:");
        out.println("Next: simoom " + (study ? "study " : "run ") + Shell.quoted(folder.resolve(name + EXTENSION)));
    }

    /** Files.copy would also copy the read-only mode of an installed file. */
    private static void write(byte[] content, Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.write(file, content, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new InputException("cannot write " + file + ": " + TextFiles.reason(e) + ". Name another folder.", e);
        }
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(examples)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(EXTENSION))
                    .map(InitCommand::stem)
                    .sorted()
                    .toList();
        }
    }

    private static String stem(String file) {
        return file.substring(0, file.length() - EXTENSION.length());
    }

    /** The examples' names, for tab completion. It is empty if the installation has no examples. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            try {
                return new InitCommand().names().iterator();
            } catch (IOException e) {
                return Collections.emptyIterator();
            }
        }
    }
}
