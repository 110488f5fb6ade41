package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Domain;

/** The weights of a {@link ScatteredMesh}, or of some of its cells. */
final class NearestWeights implements RegionPiece.Weights {
    static final int SIZE = 8;

    final CentreTree tree;
    private final double[] centres;
    private final double[] factors;

    /** Keeps the arrays. */
    NearestWeights(double[] centres, double[] factors, Domain domain) {
        this.centres = centres;
        this.factors = factors;
        tree = new CentreTree(centres, domain);
    }

    static NearestWeights read(ArrayReader in, Domain domain) {
        return new NearestWeights(in.doubles(), in.doubles(), domain);
    }

    @Override
    public void write(ArrayWriter out) {
        out.doubles(centres).doubles(factors);
    }

    @Override
    public double tag() {
        return ScatteredMesh.TAG;
    }

    @Override
    public Nearest newStencil() {
        return new Nearest();
    }

    final class Nearest extends Stencil {
        /** Keeps the weights defined where all nine centres are equally far. */
        private static final double FLOOR = 1e-30;

        private final CentreTree.Search search = tree.new Search(SIZE + 1, true);

        Nearest() {
            super(SIZE);
        }

        @Override
        public void moveTo(double x, double y, double z) {
            shape(x, y, z);
            double sum = 0;
            for (int k = 0; k < SIZE; k++) {
                weights[k] *= factors[nodes[k]];
                sum += weights[k];
            }
            for (int k = 0; k < SIZE; k++) {
                weights[k] /= sum;
            }
        }

        void shape(double x, double y, double z) {
            search.around(x, y, z);
            double[] squared = search.squaredDistances;
            for (int k = 0; k < SIZE; k++) {
                boolean found = squared[k] < Double.POSITIVE_INFINITY;
                double inside = squared[k] < squared[SIZE] ? 1 - squared[k] / squared[SIZE] : 0;
                nodes[k] = search.cells[found ? k : 0];
                weights[k] = found ? inside * inside + FLOOR : 0;
            }
        }
    }
}
