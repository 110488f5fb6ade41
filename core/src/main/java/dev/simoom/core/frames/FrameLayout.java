package dev.simoom.core.frames;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.OutputSpec;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names in a run's {@code frames} folder and inside its files.
 *
 * <p>A frame's particles are in id order, split into parts of one file each. Part 0 is renamed into place last, so a
 * frame is complete if that file exists. A frame without particles has no datasets.
 */
public final class FrameLayout {
    public static final int FORMAT = 1;
    public static final String FOLDER = "frames";

    // Attributes of a file's root group.
    public static final String FORMAT_KEY = "format";
    public static final String TIME = "time";
    public static final String STEP = "step";
    public static final String PARTICLES = "particles";
    public static final String PARTS = "parts";
    public static final String POPULATIONS = "populations";
    public static final String FIXED = "fixed";
    public static final String DOMAIN_MIN = "domain_min";
    public static final String DOMAIN_MAX = "domain_max";
    public static final String PERIODIC = "periodic";

    /** Only in a run with parcels: an attribute with a value for each population, and a dataset with one for each sphere. */
    public static final String COARSE_GRAINING = "coarse_graining";

    // Datasets of whole numbers.
    public static final String ID = "id";
    public static final String POPULATION = "population";

    public static final Field POSITION = new Field("position", "m", ParticleBatch.X, 3);
    public static final List<Field> FIELDS = List.of(
            POSITION,
            new Field("velocity", "m/s", ParticleBatch.VX, 3),
            new Field("spin", "rad/s", ParticleBatch.WX, 3),
            new Field("diameter", "m", ParticleBatch.DIAMETER, 1),
            new Field("temperature", "K", ParticleBatch.TEMPERATURE, 1));

    /** Matches every file of a frame. Group 1 is the frame's number. */
    public static final Pattern FILE_NAME = Pattern.compile("(?:particles|fluid|wear|walls)-(\\d{6,9})(?:-\\d+)?\\.h5");

    /** A dataset of doubles that holds {@code width} consecutive columns of a {@link ParticleBatch}. */
    public record Field(String name, String units, int column, int width) {}

    /** A dataset that a case may ask for. Its values travel as a particle's carried words: doubles, or a count. */
    public record Extra(OutputSpec.Extra key, String name, String units, int width) {
        public boolean isCount() {
            return units.isEmpty();
        }
    }

    private FrameLayout() {}

    /** In the order of their carried words. */
    public static List<Extra> extras(Case spec) {
        return Stream.of(
                        new Extra(OutputSpec.Extra.FORCE, "force", "N", 3),
                        new Extra(OutputSpec.Extra.DRAG, "drag", "N", 3),
                        new Extra(OutputSpec.Extra.CONTACTS, "contacts", "", 1))
                .filter(extra -> spec.output().includes(extra.key))
                .toList();
    }

    public static String wallsFile(int frame) {
        return String.format(Locale.ROOT, "walls-%06d.h5", frame);
    }

    public static String particleFile(int frame, int part) {
        return String.format(Locale.ROOT, "particles-%06d%s.h5", frame, part == 0 ? "" : "-" + part);
    }

    public static String wearFile(int frame) {
        return String.format(Locale.ROOT, "wear-%06d.h5", frame);
    }

    public static String fluidFile(int frame) {
        return String.format(Locale.ROOT, "fluid-%06d.h5", frame);
    }
}
