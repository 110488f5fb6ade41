package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;

/**
 * Sums over the nodes of a mesh, as whole numbers of a quantum that all workers share, so that they add exactly in any
 * order. A worker deposits into them and {@link #drain drains} them; the coupler {@link #add adds} what was drained.
 */
public final class CellSums {
    /** Words for the box around the points that were deposited from. The quanta and the sums follow. */
    private static final int BOX = 6;

    private final FluidMesh mesh;
    private final int components;
    private final long[] sums;
    private final Stencil stencil;
    private final Bounds points = new Bounds();
    private final double[] perQuanta;

    public CellSums(FluidMesh mesh, int components) {
        this.mesh = mesh.forDeposits();
        this.components = components;
        perQuanta = new double[components];
        stencil = this.mesh.newStencil();
        sums = new long[components * this.mesh.nodes().count()];
    }

    /** Sets the quanta, from a bound on the sums of each component. */
    public void open(double... bounds) {
        Arrays.setAll(perQuanta, c -> Math.scalb(1.0, 61 - Math.max(Math.getExponent(bounds[c]), -900)));
    }

    /** Deposits one amount for each component, from the given place in an array. Each loses less than a quantum. */
    public void deposit(double x, double y, double z, double[] amounts, int first) {
        moveTo(x, y, z, false);
        for (int component = 0; component < components; component++) {
            share(component, amounts[first + component]);
        }
    }

    /**
     * Deposits a sphere's volume as the first component. It comes from four points, half a radius from the centre along each
     * axis, because from the centres alone a regular packing would beat against the cells. Near a boundary they draw in, so
     * that none lies beyond a baffle.
     */
    public void depositSphere(double x, double y, double z, double radius, Domain domain) {
        double offset = 0.5 * stencil.freeRadius(x, y, z, radius);
        for (int corner = 0; corner < Stencil.CORNERS; corner++) {
            moveTo(
                    domain.wrap(0, x + offset * Stencil.corner(corner, 0)),
                    domain.wrap(1, y + offset * Stencil.corner(corner, 1)),
                    domain.wrap(2, z + offset * Stencil.corner(corner, 2)),
                    corner > 0);
            share(0, 4 * Math.PI / 3 / Stencil.CORNERS * radius * radius * radius);
        }
    }

    private void moveTo(double x, double y, double z, boolean nearLast) {
        if (nearLast) {
            stencil.moveNear(x, y, z);
        } else {
            stencil.moveTo(x, y, z);
        }
        points.include(x, y, z);
    }

    private void share(int component, double amount) {
        double quanta = amount * perQuanta[component];
        long left = (long) quanta;
        for (int k = 1; k < stencil.size; k++) {
            long share = (long) (stencil.weights[k] * quanta);
            sums[components * stencil.nodes[k] + component] += share;
            left -= share;
        }
        sums[components * stencil.nodes[0] + component] += left;
    }

    /** Returns the sums as words, and clears them. */
    public long[] drain() {
        int[] nodes = mesh.nodesAround(points.box());
        long[] words = new long[BOX + components * (1 + nodes.length)];
        int at = 0;
        for (double value : points.toList()) {
            words[at++] = Double.doubleToRawLongBits(value);
        }
        for (double value : perQuanta) {
            words[at++] = Double.doubleToRawLongBits(value);
        }
        points.clear();
        for (int node : nodes) {
            for (int sum = components * node; sum < components * (node + 1); sum++) {
                words[at++] = sums[sum];
                sums[sum] = 0;
            }
        }
        return words;
    }

    public void add(long[] words) {
        Box box = new Box(
                Vec3.of(axis -> Double.longBitsToDouble(words[axis])),
                Vec3.of(axis -> Double.longBitsToDouble(words[3 + axis])));
        Arrays.setAll(perQuanta, component -> Double.longBitsToDouble(words[BOX + component]));
        int at = BOX + components;
        for (int node : mesh.nodesAround(box)) {
            for (int sum = components * node; sum < components * (node + 1); sum++) {
                sums[sum] += words[at++];
            }
        }
    }

    /** Returns some components of what was added, for each cell, and clears them. */
    public double[] take(int first, int count) {
        double[] values = new double[count * mesh.nodes().count()];
        for (int c = 0; c < count; c++) {
            double quantum = 1 / perQuanta[first + c];
            for (int at = c, sum = first + c; at < values.length; at += count, sum += components) {
                values[at] = (double) sums[sum] * quantum;
                sums[sum] = 0;
            }
        }
        return mesh.nodes().toCells(values, count);
    }
}
