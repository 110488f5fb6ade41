package dev.simoom.fluid.flow;

import dev.simoom.core.cutcells.CutCells;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The fractions of the cells and faces that walls leave open, with ghosts. With walls, the velocity that the solver
 * stores is the flow through a face over its whole area, and the fluid's velocity belongs to the open part's centroid.
 * Beside a thin wall a fraction can be above 1, and a closed face can have fluid on both sides.
 */
final class Openings {
    private final Grid grid;
    private final CutCells geometry;
    private final double[] volume;
    private final double[][] area;
    private final CutFactors[] perVolume = new CutFactors[3];
    private final boolean[] clear;
    private final BitSet besideSheet = new BitSet();

    Openings(Grid grid, CutCells geometry) {
        this.grid = grid;
        this.geometry = geometry;
        volume = new double[grid.size()];
        area = new double[3][grid.size()];
        for (int c = 0; c < volume.length; c++) {
            int[] cell = grid.coordinates(c);
            volume[c] = geometry.volume(cell);
            besideSheet.set(c, geometry.isNearThinWall(cell));
            for (int axis = 0; axis < 3; axis++) {
                area[axis][c] = geometry.face(axis, cell).share();
            }
        }
        Arrays.setAll(perVolume, axis -> new CutFactors(grid, c -> perOpenVolume(axis, c)));
        clear = new boolean[grid.size()];
        for (int c : grid.interior().indices()) {
            clear[c] = volume[c] == 1 && hasWholeFaces(c);
        }
    }

    private boolean hasWholeFaces(int c) {
        return IntStream.range(0, 6).allMatch(face -> areaAt(c, face) == 1);
    }

    /** Whether a cell's velocity is the plain mean of its faces'. */
    boolean isClear(int c) {
        return clear[c];
    }

    CutCells geometry() {
        return geometry;
    }

    double[] volume() {
        return volume;
    }

    double[] area(int axis) {
        return area[axis];
    }

    /** Whether a cell is near a thin wall. Its fractions can all be 1 even so. */
    boolean isBesideSheet(int c) {
        return besideSheet.get(c);
    }

    /** Whether either cell of a face is near a thin wall. */
    boolean isBesideSheet(int axis, int c) {
        return besideSheet.get(c) || besideSheet.get(Math.max(0, c - grid.stride(axis)));
    }

    /** The open fraction of one of a cell's six faces, numbered 2 axis + side. */
    double areaAt(int c, int face) {
        return area[face / 2][c + face % 2 * grid.stride(face / 2)];
    }

    /** The open fraction of the side between the control volumes of a face and of the one before it along an axis. */
    double side(int component, int c, int axis) {
        boolean joined = area[component][c] > 0 && area[component][c - grid.stride(axis)] > 0;
        return joined ? geometry.side(component, grid.coordinates(c), axis) : 0;
    }

    /** Whether a wall covers any of the side between a face and the one before it along an axis, near a thin wall. */
    boolean isCrossed(int component, int c, int axis) {
        return isBesideSheet(component, c) && side(component, c, axis) < 1;
    }

    /** Whether a thin wall lies between a face and the one before it along an axis. */
    boolean isParted(int component, int c, int axis) {
        return isBesideSheet(component, c) && side(component, c, axis) == 0;
    }

    /** Turns a face's mean of two cells' amounts into a mean over their open volume. A closed face gets zero. */
    void perOpenVolume(int axis, double[] faces) {
        perVolume[axis].multiply(faces);
    }

    /** The inverse of the open fraction of a face's control volume; zero for a closed face. */
    double perOpenVolume(int axis, int c) {
        int below = c - grid.stride(axis);
        if (below < 0 || area[axis][c] == 0) {
            return area[axis][c] > 0 ? 1 : 0;
        }
        return 1 / (volume[below] + grid.upperShare(axis).at(c) * (volume[c] - volume[below]));
    }

    /** Half the extent of a cell along a wall's normal. */
    double depth(int c, Vec3 normal) {
        return 0.5 * Vec3.of(axis -> Math.abs(normal.get(axis))).dot(Vec3.of(axis -> grid.width(axis, c)));
    }

    /** The part of a face's control volume that is in the domain, over the mean cell volume. */
    double controlVolume(int axis, int c) {
        boolean half = !grid.isPeriodic(axis) && grid.coordinate(c, axis) % grid.cells(axis) == 0;
        return (half ? 0.5 : 1) * grid.faceSizes(axis).at(c);
    }

    /** The mean velocity of the fluid in an open cell, from the flows through its faces, times the void fraction. */
    double cellVelocity(int axis, int c, double[] flow) {
        int above = c + grid.stride(axis);
        double open = area[axis][c] + area[axis][above];
        // Beside a thin wall, a cell's volume is spread more widely than its faces, and is no measure of them.
        boolean through = area[axis][c] > 0 && area[axis][above] > 0 && besideSheet.get(c);
        return (flow[c] + flow[above]) / (through ? open : Math.max(open, 2 * Math.min(1, volume[c])));
    }

    /** The mean of a field over the open parts of a cell's two faces. */
    double cellMean(int axis, int c, double[] faces) {
        int above = c + grid.stride(axis);
        double open = area[axis][c] + area[axis][above];
        return open > 0 ? (area[axis][c] * faces[c] + area[axis][above] * faces[above]) / open : 0;
    }
}
