package dev.simoom.coupler.fluid;

import dev.simoom.core.cutcells.CutCells;
import dev.simoom.core.cutcells.SlidingWalls;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.Nodes;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Makes the velocity that particles read go to the wall's, at walls that cut the cells. A cell centre that is behind a
 * wall, or less than half a cell in front of it, gets the value on a straight line from the wall through the flow half a
 * cell away. That is exact for a velocity that is linear in the distance from a flat wall. Thin walls have no centres behind them, and are left out.
 */
public final class CutWallVelocity {
    /**
     * @param foot the nearest point of the wall
     * @param depth half a cell, along the normal
     * @param weights of the {@code sources}, which give the flow at about that depth
     * @param ratio of the centre's signed distance from the wall to that of the sources
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Ghost(
            int cell,
            CutCells.NearestWall wall,
            Vec3 foot,
            double depth,
            int[] sources,
            double[] weights,
            double ratio) {}

    private final CutCells geometry;
    private final RectilinearMesh mesh;
    private final List<Ghost> ghosts = new ArrayList<>();

    /** The ghosts' cells, in ascending order. */
    private final int[] ghostCells;

    /** For each ghost's cell, its nodes on the domain's faces that repeat its value. */
    private final Map<Integer, List<Integer>> copies = new HashMap<>();

    CutWallVelocity(CutCells geometry, RectilinearMesh mesh) {
        this.geometry = geometry;
        this.mesh = mesh;
        Stencil stencil = mesh.forDeposits().newStencil();
        Map<Integer, Double> distances = new HashMap<>();
        IntStream.range(0, mesh.cellCount())
                .filter(this::isBesideWall)
                .forEach(cell -> measure(cell, stencil, distances));
        ghostCells = ghosts.stream().mapToInt(Ghost::cell).toArray();
        List<Nodes.BoundaryFace> faces = mesh.nodes().boundary();
        ghosts.forEach(ghost -> copies.put(ghost.cell, new ArrayList<>()));
        for (int at = 0; at < faces.size(); at++) {
            Nodes.BoundaryFace face = faces.get(at);
            List<Integer> nodes = copies.get(face.cell());
            boolean free = face.kind() == Patch.Kind.OUTLET || face.kind() == Patch.Kind.SYMMETRY;
            if (nodes != null && (free || mesh.isClosed(face.cell()))) {
                nodes.add(mesh.cellCount() + at);
            }
        }
    }

    private int[] indices(int cell) {
        return new int[] {
            cell % mesh.cells(0), cell / mesh.cells(0) % mesh.cells(1), cell / mesh.cells(0) / mesh.cells(1)
        };
    }

    /** Whether a cell is not whole, and some fluid is in it or next to it. */
    private boolean isBesideWall(int cell) {
        int[] at = indices(cell);
        return geometry.volume(at) < 1
                && !geometry.isNearThinWall(at)
                && IntStream.range(0, 27)
                        .anyMatch(step -> geometry.volume(
                                        new int[] {at[0] + step % 3 - 1, at[1] + step / 3 % 3 - 1, at[2] + step / 9 - 1
                                        })
                                > 0);
    }

    /** @param distances of the open cells' centroids from the wall, as far as they are known */
    private void measure(int cell, Stencil stencil, Map<Integer, Double> distances) {
        Vec3 centre = Vec3.of(axis -> mesh.centre(cell, axis));
        CutCells.NearestWall wall = geometry.nearestWall(centre, any -> true);
        Vec3 normal = wall.normal();
        double depth = 0.5 * Vec3.of(axis -> Math.abs(normal.get(axis))).dot(Vec3.of(axis -> mesh.width(cell, axis)));
        Vec3 foot = centre.minus(normal.times(wall.distance()));
        Vec3 image = foot.plus(normal.times(depth));
        stencil.moveTo(image.x(), image.y(), image.z());
        int[] sources =
                IntStream.range(0, stencil.size()).map(k -> stencil.nodes[k]).toArray();
        double[] weights = new double[sources.length];
        double total = 0;
        double moment = 0;
        for (int k = 0; k < sources.length; k++) {
            weights[k] = stencil.weights[k] * geometry.volume(indices(sources[k]));
            total += weights[k];
            moment += weights[k] > 0 ? weights[k] * distances.computeIfAbsent(sources[k], this::distance) : 0;
        }
        // In a gap that the grid does not resolve, the line would be far too steep.
        if (total > 0 && depth > 0 && moment > 0.25 * depth * total) {
            for (int k = 0; k < weights.length; k++) {
                weights[k] /= total;
            }
            ghosts.add(new Ghost(cell, wall, foot, depth, sources, weights, wall.distance() * total / moment));
        }
    }

    private double distance(int cell) {
        return geometry.nearestWall(geometry.centroid(indices(cell)), any -> true)
                .distance();
    }

    /**
     * @param nodes the velocity on all nodes, which this changes
     * @param voids each cell's void fraction; empty unless the flow is volume-averaged
     * @param slip the share of the flow along a wall that a bed leaves, from its void fraction and half a cell's width
     */
    void apply(
            double[] nodes, double[] cells, double[] voids, DoubleBinaryOperator slip, double time, CellRanges known) {
        known.forEach(
                (from, to) -> apply(ghosts.subList(firstGhost(from), firstGhost(to)), nodes, cells, voids, slip, time));
    }

    /** The first ghost in a cell or after it. */
    private int firstGhost(int cell) {
        int at = Arrays.binarySearch(ghostCells, cell);
        return at < 0 ? -at - 1 : at;
    }

    private void apply(
            List<Ghost> some, double[] nodes, double[] cells, double[] voids, DoubleBinaryOperator slip, double time) {
        for (Ghost ghost : some) {
            Vec3 flow = Vec3.ZERO;
            double voidFraction = 0;
            for (int k = 0; k < ghost.sources.length; k++) {
                flow = flow.plus(Vec3.at(cells, 3 * ghost.sources[k]).times(ghost.weights[k]));
                voidFraction += voids.length > 0 ? ghost.weights[k] * voids[ghost.sources[k]] : 0;
            }
            Vec3 normal = ghost.wall.normal();
            boolean sticks = ghost.wall.wall().fluid().orElseThrow() == WallSpec.Fluid.NO_SLIP;
            Vec3 surface = SlidingWalls.velocity(ghost.wall.wall(), ghost.foot, normal, time);
            Vec3 step = surface.plus(flow.minus(surface).times(ghost.ratio)).minus(Vec3.at(nodes, 3 * ghost.cell));
            Vec3 across = normal.times(step.dot(normal));
            double left = !sticks ? 1 : voids.length > 0 ? slip.applyAsDouble(voidFraction, ghost.depth) : 0;
            Vec3 change = across.plus(step.minus(across).times(1 - left));
            add(nodes, ghost.cell, change);
            copies.getOrDefault(ghost.cell, List.of()).forEach(node -> add(nodes, node, change));
        }
    }

    private static void add(double[] nodes, int node, Vec3 change) {
        for (int axis = 0; axis < 3; axis++) {
            nodes[3 * node + axis] += change.get(axis);
        }
    }
}
