package dev.simoom.coupler.results;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.exchange.WallHeatMap;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.probes.WallPower;
import dev.simoom.core.walls.CellFinder;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WearMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The heat that the walls give at the time of a frame.
 *
 * @param toFluid at most one piece for each wall and cell of a grid
 * @param fluidCell the width of the fluid's widest cell
 */
public record WallFlux(WallHeatMap toParticles, List<WallPower> toFluid, double fluidCell) {
    /** @param mesh absent if the fluid has no cells, and so takes no heat from the walls */
    public static WallFlux of(WallHeatMap toParticles, List<WallPower> toFluid, Optional<FluidMesh> mesh) {
        return new WallFlux(
                toParticles,
                mesh.orElse(null) instanceof RectilinearMesh grid ? joinedByCell(toFluid, grid) : toFluid,
                mesh.map(WallFlux::widestCell).orElse(0.0));
    }

    /** The solver gives several pieces of very different power at nearly one point. Only their sum is a flux. */
    private static List<WallPower> joinedByCell(List<WallPower> pieces, RectilinearMesh grid) {
        List<double[]> faces = List.of(grid.faces(0), grid.faces(1), grid.faces(2));
        Map<Map.Entry<String, Vec3>, List<WallPower>> groups = new LinkedHashMap<>();
        for (WallPower piece : pieces) {
            Vec3 cell = Vec3.of(
                    axis -> Arrays.binarySearch(faces.get(axis), piece.point().get(axis)));
            groups.computeIfAbsent(Map.entry(piece.wall().name(), cell), unused -> new ArrayList<>())
                    .add(piece);
        }
        return groups.values().stream()
                .map(group -> new WallPower(
                        group.get(0).wall(),
                        group.stream()
                                .map(WallPower::point)
                                .reduce(Vec3.ZERO, Vec3::plus)
                                .times(1.0 / group.size()),
                        group.stream().map(WallPower::power).reduce(0.0, Double::sum)))
                .toList();
    }

    private static double widestCell(FluidMesh mesh) {
        double widest = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int axis = 0; axis < 3; axis++) {
                widest = Math.max(
                        widest,
                        mesh instanceof RectilinearMesh grid
                                ? grid.width(cell, axis)
                                : StrictMath.cbrt(mesh.volume(cell)));
            }
        }
        return widest;
    }

    /** By cell of a wall's map (W/m2). Times the cells' areas, it sums to the wall's power. */
    double[] onCells(int index, Wall wall, WearMap map, Vec3[] centres, double time) {
        double[] flux = new double[map.cellCount()];
        toParticles.forEach((other, cell, watts) -> {
            if (other == index) {
                flux[cell] += watts / map.area(cell);
            }
        });
        List<WallPower> pieces = toFluid.stream()
                .filter(piece -> piece.wall().name().equals(wall.spec().name()))
                .toList();
        if (pieces.isEmpty()) {
            return flux;
        }
        // The fluid has one value for each of its cells, which is spread over the cells of the map that are nearest to
        // it.
        int[] pieceOf = nearest(pieces, centres);
        double[] areas = new double[pieces.size()];
        for (int cell = 0; cell < flux.length; cell++) {
            if (pieceOf[cell] >= 0) {
                areas[pieceOf[cell]] += map.area(cell);
            }
        }
        Arrays.setAll(
                flux,
                cell -> flux[cell]
                        + (pieceOf[cell] < 0 ? 0 : pieces.get(pieceOf[cell]).power() / areas[pieceOf[cell]]));
        CellFinder finder = new CellFinder(wall, map, time);
        for (int piece = 0; piece < areas.length; piece++) {
            if (areas[piece] == 0) {
                int cell = finder.nearest(pieces.get(piece).point());
                flux[cell] += pieces.get(piece).power() / map.area(cell);
            }
        }
        return flux;
    }

    /** For each centre, the nearest piece within the width of a fluid cell, or -1. */
    private int[] nearest(List<WallPower> pieces, Vec3[] centres) {
        Map<Vec3, IntArrayList> boxes = new HashMap<>();
        for (int piece = 0; piece < pieces.size(); piece++) {
            boxes.computeIfAbsent(box(pieces.get(piece).point()), unused -> new IntArrayList())
                    .add(piece);
        }
        IntArrayList none = new IntArrayList();
        int[] nearest = new int[centres.length];
        Arrays.fill(nearest, -1);
        for (int cell = 0; cell < centres.length; cell++) {
            double least = fluidCell;
            for (int k = 0; k < 27; k++) {
                int[] shift = {k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1};
                IntArrayList near = boxes.getOrDefault(box(centres[cell]).plus(Vec3.of(axis -> shift[axis])), none);
                for (int n = 0; n < near.size(); n++) {
                    double distance =
                            pieces.get(near.get(n)).point().minus(centres[cell]).length();
                    if (distance < least) {
                        least = distance;
                        nearest[cell] = near.get(n);
                    }
                }
            }
        }
        return nearest;
    }

    private Vec3 box(Vec3 point) {
        return Vec3.of(axis -> Math.floor(point.get(axis) / fluidCell) + 0.0);
    }
}
