package dev.simoom.coupler.results;

import dev.simoom.core.exchange.WearSums;
import dev.simoom.core.log.Figures;
import dev.simoom.core.walls.Wall;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The wear of a run's walls so far, and its part of the results. If no wall has wear, it writes and saves nothing. */
public final class Wear {
    /** By their place in the case. */
    private final Map<Integer, WornWall> walls = new LinkedHashMap<>();

    private final Optional<WearFrames> frames;

    /** @param all the case's walls, in its order */
    public Wear(RunFolder folder, List<Wall> all) {
        for (int index = 0; index < all.size(); index++) {
            if (all.get(index).spec().wear().isPresent()) {
                walls.put(index, new WornWall(index, all.get(index)));
            }
        }
        frames = walls.isEmpty() ? Optional.empty() : Optional.of(new WearFrames(folder, walls));
    }

    public void add(WearSums step) {
        step.forEach((wall, cell, cutting, sliding) ->
                Objects.requireNonNull(walls.get(wall)).add(cell, cutting, sliding));
    }

    /** Adds the maps to the frame that has been begun. */
    public void frame(Frames begun, double time) {
        frames.ifPresent(maps -> maps.write(begun, time));
    }

    /** In m; NaN for a wall whose wear is not recorded. */
    double depth(int wall, int cell) {
        WornWall worn = walls.get(wall);
        return worn == null ? Double.NaN : worn.depth(cell);
    }

    /** For the history. */
    public Map<String, Double> columns() {
        Map<String, Double> columns = new LinkedHashMap<>();
        walls.values().forEach(wall -> columns.put(wall.name() + "_wear", wall.volume()));
        return columns;
    }

    public void describe(Map<String, Object> summary) {
        if (!walls.isEmpty()) {
            Map<String, Object> byName = new LinkedHashMap<>();
            walls.values().forEach(wall -> byName.put(wall.name(), wall.describe()));
            summary.put("wear", byName);
        }
    }

    public List<String> headlines() {
        return walls.values().stream()
                .map(wall -> wall.name() + ": lost " + Figures.of(wall.volume()) + " m3 to wear, and at most "
                        + Figures.of(wall.depth(wall.deepestCell())) + " m of its thickness.")
                .toList();
    }

    /** @param into takes the name and the content of each section of a checkpoint */
    public void save(BiConsumer<String, double[]> into) {
        walls.forEach((index, wall) -> into.accept(section(index), wall.save()));
    }

    /** @param saved gives what {@link #save} wrote under a name; nothing if the run starts again */
    public void rewind(int frameCount, Function<String, double[]> saved) {
        walls.forEach((index, wall) -> wall.restore(saved.apply(section(index))));
        frames.ifPresent(maps -> maps.rewind(frameCount));
    }

    private static String section(int index) {
        return "wear." + index;
    }
}
