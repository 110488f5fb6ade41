package dev.simoom.fluid.flow;

import dev.simoom.core.cutcells.CutCells;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pressure force of each wall on the fluid, along one axis. A cell's pressure acts on the difference between the
 * open areas of its two faces, which is the wall's area seen along the axis.
 */
final class WallPressure {
    private final Grid grid;
    private final Openings openings;
    private final int axis;
    private final WallForces forces;

    private final int[] cells;
    private final int[] cellWalls;
    /** The wall's area in each cell over the mean cell volume (1/m). It is positive if the fluid is below the wall. */
    private final double[] areas;

    /** The faces whose open area differs from the open volume around them. */
    private final int[] faces;

    private final int[] faceWalls;
    /** The fraction of the particles' force on each that the fluid does not feel, times its size. */
    private final double[] borne;
    /** By wall; empty unless the axis is periodic. */
    private final double[] displaced;

    WallPressure(Grid grid, Openings openings, int axis, WallForces forces) {
        this.grid = grid;
        this.openings = openings;
        this.axis = axis;
        this.forces = forces;
        cells = IntStream.of(grid.interior().indices())
                .filter(c -> openings.volume()[c] > 0 && narrowing(c) != 0)
                .toArray();
        areas = IntStream.of(cells)
                .mapToDouble(c -> narrowing(c) * grid.relativeArea(axis, c))
                .toArray();
        cellWalls = IntStream.of(cells).map(this::facing).toArray();

        double[] felt = new double[grid.size()];
        Arrays.fill(felt, 1);
        openings.perOpenVolume(axis, felt);
        double[] open = openings.volume();
        int s = grid.stride(axis);
        faces = IntStream.of(grid.faceSets()[axis].all.indices())
                .filter(c -> felt[c] * openings.area(axis)[c] != 1 && open[c] + open[c - s] > 0)
                .toArray();
        borne = IntStream.of(faces)
                .mapToDouble(c -> (1 - felt[c] * openings.area(axis)[c]) * openings.controlVolume(axis, c))
                .toArray();
        faceWalls = IntStream.of(faces).map(c -> facing(cutOne(c - s, c))).toArray();
        displaced = grid.isPeriodic(axis) ? displacedVolumes() : new double[0];
    }

    private double narrowing(int c) {
        return openings.areaAt(c, 2 * axis) - openings.areaAt(c, 2 * axis + 1);
    }

    /** Of two neighbours, the open cell with less room. A ghost stands for the cell that it repeats. */
    private int cutOne(int below, int above) {
        double[] open = openings.volume();
        int c = open[above] == 0 || (open[below] > 0 && open[below] < open[above]) ? below : above;
        return grid.index(grid.nearestCell(c, 0), grid.nearestCell(c, 1), grid.nearestCell(c, 2));
    }

    /** Where walls meet in a cell, the one that faces most nearly along the axis takes the force. */
    private int facing(int c) {
        CutCells geometry = openings.geometry();
        if (forces.bounding().size() == 1) {
            return forces.indexOf(forces.bounding().get(0));
        }
        Vec3 centroid = geometry.centroid(grid.coordinates(c));
        WallSpec best = geometry.nearestWall(centroid, any -> true).wall();
        double squarest = 0;
        for (WallSpec wall : forces.bounding()) {
            CutCells.NearestWall near = geometry.nearestWall(centroid, wall::equals);
            double share = narrowing(c) == 0
                    ? Math.abs(near.normal().get(axis))
                    : -Math.signum(narrowing(c)) * near.normal().get(axis);
            if (near.distance() < 1.1 * openings.depth(c, near.normal()) && share > squarest) {
                best = wall;
                squarest = share;
            }
        }
        return forces.indexOf(best);
    }

    /** Counts the pressure of a substep. */
    void add(double[] pressure, double dt) {
        for (int at = 0; at < cells.length; at++) {
            forces.add(cellWalls[at], axis, -dt * pressure[cells[at]] * areas[at]);
        }
    }

    /**
     * Counts the part of the particles' force that the walls bear. It stands for the change of pressure between a cell's
     * centre and the wall.
     *
     * @param acceleration by the particles, before it is fitted to the openings
     */
    void addBorne(double[] acceleration, double duration) {
        for (int at = 0; at < faces.length; at++) {
            forces.add(faceWalls[at], axis, -duration * acceleration[faces[at]] * borne[at]);
        }
    }

    /** Counts the mean pressure gradient of a periodic flow on the bodies in it, for a substep. Returns the sum. */
    double addMeanGradient(double gradient, double dt) {
        double sum = 0;
        for (int wall = 0; wall < displaced.length; wall++) {
            forces.add(wall, axis, dt * gradient * displaced[wall]);
            sum += dt * gradient * displaced[wall];
        }
        return sum;
    }

    /**
     * For each wall, the volume on which a mean pressure gradient along this periodic axis pushes, in mean cell volumes.
     * It is what the wall blocks beyond its least cross-section: all of a body, and none of a straight pipe.
     */
    private double[] displacedVolumes() {
        int layers = grid.cells(axis);
        double[][] blocked = new double[forces.count()][layers + 1];
        for (int at = 0; at < cells.length; at++) {
            blocked[cellWalls[at]][grid.coordinate(cells[at], axis) + 1] += areas[at];
        }
        double[] volumes = new double[blocked.length];
        for (int wall = 0; wall < volumes.length; wall++) {
            double[] section = blocked[wall];
            for (int layer = 0; layer < layers; layer++) {
                section[layer + 1] += section[layer];
            }
            double least = Arrays.stream(section).min().orElseThrow();
            for (int layer = 0; layer < layers; layer++) {
                volumes[wall] += grid.along(axis).width(layer) * (0.5 * (section[layer] + section[layer + 1]) - least);
            }
        }
        return volumes;
    }
}
