package dev.simoom.core.lammps;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.TextLines;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Goes through the frames of a text dump. A file with no ITEM: lines is one frame of bare x y z rows. */
public final class DumpReader implements AutoCloseable {
    /**
     * The header of a frame.
     *
     * @param step -1 for bare coordinates, as is the count
     * @param time in seconds
     * @param box in the file's units
     * @param columns in lower case
     */
    public record Header(long step, Optional<Double> time, long count, Optional<Box> box, List<String> columns) {
        public boolean isBare() {
            return count < 0;
        }
    }

    private static final String ITEM = "ITEM:";
    private static final Header BARE = new Header(-1, Optional.empty(), -1, Optional.empty(), List.of("x", "y", "z"));

    private final TextLines lines;
    private final Optional<UnitStyle> given;
    private UnitStyle units;
    private @Nullable Header header;
    private long rowsTaken;
    /** Whether the current line has been read but not yet consumed. */
    private boolean ahead;

    public DumpReader(TextLines lines, Optional<UnitStyle> given) {
        this.lines = lines;
        this.given = given;
        units = given.orElse(UnitStyle.SI);
    }

    /** Whether the current line starts with "ITEM:". */
    static boolean isItem(TextLines lines) {
        return lines.startsWithLetter() && lines.text().regionMatches(true, 0, ITEM, 0, ITEM.length());
    }

    public Path path() {
        return lines.path();
    }

    /** Moves past what is left of a frame to the rows of the next, if there is one. */
    public Optional<Header> nextFrame() {
        while (header != null && nextRow(header)) {
            // Rows that are skipped need only be counted.
        }
        rowsTaken = 0;
        header = !peek() ? null : isItem(lines) ? readHeader() : BARE;
        return Optional.ofNullable(header);
    }

    /** Passes the rows of the frame that {@link #nextFrame} found to the sink. */
    public void read(Consumer<Atom> sink) {
        Header frame = Objects.requireNonNull(header);
        DumpColumns columns = new DumpColumns(frame, units, lines);
        while (nextRow(frame)) {
            sink.accept(columns.read());
        }
    }

    UnitStyle units() {
        return units;
    }

    @Override
    public void close() {
        lines.close();
    }

    private Header readHeader() {
        long step = -1;
        long count = -1;
        Optional<Double> time = Optional.empty();
        Optional<Box> box = Optional.empty();
        while (true) {
            int words = take("ITEM: ATOMS");
            List<String> line = IntStream.range(0, words)
                    .mapToObj(word -> lines.field(word).toLowerCase(Locale.ROOT))
                    .toList();
            String item = String.join(" ", line);
            if (item.equals("item: timestep")) {
                take("the step");
                step = lines.whole(0);
            } else if (item.equals("item: time")) {
                take("the time");
                time = Optional.of(lines.finite(0));
            } else if (item.equals("item: number of atoms")) {
                take("the number of atoms");
                count = lines.whole(0);
            } else if (item.equals("item: units")) {
                take("the units");
                units = UnitStyle.stated(lines.field(0), given, lines);
            } else if (item.startsWith("item: box bounds")) {
                box = Optional.of(readBox());
            } else if (item.startsWith("item: atoms") && step >= 0 && count >= 0) {
                return new Header(step, time.map(units::seconds), count, box, line.subList(2, words));
            } else {
                throw lines.error("'" + Spelling.shown(lines.text()) + "' is out of place. A frame has ITEM: TIMESTEP,"
                        + " NUMBER OF ATOMS, BOX BOUNDS and ATOMS, as dump custom or dump atom writes them.");
            }
        }
    }

    private Box readBox() {
        double[] min = new double[3];
        double[] max = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int words = take("the box's bounds");
            if (words < 2 || words > 3 || (words == 3 && lines.finite(2) != 0)) {
                throw lines.error("a box needs a lower and an upper bound on each axis, and no tilt.");
            }
            min[axis] = lines.finite(0);
            max[axis] = lines.finite(1);
        }
        return new Box(Vec3.of(axis -> min[axis]), Vec3.of(axis -> max[axis]));
    }

    private boolean nextRow(Header frame) {
        boolean due = frame.isBare() ? peek() : rowsTaken < frame.count();
        if (due && !peek()) {
            throw endsBefore("the last atom of step " + frame.step());
        } else if (!frame.isBare() && peek() && due == isItem(lines)) {
            throw lines.error("step " + frame.step() + " has " + (due ? "only " + rowsTaken + " of" : "more than")
                    + " its " + frame.count() + " atoms.");
        }
        if (due) {
            ahead = false;
            rowsTaken++;
        }
        return due;
    }

    private boolean peek() {
        ahead = ahead || lines.nextWithContent();
        return ahead;
    }

    /** Moves to the next line, and returns how many words it has. */
    private int take(String wanted) {
        if (!peek()) {
            throw endsBefore(wanted);
        }
        ahead = false;
        return lines.words();
    }

    private InputException endsBefore(String wanted) {
        return lines.error("the file ends before " + wanted + ". If the DEM run was cut short, drop its last frame.");
    }
}
