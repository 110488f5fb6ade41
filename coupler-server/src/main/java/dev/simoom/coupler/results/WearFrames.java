package dev.simoom.coupler.results;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.FramePart;
import dev.simoom.core.geometry.Vec3;
import io.jhdf.WritableHdfFile;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes the wear of all walls as one surface of triangles in each frame. What never changes is in one file for the run. */
final class WearFrames {
    static final String INDEX = "wear.xmf";

    private static final String SURFACE = "wear-surface.h5";
    private static final String POINTS = "points";
    private static final String TRIANGLES = "triangles";
    private static final String WALL = "wall";

    private interface CellValue {
        double of(WornWall wall, int cell);
    }

    private final RunFolder folder;
    private final List<WornWall> walls;
    private final RowFile index;
    private final boolean moves;
    /** For each corner of each triangle, its point. */
    private final IntArrayList triangles = new IntArrayList();
    /** For each point, the first corner that is at it. */
    private final IntArrayList corners = new IntArrayList();

    WearFrames(RunFolder folder, List<WornWall> walls) {
        this.folder = folder;
        this.walls = walls;
        index = folder.rows(INDEX, Xdmf.HEAD, Xdmf.TAIL);
        moves = walls.stream().anyMatch(worn -> worn.wall.spec().motion().moves());
        for (WornWall worn : walls) {
            double[] coordinates = worn.map.corners(0);
            Map<Vec3, Integer> points = new HashMap<>();
            for (int at = 0; at < coordinates.length; at += 3) {
                int point = points.computeIfAbsent(Vec3.at(coordinates, at), unused -> corners.size());
                if (point == corners.size()) {
                    corners.add(triangles.size());
                }
                triangles.add(point);
            }
        }
    }

    /** Call it after {@link Frames#begin} and before {@link Frames#end}. */
    void write(Frames frames, double time) {
        if (!Files.exists(folder.path().resolve(FrameLayout.FOLDER).resolve(SURFACE))) {
            frames.writeShared(SURFACE, this::putSurface);
        }
        Map<String, double[]> depths = new LinkedHashMap<>(Map.of("depth", byTriangle(WornWall::depth)));
        if (walls.stream()
                        .anyMatch(worn -> worn.wall.spec().wear().orElseThrow().finnie() > 0)
                && walls.stream()
                        .anyMatch(worn -> worn.wall.spec().wear().orElseThrow().archard() > 0)) {
            depths.put("finnie_depth", byTriangle(WornWall::finnieDepth));
            depths.put("archard_depth", byTriangle(WornWall::archardDepth));
        }
        String name = FrameLayout.wearFile(frames.count());
        frames.write(name, file -> {
            depths.forEach((dataset, values) -> FramePart.put(file, dataset, "m", values));
            if (moves) {
                putPoints(file, time);
            }
        });
        String count = String.valueOf(triangles.size() / 3);
        StringBuilder grid = new StringBuilder(Xdmf.start("wear", time))
                .append("<Topology TopologyType=\"Triangle\" NumberOfElements=\"" + count + "\">")
                .append(Xdmf.stored(SURFACE, TRIANGLES, count + " 3", Xdmf.WHOLE))
                .append("</Topology><Geometry GeometryType=\"XYZ\">")
                .append(Xdmf.stored(moves ? name : SURFACE, POINTS, corners.size() + " 3", Xdmf.DOUBLE))
                .append("</Geometry>")
                .append(Xdmf.attribute(WALL, 1, "Cell", Xdmf.stored(SURFACE, WALL, count, Xdmf.WHOLE)));
        for (String dataset : depths.keySet()) {
            grid.append(Xdmf.attribute(dataset, 1, "Cell", Xdmf.stored(name, dataset, count, Xdmf.DOUBLE)));
        }
        index.append(List.of(grid + "</Grid>"));
        index.sync();
    }

    void rewind(int frameCount) {
        index.rewind(frameCount);
    }

    private void putSurface(WritableHdfFile file) {
        putPoints(file, 0);
        int[] points = triangles.toArray();
        file.putDataset(
                TRIANGLES,
                IntStream.range(0, points.length / 3)
                        .mapToObj(triangle -> Arrays.copyOfRange(points, 3 * triangle, 3 * triangle + 3))
                        .toArray(int[][]::new));
        file.putDataset(
                WALL,
                Arrays.stream(byTriangle((worn, cell) -> worn.index))
                        .mapToInt(wall -> (int) wall)
                        .toArray());
    }

    private void putPoints(WritableHdfFile file, double time) {
        double[] all = walls.stream()
                .flatMapToDouble(worn -> Arrays.stream(worn.map.corners(time)))
                .toArray();
        double[] points = new double[3 * corners.size()];
        Arrays.setAll(points, at -> all[3 * corners.get(at / 3) + at % 3]);
        FluidFrame.putList(file, POINTS, "m", 3, points);
    }

    private double[] byTriangle(CellValue value) {
        return walls.stream()
                .flatMapToDouble(worn -> IntStream.range(0, worn.map.triangleCount())
                        .mapToDouble(triangle -> value.of(worn, worn.map.cellOf(triangle))))
                .toArray();
    }
}
