package dev.simoom.coupler.results;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.walls.WearMap;
import io.jhdf.WritableHdfFile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The maps of several walls as one surface of triangles, for ParaView. */
final class WallSurface {
    private static final String POINTS = "points";
    private static final String TRIANGLES = "triangles";
    private static final String WALL = "wall";

    interface CellValue {
        double of(int wall, int cell);
    }

    private final SortedMap<Integer, WearMap> maps;
    /** For each corner of each triangle, its point. */
    private final IntArrayList triangles = new IntArrayList();
    /** For each point, the first corner that is at it. */
    private final IntArrayList corners = new IntArrayList();

    /** @param maps by the wall's place in the case */
    WallSurface(SortedMap<Integer, WearMap> maps) {
        this.maps = maps;
        for (WearMap map : maps.values()) {
            double[] coordinates = map.corners(0);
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

    /** Puts the points, the triangles, and the wall of each. */
    void putInto(WritableHdfFile file, double time) {
        putPoints(file, time);
        int[] points = triangles.toArray();
        file.putDataset(
                TRIANGLES,
                IntStream.range(0, points.length / 3)
                        .mapToObj(triangle -> Arrays.copyOfRange(points, 3 * triangle, 3 * triangle + 3))
                        .toArray(int[][]::new));
        file.putDataset(
                WALL,
                Arrays.stream(byTriangle((wall, cell) -> wall))
                        .mapToInt(wall -> (int) wall)
                        .toArray());
    }

    void putPoints(WritableHdfFile file, double time) {
        double[] all = maps.values().stream()
                .flatMapToDouble(map -> Arrays.stream(map.corners(time)))
                .toArray();
        double[] points = new double[3 * corners.size()];
        Arrays.setAll(points, at -> all[3 * corners.get(at / 3) + at % 3]);
        FluidFrame.putList(file, POINTS, "m", 3, points);
    }

    double[] byTriangle(CellValue value) {
        return maps.entrySet().stream()
                .flatMapToDouble(wall -> IntStream.range(0, wall.getValue().triangleCount())
                        .mapToDouble(triangle ->
                                value.of(wall.getKey(), wall.getValue().cellOf(triangle))))
                .toArray();
    }

    /**
     * A frame's line in an index.
     *
     * @param shape the file that {@link #putInto} wrote
     * @param points the file with the points at this time
     * @param values the file with the datasets
     */
    String index(String name, double time, String shape, String points, String values, Iterable<String> datasets) {
        String count = String.valueOf(triangles.size() / 3);
        StringBuilder grid = new StringBuilder(Xdmf.start(name, time))
                .append("<Topology TopologyType=\"Triangle\" NumberOfElements=\"" + count + "\">")
                .append(Xdmf.stored(shape, TRIANGLES, count + " 3", Xdmf.WHOLE))
                .append("</Topology><Geometry GeometryType=\"XYZ\">")
                .append(Xdmf.stored(points, POINTS, corners.size() + " 3", Xdmf.DOUBLE))
                .append("</Geometry>")
                .append(Xdmf.attribute(WALL, 1, "Cell", Xdmf.stored(shape, WALL, count, Xdmf.WHOLE)));
        for (String dataset : datasets) {
            grid.append(Xdmf.attribute(dataset, 1, "Cell", Xdmf.stored(values, dataset, count, Xdmf.DOUBLE)));
        }
        return grid + "</Grid>";
    }
}
