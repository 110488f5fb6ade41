package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Stencil;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The value of a cell field at a point, as weights on the cells on the point's own side of any wall. Beyond the last cell centres the
 * field is extrapolated linearly, as in {@link PlaneMean}.
 */
final class PointValue {
    /** A share of the mesh's size that only round-off accounts for. */
    private static final double SLACK = 1e-9;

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
        double slack = SLACK * mesh.bounds().diagonal();
        // A tap on a wall is in the fluid, whichever way its coordinates were rounded.
        Vec3 inFluid = IntStream.rangeClosed(0, 8)
                .mapToObj(corner -> Vec3.of(
                        axis -> point.get(axis) + (corner == 0 ? 0 : (corner >> axis & 1) == 0 ? slack : -slack)))
                .filter(this::isFluid)
                .findFirst()
                .orElseThrow(() -> new InputException("probe " + probe + ": its point, " + point
                        + ", lies outside the fluid's cells or inside a wall. Move it into the fluid."));
        double[] near = sample(inFluid);
        Vec3 reached = offset(near);
        double[] all = near.clone();
        for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(reached.get(axis)) > slack) {
                extrapolate(all, near, inFluid, axis);
            }
        }
        cells = IntStream.range(0, all.length).filter(cell -> all[cell] != 0).toArray();
        weights = IntStream.of(cells).mapToDouble(cell -> all[cell]).toArray();
    }

    /** Adds the slope between the point's own weights and those of a point further in, if that brings them closer to the point. */
    private void extrapolate(double[] all, double[] near, Vec3 start, int axis) {
        double reached = offset(near).get(axis);
        Vec3 further = Vec3.of(a -> start.get(a) + (a == axis ? 2 * reached : 0));
        if (!isFluid(further)) {
            return;
        }
        double[] inner = sample(further);
        double share = reached / (offset(inner).get(axis) - reached);
        double[] tried = new double[all.length];
        Arrays.setAll(tried, cell -> all[cell] + share * (near[cell] - inner[cell]));
        // With no cell in common, a thin wall lies between the two points.
        if (share > 0
                && share < 2
                && IntStream.range(0, all.length).anyMatch(cell -> near[cell] > 0 && inner[cell] > 0)
                && offset(tried).length() < offset(all).length()) {
            System.arraycopy(tried, 0, all, 0, all.length);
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
