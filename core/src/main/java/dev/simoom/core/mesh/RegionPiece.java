package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** The cells in and around a region, of a mesh that is no grid. It has only one window, which holds all its nodes. */
final class RegionPiece implements MeshPiece, NodeWindow {
    /** The geometry of some cells, with their nodes numbered from 0. */
    interface Weights {
        double tag();

        Stencil newStencil();

        void write(ArrayWriter out);
    }

    private final Box region;
    private final int[] nodes;
    private final Weights weights;

    /** @param region infinite along an axis on which the piece has all cells */
    RegionPiece(Box region, int[] nodes, Weights weights) {
        this.region = region;
        this.nodes = nodes;
        this.weights = weights;
    }

    static RegionPiece read(ArrayReader in, Function<ArrayReader, Weights> weights) {
        return new RegionPiece(in.box(), in.ints(), weights.apply(in));
    }

    /** A box whose extent along the chosen axes is that of another. */
    static Box widened(Box box, IntPredicate along, Box to) {
        return new Box(
                Vec3.of(axis -> (along.test(axis) ? to : box).min().get(axis)),
                Vec3.of(axis -> (along.test(axis) ? to : box).max().get(axis)));
    }

    @Override
    public double[] toDoubles() {
        ArrayWriter out = new ArrayWriter().number(weights.tag()).box(region).ints(nodes);
        weights.write(out);
        return out.toArray();
    }

    @Override
    public NodeWindow window(Box box) {
        return this;
    }

    @Override
    public boolean covers(Box box) {
        return box.size(0) < 0
                || (covers(box.min().x(), box.min().y(), box.min().z(), 0)
                        && covers(box.max().x(), box.max().y(), box.max().z(), 0));
    }

    @Override
    public boolean covers(double x, double y, double z, double distance) {
        Vec3 min = region.min();
        Vec3 max = region.max();
        return x - distance >= min.x()
                && y - distance >= min.y()
                && z - distance >= min.z()
                && x + distance <= max.x()
                && y + distance <= max.y()
                && z + distance <= max.z();
    }

    @Override
    public int size() {
        return nodes.length;
    }

    @Override
    public int[] nodes() {
        return nodes;
    }

    @Override
    public Stencil newStencil() {
        return weights.newStencil();
    }
}
