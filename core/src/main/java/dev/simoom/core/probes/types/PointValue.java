package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Stencil;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The value of a cell field at a point, as weights on the cells on the point's own side of any wall. Where the mesh's
 * interpolation does not reach the point, as beyond the last cell centres, the field is extrapolated linearly.
 */
final class PointValue {
    /** A share of the mesh's size that only round-off accounts for. */
    private static final double SLACK = 1e-9;

    /** A point this share of the mesh's size inside a wall is taken for a tap on that wall. */
    private static final double ON_WALL = 1e-4;

    /** Extrapolation is left out if it would multiply the differences between cells by more than this. */
    private static final double MOST_GAIN = 10;

    private final FluidMesh mesh;
    private final Domain domain;
    private final Vec3 point;
    private final boolean periodic;
    private final int[] cells;
    private final double[] weights;

    /**
     * @param periodic false for a field that may jump at periodic faces, as a driven pressure does
     * @throws InputException if there is no fluid at the point
     */
    PointValue(String probe, FluidMesh mesh, Domain domain, Vec3 point, boolean periodic) {
        this.mesh = mesh;
        this.domain = domain;
        this.point = point;
        this.periodic = periodic;
        double size = mesh.bounds().diagonal();
        Vec3 inFluid = Stream.concat(
                        Stream.of(point), Stream.of(SLACK, ON_WALL).flatMap(share -> corners(share * size)))
                .filter(this::isFluid)
                .findFirst()
                .orElseThrow(() -> new InputException("probe " + probe + ": its point, " + point
                        + ", lies outside the fluid's cells or inside a wall. Move it into the fluid."));
        double[] all = sample(inFluid);
        if (offset(all).length() > SLACK * size) {
            extrapolate(all, inFluid);
        }
        cells = IntStream.range(0, all.length).filter(cell -> all[cell] != 0).toArray();
        weights = IntStream.of(cells).mapToDouble(cell -> all[cell]).toArray();
    }

    private Stream<Vec3> corners(double step) {
        return IntStream.range(0, 8)
                .mapToObj(corner -> Vec3.of(axis -> point.get(axis) + ((corner >> axis & 1) == 0 ? step : -step)));
    }

    /** Mixes in the weights of some points nearby, as little as will make the weights exact for a linear field. */
    private void extrapolate(double[] all, Vec3 start) {
        Vec3 reached = offset(all);
        ThinWallFinder finder = new ThinWallFinder(mesh);
        List<double[]> nearby = IntStream.range(0, 6)
                .mapToObj(side -> Vec3.of(axis -> axis != side / 2
                        ? start.get(axis)
                        : start.get(axis)
                                + (side % 2 == 0 ? 2 : -2)
                                        * Math.max(Math.abs(reached.get(axis)), 0.2 * reached.length())))
                .filter(other -> isFluid(other) && !finder.separates(start, other))
                .map(this::sample)
                .toList();
        if (nearby.isEmpty()) {
            return;
        }
        RealMatrix moves = MatrixUtils.createRealMatrix(3, nearby.size());
        for (int k = 0; k < nearby.size(); k++) {
            Vec3 move = offset(nearby.get(k)).minus(reached);
            for (int axis = 0; axis < 3; axis++) {
                // An axis with one cell has no slope.
                moves.setEntry(axis, k, Math.abs(move.get(axis)) > 1e-6 * reached.length() ? move.get(axis) : 0);
            }
        }
        RealVector shares = new SingularValueDecomposition(moves)
                .getSolver()
                .solve(MatrixUtils.createRealVector(new double[] {-reached.x(), -reached.y(), -reached.z()}));
        if (shares.getL1Norm() <= MOST_GAIN) {
            for (int cell = 0; cell < all.length; cell++) {
                double own = all[cell];
                for (int k = 0; k < nearby.size(); k++) {
                    all[cell] += shares.getEntry(k) * (nearby.get(k)[cell] - own);
                }
            }
        }
    }

    private boolean isFluid(Vec3 at) {
        Stencil stencil = mesh.newStencil();
        stencil.moveTo(at.x(), at.y(), at.z());
        return mesh.bounds().contains(at.x(), at.y(), at.z()) && stencil.isInside() && !mesh.isSolid(at);
    }

    private double[] sample(Vec3 at) {
        Stencil stencil = mesh.newStencil();
        stencil.moveTo(at.x(), at.y(), at.z());
        double[] onNodes = new double[mesh.nodes().count()];
        for (int k = 0; k < stencil.size(); k++) {
            onNodes[stencil.nodes[k]] += stencil.weights[k];
        }
        double[] shares = mesh.nodes().cellWeights(onNodes);
        if (!periodic) {
            Arrays.setAll(shares, cell -> shares[cell] == 0 || isAcrossFace(cell) ? 0 : shares[cell]);
            double kept = Arrays.stream(shares).reduce(0, Double::sum);
            Arrays.setAll(shares, cell -> shares[cell] / kept);
        }
        return shares;
    }

    private boolean isAcrossFace(int cell) {
        return IntStream.range(0, 3)
                .anyMatch(axis ->
                        Math.abs(mesh.centre(cell, axis) - point.get(axis)) > (0.5 + SLACK) * domain.period(axis));
    }

    /** From the point to where these weights really take their value. */
    private Vec3 offset(double[] shares) {
        return Vec3.of(axis -> IntStream.range(0, shares.length)
                .filter(cell -> shares[cell] != 0)
                .mapToDouble(cell ->
                        shares[cell] * Domain.nearest(mesh.centre(cell, axis) - point.get(axis), domain.period(axis)))
                .reduce(0, Double::sum));
    }

    boolean isOn(FluidMesh other) {
        return mesh.equals(other);
    }

    double of(double[] field, int components, int component) {
        double sum = 0;
        for (int k = 0; k < cells.length; k++) {
            sum += weights[k] * field[components * cells[k] + component];
        }
        return sum;
    }
}
