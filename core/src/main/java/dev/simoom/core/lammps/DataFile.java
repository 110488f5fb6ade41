package dev.simoom.core.lammps;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.TextLines;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A data file of the atom style sphere, which LIGGGHTS also calls granular. Image flags are dropped. */
final class DataFile implements Snapshot {
    private static final String ATOMS = "atoms";
    private static final String VELOCITIES = "velocities";
    private static final Pattern UNITS = Pattern.compile("(?i)\\bunits\\s*=\\s*(\\w+)");
    private static final Pattern FIX_ID = Pattern.compile("\\w+");
    /** The comment that fix property/atom puts after its title. */
    private static final Pattern FIX_PROPERTIES = Pattern.compile("[di]2?_\\w|(mol|q|rmass|temperature|heatflow)\\b");

    private static final String STYLE_RULE =
            "Only atom_style sphere or granular is read: id, type, diameter, density, x, y, z, and any image flags.";

    /** @param line the line number of its title */
    private record Section(String title, long line, long rows) {}

    private final FileRef file;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final double[] min = {Double.NaN, Double.NaN, Double.NaN};
    private final double[] max = new double[3];
    private UnitStyle units;
    private long count = -1;

    /** Reads the header, and finds the sections. */
    DataFile(FileRef file, Optional<UnitStyle> given) {
        this.file = file;
        units = given.orElse(UnitStyle.SI);
        try (TextLines lines = new TextLines(file)) {
            boolean more = lines.next();
            for (; more && !(count >= 0 && isTitle(lines)); more = lines.next()) {
                readHeaderLine(lines, given);
            }
            while (more) {
                more = scanSection(lines);
            }
        }
        if (count > 0 && !sections.containsKey(ATOMS)) {
            throw new InputException(file.path() + ": has no Atoms section. Is it cut short?");
        }
        for (String name : List.of(ATOMS, VELOCITIES)) {
            Section section = sections.get(name);
            if (section != null && section.rows != count) {
                throw new InputException(file.path() + ":" + section.line + ": " + section.title + " has "
                        + section.rows + " rows, but the header says " + count
                        + " atoms. Correct it, or write the file again.");
            }
        }
    }

    /** The words of a line that follow its numbers and precede any comment, in lower case. */
    static String keyword(TextLines lines) {
        return IntStream.range(0, lines.words())
                .mapToObj(lines::field)
                .dropWhile(word -> word.isEmpty() || !Character.isLetter(word.charAt(0)))
                .collect(Collectors.joining(" "))
                .toLowerCase(Locale.ROOT);
    }

    @Override
    public Optional<Box> box() {
        return Arrays.stream(min).anyMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(units.metres(new Box(Vec3.of(axis -> min[axis]), Vec3.of(axis -> max[axis]))));
    }

    @Override
    public List<String> unused() {
        return sections.entrySet().stream()
                .filter(entry -> !List.of(ATOMS, VELOCITIES).contains(entry.getKey()))
                .map(entry -> entry.getValue().title)
                .toList();
    }

    @Override
    public void forEach(Consumer<Atom> sink) {
        try (TextLines atoms = new TextLines(file);
                TextLines speeds = new TextLines(file)) {
            skipTo(ATOMS, atoms);
            Velocities velocities = skipTo(VELOCITIES, speeds) ? new Velocities(speeds) : null;
            for (long row = 0; row < count && atoms.nextWithContent(); row++) {
                int words = atoms.words();
                if (words != 7 && words != 10) {
                    throw atoms.error("the row has " + words + " values. " + STYLE_RULE);
                }
                long id = atoms.whole(0);
                double density = atoms.finite(3);
                if (density <= 0) {
                    throw atoms.error("the density must be above 0. " + STYLE_RULE);
                }
                double[] values = Atom.noValues();
                values[ParticleBatch.DIAMETER] = atoms.finite(2);
                for (int axis = 0; axis < 3; axis++) {
                    values[ParticleBatch.X + axis] = atoms.finite(4 + axis);
                }
                if (velocities != null) {
                    System.arraycopy(velocities.take(id, atoms), 0, values, ParticleBatch.VX, Velocities.WIDTH);
                }
                sink.accept(Atom.of(id, atoms.whole(1), values, density, units, atoms));
            }
        }
    }

    /** Ignores titles, and the counts of bonds and other things that spheres do not have. */
    private void readHeaderLine(TextLines lines, Optional<UnitStyle> given) {
        Matcher stated = UNITS.matcher(lines.text());
        if (count < 0 && stated.find()) {
            units = UnitStyle.stated(stated.group(1), given, lines);
        }
        String keyword = lines.startsWithLetter() ? "" : keyword(lines);
        if (keyword.equals(ATOMS)) {
            count = lines.whole(0);
        } else if (keyword.matches("([xyz])lo \\1hi")) {
            int axis = keyword.charAt(0) - 'x';
            min[axis] = lines.finite(0);
            max[axis] = lines.finite(1);
        } else if (keyword.equals("avec")
                || (keyword.equals("xy xz yz") && IntStream.range(0, 3).anyMatch(word -> lines.finite(word) != 0))) {
            throw lines.error("the box is tilted. Only an upright one is read.");
        }
    }

    /** A row has an id and at least one value, so a single word is a title even if it starts with a digit. */
    private static boolean isTitle(TextLines lines) {
        return lines.startsWithLetter()
                || (lines.words() == 1 && FIX_ID.matcher(lines.field(0)).matches());
    }

    /** Reads from a section's title to the next title, and returns whether there is one. */
    private boolean scanSection(TextLines lines) {
        String[] titleAndStyle = lines.text().split("\\s*#\\s*", 2);
        String style = titleAndStyle.length > 1 ? titleAndStyle[1] : "";
        // The title of a fix's section is the fix's id, which may be any word, even "atoms".
        boolean ofFix = FIX_PROPERTIES.matcher(style).lookingAt();
        String name = ofFix || !lines.startsWithLetter() ? lines.text() : keyword(lines);
        if (sections.containsKey(name) && List.of(ATOMS, VELOCITIES).contains(name)) {
            throw lines.error("there are two sections '" + Spelling.shown(titleAndStyle[0]) + "'. Keep one.");
        } else if (name.equals(ATOMS) && !style.matches("(?i)(sphere|granular)(/\\w+)?")) {
            // Other styles also have seven columns. Detect them by a one-word style comment, or by a Masses section.
            if (style.matches("[\\w/]+") || sections.containsKey("masses")) {
                throw lines.error("the atoms are of "
                        + (style.isEmpty() ? "a style with Masses" : "the style '" + Spelling.shown(style) + "'") + ". "
                        + STYLE_RULE);
            }
        }
        long line = lines.lineNumber();
        long rows = 0;
        boolean more = lines.nextWithContent();
        for (; more && !isTitle(lines); more = lines.nextWithContent()) {
            rows++;
        }
        sections.put(name, new Section(titleAndStyle[0] + (ofFix ? " (" + style + ")" : ""), line, rows));
        return more;
    }

    private boolean skipTo(String name, TextLines lines) {
        Section section = sections.get(name);
        boolean found = section != null;
        while (section != null && found && lines.lineNumber() < section.line) {
            found = lines.next();
        }
        return found;
    }

    /** Reads the rows of Velocities in step with those of Atoms. Only rows that come out of order are buffered. */
    private final class Velocities {
        static final int WIDTH = 6;

        private final TextLines lines;
        private final Map<Long, double[]> early = new HashMap<>();
        private long left = count;

        Velocities(TextLines lines) {
            this.lines = lines;
        }

        double[] take(long id, TextLines atoms) {
            for (; !early.containsKey(id) && left > 0 && lines.nextWithContent(); left--) {
                if (lines.words() != 1 + WIDTH) {
                    throw lines.error("a sphere's row in Velocities has seven values: id, velocity and spin.");
                }
                early.put(
                        lines.whole(0),
                        IntStream.rangeClosed(1, WIDTH)
                                .mapToDouble(lines::finite)
                                .toArray());
            }
            double[] row = early.remove(id);
            if (row == null) {
                throw atoms.error("atom " + id + " is listed twice, or has no row in Velocities.");
            }
            return row;
        }
    }
}
