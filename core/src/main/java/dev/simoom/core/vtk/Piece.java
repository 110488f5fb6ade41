package dev.simoom.core.vtk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The points of a legacy file, or of one piece of an XML file, with the arrays that were asked for. */
public final class Piece {
    private final long count;
    private final Set<String> wanted;
    private final PointArray positions = new PointArray(3);
    private final Map<String, PointArray> arrays = new HashMap<>();
    private final List<String> skipped = new ArrayList<>();

    Piece(long count, Set<String> wanted) {
        this.count = count;
        this.wanted = wanted;
    }

    public long count() {
        return count;
    }

    public PointArray positions() {
        return positions;
    }

    /** @param name in lower case */
    public Optional<PointArray> array(String name) {
        return Optional.ofNullable(arrays.get(name));
    }

    /** The names of the other arrays on the points. */
    public List<String> skipped() {
        return skipped;
    }

    /** The array to fill, or nothing if it is not wanted. */
    Optional<PointArray> declare(String name, int components) throws IOException {
        String key = name.toLowerCase(Locale.ROOT);
        if (!wanted.contains(key)) {
            skipped.add(name);
            return Optional.empty();
        }
        PointArray array = new PointArray(components);
        if (arrays.put(key, array) != null) {
            throw new IOException("it has two arrays '" + name + "'. Keep one.");
        }
        return Optional.of(array);
    }
}
