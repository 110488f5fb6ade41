package dev.simoom.coupler.results;

import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.FramePart;
import dev.simoom.core.walls.WearMap;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Writes the wear of all walls as one surface of triangles in each frame. What never changes is in one file for the run. */
final class WearFrames {
    static final String INDEX = "wear.xmf";

    private static final String SURFACE = "wear-surface.h5";

    private interface Depth {
        double of(WornWall wall, int cell);
    }

    private final RunFolder folder;
    private final Map<Integer, WornWall> walls;
    private final RowFile index;
    private final boolean moves;
    private final WallSurface surface;

    /** @param walls by their place in the case */
    WearFrames(RunFolder folder, Map<Integer, WornWall> walls) {
        this.folder = folder;
        this.walls = walls;
        index = folder.rows(INDEX, Xdmf.HEAD, Xdmf.TAIL);
        moves = walls.values().stream()
                .anyMatch(worn -> worn.wall.spec().motion().moves());
        SortedMap<Integer, WearMap> maps = new TreeMap<>();
        walls.values().forEach(worn -> maps.put(worn.index, worn.map));
        surface = new WallSurface(maps);
    }

    /** Call it after {@link Frames#begin} and before {@link Frames#end}. */
    void write(Frames frames, double time) {
        if (!Files.exists(folder.path().resolve(FrameLayout.FOLDER).resolve(SURFACE))) {
            frames.writeShared(SURFACE, file -> surface.putInto(file, 0));
        }
        Map<String, double[]> depths = new LinkedHashMap<>(Map.of("depth", byTriangle(WornWall::depth)));
        if (walls.values().stream()
                        .anyMatch(worn -> worn.wall.spec().wear().orElseThrow().finnie() > 0)
                && walls.values().stream()
                        .anyMatch(worn -> worn.wall.spec().wear().orElseThrow().archard() > 0)) {
            depths.put("finnie_depth", byTriangle(WornWall::finnieDepth));
            depths.put("archard_depth", byTriangle(WornWall::archardDepth));
        }
        String name = FrameLayout.wearFile(frames.count());
        frames.write(name, file -> {
            depths.forEach((dataset, values) -> FramePart.put(file, dataset, "m", values));
            if (moves) {
                surface.putPoints(file, time);
            }
        });
        index.append(List.of(surface.index("wear", time, SURFACE, moves ? name : SURFACE, name, depths.keySet())));
        index.sync();
    }

    void rewind(int frameCount) {
        index.rewind(frameCount);
    }

    private double[] byTriangle(Depth depth) {
        return surface.byTriangle((wall, cell) -> depth.of(Objects.requireNonNull(walls.get(wall)), cell));
    }
}
