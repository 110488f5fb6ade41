package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Stencil;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The mean of a cell field over the fluid in a rectangle normal to an axis, as weights on the cells. Between the last cell centres
 * and the mesh's boundary the field is extrapolated linearly, so that a plane on the floor sees the whole of a bed.
 */
final class PlaneMean {
    /** Along each side of the rectangle. */
    private static final int POINTS = 120;

    /** A share of the mesh's size that only round-off accounts for. */
    private static final double SLACK = 1e-9;

    private final int[] cells;
    private final double[] weights;

    /** @throws InputException if the plane misses the mesh */
    PlaneMean(String probe, FluidMesh mesh, Box within, int axis, double at, boolean periodic) {
        Box bounds = mesh.bounds();
        Vec3 low = Vec3.of(
                a -> a == axis ? at : Math.max(within.min().get(a), bounds.min().get(a)));
        Vec3 high = Vec3.of(
                a -> a == axis ? at : Math.min(within.max().get(a), bounds.max().get(a)));
        double slack = SLACK * bounds.size(axis);
        if (at < bounds.min().get(axis) - slack
                || at > bounds.max().get(axis) + slack
                || IntStream.range(0, 3).anyMatch(a -> a != axis && high.get(a) <= low.get(a))) {
            throw new InputException("probe " + probe + ": its plane at " + Axis.label(axis) + " = " + at
                    + " lies outside the fluid's mesh, " + bounds + ". Change its from, to or box.");
        }
        double[] all = sample(mesh, low, high, axis, at);
        if (Arrays.stream(all).allMatch(share -> share == 0)) {
            throw new InputException("probe " + probe + ": its plane at " + Axis.label(axis) + " = " + at
                    + " cuts none of the fluid's cells. Change its from, to or box.");
        }
        if (meetsThinWall(mesh, low, high, axis)) {
            RunLog.warnOnce(
                    "thin wall in " + probe,
                    "probe " + probe + ": a thin wall divides its plane at " + Axis.label(axis) + " = " + at
                            + ", so it averages the pressures on both sides. Give it a box on one side of the wall, or"
                            + " use 'pressure' probes at points.");
        }
        if (liesOnThinWall(mesh, low, high, axis)) {
            RunLog.warnOnce(
                    "thin wall in " + probe,
                    "probe " + probe + ": its plane at " + Axis.label(axis) + " = " + at
                            + " lies on a thin wall, so it may read the pressure of either side. Move from or to off the wall.");
        }
        double reached = position(mesh, all, axis);
        double missing = at - reached;
        if (!periodic && Math.abs(missing) > slack) {
            double[] inner = sample(mesh, low, high, axis, reached - 2 * missing);
            double apart = reached - position(mesh, inner, axis);
            if (apart / missing >= 1 && Arrays.stream(inner).anyMatch(share -> share != 0)) {
                Arrays.setAll(all, cell -> all[cell] + missing / apart * (all[cell] - inner[cell]));
            }
        }
        cells = IntStream.range(0, all.length).filter(cell -> all[cell] != 0).toArray();
        weights = IntStream.of(cells).mapToDouble(cell -> all[cell]).toArray();
    }

    /** Looks along the rectangle's rows and columns of points. */
    private static boolean meetsThinWall(FluidMesh mesh, Vec3 low, Vec3 high, int axis) {
        ThinWallFinder finder = new ThinWallFinder(mesh);
        return IntStream.range(0, POINTS * (POINTS - 1)).anyMatch(n -> {
            int line = n % POINTS;
            int along = n / POINTS;
            return finder.separates(point(low, high, axis, along, line), point(low, high, axis, along + 1, line))
                    || finder.separates(point(low, high, axis, line, along), point(low, high, axis, line, along + 1));
        });
    }

    /** A wall that only crosses the plane parts few of these pairs of points, and one that lies in it parts many. */
    private static boolean liesOnThinWall(FluidMesh mesh, Vec3 low, Vec3 high, int axis) {
        ThinWallFinder finder = new ThinWallFinder(mesh);
        Vec3 step = Vec3.of(a -> a == axis ? SLACK * mesh.bounds().size(axis) : 0);
        return IntStream.range(0, POINTS * POINTS)
                        .mapToObj(n -> point(low, high, axis, n % POINTS, n / POINTS))
                        .filter(point -> finder.separates(point.minus(step), point.plus(step)))
                        .count()
                > POINTS;
    }

    private static Vec3 point(Vec3 low, Vec3 high, int axis, int i, int j) {
        return Vec3.of(a -> low.get(a) + ((a == (axis + 1) % 3 ? i : j) + 0.5) / POINTS * (high.get(a) - low.get(a)));
    }

    private static double[] sample(FluidMesh mesh, Vec3 low, Vec3 high, int axis, double at) {
        double[] shares = new double[mesh.nodes().count()];
        int inFluid = 0;
        Stencil stencil = mesh.newStencil();
        int a = (axis + 1) % 3;
        int b = (axis + 2) % 3;
        double[] point = new double[3];
        point[axis] = Math.max(
                mesh.bounds().min().get(axis), Math.min(mesh.bounds().max().get(axis), at));
        for (int i = 0; i < POINTS; i++) {
            point[a] = low.get(a) + (i + 0.5) / POINTS * (high.get(a) - low.get(a));
            for (int j = 0; j < POINTS; j++) {
                point[b] = low.get(b) + (j + 0.5) / POINTS * (high.get(b) - low.get(b));
                stencil.moveTo(point[0], point[1], point[2]);
                boolean open = stencil.isInside() && !mesh.isSolid(Vec3.at(point, 0));
                inFluid += open ? 1 : 0;
                for (int k = 0; open && k < stencil.size(); k++) {
                    shares[stencil.nodes[k]] += stencil.weights[k] / (POINTS * POINTS);
                }
            }
        }
        double scale = (double) (POINTS * POINTS) / Math.max(1, inFluid);
        return Arrays.stream(mesh.nodes().cellWeights(shares))
                .map(share -> scale * share)
                .toArray();
    }

    /** Where along the axis these weights really take their value. */
    private static double position(FluidMesh mesh, double[] shares, int axis) {
        double sum = 0;
        for (int cell = 0; cell < shares.length; cell++) {
            sum += shares[cell] * mesh.centre(cell, axis);
        }
        return sum;
    }

    double of(double[] field) {
        double sum = 0;
        for (int k = 0; k < cells.length; k++) {
            sum += weights[k] * field[cells[k]];
        }
        return sum;
    }
}
