package dev.simoom.coupler.results;

import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.FramePart;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.spec.Case;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WearMap;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the walls that are present at each frame, where they are then, with their temperature, heat flux and wear. */
public final class WallFrames {
    private static final String INDEX = "walls.xmf";
    /** The shape of walls that never change is written once. */
    private static final String SURFACE = "walls-surface.h5";

    private record Dataset(String name, String units, WallSurface.CellValue values) {}

    private final RunFolder folder;
    private final Case spec;
    private final List<Wall> walls;
    private final Wear wear;
    private final RowFile index;

    /** @param walls the case's, in its order */
    public WallFrames(RunFolder folder, Case spec, List<Wall> walls, Wear wear) {
        this.folder = folder;
        this.spec = spec;
        this.walls = walls;
        this.wear = wear;
        index = folder.rows(INDEX, Xdmf.HEAD, Xdmf.TAIL);
        walls.stream()
                .filter(wall -> wall.surfaceMap().isEmpty())
                .forEach(wall -> RunLog.warnOnce(wall.spec().origin() + ": is left out of " + INDEX + ", because it has"
                        + " no surface in the domain, or is a pattern without ends that moves along itself."));
    }

    /**
     * Call it after {@link Frames#begin} and before {@link Frames#end}.
     *
     * @param flux empty if it is not known
     */
    public void write(Frames frames, double time, Optional<WallFlux> flux) {
        SortedMap<Integer, WearMap> maps = new TreeMap<>();
        IntStream.range(0, walls.size())
                .filter(wall -> walls.get(wall).isPresent(time))
                .forEach(wall -> walls.get(wall).surfaceMap().ifPresent(map -> maps.put(wall, map)));
        index.append(List.of(maps.isEmpty() ? Xdmf.empty("walls", time) : write(frames, time, maps, flux)));
        index.sync();
    }

    public void rewind(int frameCount) {
        index.rewind(frameCount);
    }

    /** Returns the frame's line in the index. */
    private String write(Frames frames, double time, SortedMap<Integer, WearMap> maps, Optional<WallFlux> flux) {
        WallSurface surface = new WallSurface(maps);
        List<Dataset> datasets = new ArrayList<>();
        if (spec.heat().isPresent()
                || spec.walls().stream().anyMatch(wall -> !wall.heat().isAdiabatic())) {
            Vec3[][] centres = new Vec3[walls.size()][];
            double[][] fluxes = new double[walls.size()][];
            maps.forEach((wall, map) -> {
                centres[wall] = centres(map, time);
                flux.ifPresent(known -> fluxes[wall] = known.onCells(wall, walls.get(wall), map, centres[wall], time));
            });
            datasets.add(new Dataset("temperature", "K", (wall, cell) -> temperature(wall, centres[wall][cell], time)));
            datasets.add(
                    new Dataset("heat_flux", "W/m2", (wall, cell) -> flux.isEmpty() ? Double.NaN : fluxes[wall][cell]));
        }
        if (spec.walls().stream().anyMatch(wall -> wall.wear().isPresent())) {
            datasets.add(new Dataset("wear_depth", "m", wear::depth));
        }
        String name = FrameLayout.wallsFile(frames.count());
        String shape = spec.hasStillWalls() ? SURFACE : name;
        if (spec.hasStillWalls()
                && !Files.exists(folder.path().resolve(FrameLayout.FOLDER).resolve(SURFACE))) {
            frames.writeShared(SURFACE, file -> surface.putInto(file, time));
        }
        frames.write(name, file -> {
            file.putAttribute(
                    "walls", walls.stream().map(wall -> wall.spec().name()).toArray(String[]::new));
            datasets.forEach(each -> FramePart.put(file, each.name, each.units, surface.byTriangle(each.values)));
            if (!spec.hasStillWalls()) {
                surface.putInto(file, time);
            }
        });
        return surface.index(
                "walls",
                time,
                shape,
                shape,
                name,
                datasets.stream().map(Dataset::name).toList());
    }

    private double temperature(int wall, Vec3 at, double time) {
        return walls.get(wall)
                .spec()
                .heat()
                .temperature()
                .map(held -> held.at(at.x(), at.y(), at.z(), time))
                .orElse(Double.NaN);
    }

    /** The centroid of each cell. */
    private static Vec3[] centres(WearMap map, double time) {
        double[] corners = map.corners(time);
        Vec3[] sums = Stream.generate(() -> Vec3.ZERO).limit(map.cellCount()).toArray(Vec3[]::new);
        double[] weights = new double[sums.length];
        for (int triangle = 0; triangle < map.triangleCount(); triangle++) {
            Vec3 a = Vec3.at(corners, 9 * triangle);
            Vec3 b = Vec3.at(corners, 9 * triangle + 3);
            Vec3 c = Vec3.at(corners, 9 * triangle + 6);
            double weight = b.minus(a).cross(c.minus(a)).length();
            int cell = map.cellOf(triangle);
            sums[cell] = sums[cell].plus(a.plus(b).plus(c).times(weight / 3));
            weights[cell] += weight;
        }
        Arrays.setAll(sums, cell -> sums[cell].times(1 / weights[cell]));
        return sums;
    }
}
