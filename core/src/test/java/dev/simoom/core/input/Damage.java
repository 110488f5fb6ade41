package dev.simoom.core.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded damage to a sound input. */
public final class Damage {
    private static final List<String> NOISE = List.of(
            "0",
            "9",
            "-",
            "+",
            ".",
            ",",
            ";",
            "e",
            "D",
            " ",
            "\t",
            "\n",
            "\r",
            "#",
            "\"",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ":",
            "*",
            "^",
            "&",
            "\0",
            "\u00e9",
            "nan",
            "1e308",
            "1e999",
            "1e-999",
            "99999999999999999999",
            "",
            "",
            "");

    /** Reads a text, and checks what comes of it. */
    public interface Reader {
        void read(String text) throws IOException;
    }

    private Damage() {}

    /** Each damaged copy must be read, or be refused with a message that names the source. Both must happen. */
    public static void isReadOrRefused(String sound, int trials, String source, Reader reader) throws IOException {
        reader.read(sound);
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            String text = sound;
            for (int edit = random.nextInt(3); edit >= 0 && !text.isEmpty(); edit--) {
                text = edit(text, random);
            }
            try {
                reader.read(text);
            } catch (InputException refusal) {
                assertThat(refusal).as(text).hasMessageContaining(source);
                refused++;
            } catch (RuntimeException | AssertionError fault) {
                throw new AssertionError("on the input:\n" + text, fault);
            }
        }
        assertThat(refused).isBetween(trials / 10, trials - trials / 50);
    }

    /** A new file each time, since overwriting makes some file systems wait for the disk. */
    public static FileRef write(Path file, String text) throws IOException {
        Files.deleteIfExists(file);
        return new FileRef(Files.writeString(file, text), new Origin("case.yaml", "file"));
    }

    private static String edit(String text, SplittableRandom random) {
        int at = random.nextInt(text.length());
        List<String> lines = new ArrayList<>(text.lines().toList());
        int line = random.nextInt(lines.size());
        switch (random.nextInt(8)) {
            case 0 -> {
                return text.substring(0, at);
            }
            case 1 -> lines.remove(line);
            case 2 -> lines.add(random.nextInt(lines.size()), lines.get(line));
            default -> {
                return new StringBuilder(text)
                        .replace(at, at + random.nextInt(3), NOISE.get(random.nextInt(NOISE.size())))
                        .toString();
            }
        }
        return String.join("\n", lines);
    }
}
