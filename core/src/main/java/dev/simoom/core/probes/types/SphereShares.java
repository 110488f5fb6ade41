package dev.simoom.core.probes.types;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.probes.SampleGrid;
import dev.simoom.core.probes.Sums;

/**
 * Divides a sphere and its periodic images among the cells of a grid. Along each axis, a layer of cells gets the exact fraction of the
 * volume between its faces. A cell gets the product of its three layers' fractions, which is much faster than cutting the sphere.
 */
final class SphereShares {
    private final SampleGrid grid;
    private final Domain domain;
    private final IntArrayList[] layers = {new IntArrayList(), new IntArrayList(), new IntArrayList()};
    private final DoubleArrayList[] shares = {new DoubleArrayList(), new DoubleArrayList(), new DoubleArrayList()};

    SphereShares(SampleGrid grid, Domain domain) {
        this.grid = grid;
        this.domain = domain;
    }

    /** Adds each cell's share of the amounts to that cell's row, from a given column on. */
    void deposit(Vec3 centre, double radius, double[] amounts, Sums sums, int firstColumn) {
        for (int axis = 0; axis < 3; axis++) {
            divide(axis, centre.get(axis), radius);
        }
        for (int k = 0; k < layers[2].size(); k++) {
            for (int j = 0; j < layers[1].size(); j++) {
                for (int i = 0; i < layers[0].size(); i++) {
                    int cell = grid.cell(layers[0].get(i), layers[1].get(j), layers[2].get(k));
                    double share = shares[0].get(i) * shares[1].get(j) * shares[2].get(k);
                    for (int column = 0; column < amounts.length; column++) {
                        sums.add(cell, firstColumn + column, share * amounts[column]);
                    }
                }
            }
        }
    }

    private void divide(int axis, double centre, double radius) {
        layers[axis].elementsCount = 0;
        shares[axis].elementsCount = 0;
        for (double image : Images.reaching(grid.box(), domain, axis, centre, radius)) {
            for (int layer = grid.layerOf(axis, image - radius); layer <= grid.layerOf(axis, image + radius); layer++) {
                double share = below((grid.coordinate(axis, layer + 1) - image) / radius)
                        - below((grid.coordinate(axis, layer) - image) / radius);
                if (share > 0) {
                    layers[axis].add(layer);
                    shares[axis].add(share);
                }
            }
        }
    }

    /** The fraction of a sphere that lies below a plane, at so many radii above its centre. */
    private static double below(double radii) {
        double x = Math.max(-1, Math.min(1, radii));
        return 0.5 + 0.25 * x * (3 - x * x);
    }
}
