package dev.simoom.core.mesh;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A window on a whole mesh, of any listed nodes. It looks up the place of each node that the mesh's stencil gives. */
final class ListedWindow implements NodeWindow {
    private final FluidMesh mesh;
    private final int[] nodes;

    /** Null if the window has all nodes. */
    private final @Nullable IntIntHashMap places;

    /** @param nodes in ascending order */
    ListedWindow(FluidMesh mesh, int[] nodes) {
        this.mesh = mesh;
        this.nodes = nodes;
        places = nodes.length == mesh.nodes().count() ? null : new IntIntHashMap(nodes.length);
        for (int place = 0; places != null && place < nodes.length; place++) {
            places.put(nodes[place], place);
        }
    }

    static ListedWindow ofAll(FluidMesh mesh) {
        return new ListedWindow(mesh, IntStream.range(0, mesh.nodes().count()).toArray());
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
        return places == null ? mesh.newStencil() : new Renumbered(mesh.newStencil(), places);
    }

    private static final class Renumbered extends Stencil {
        private final Stencil whole;
        private final IntIntHashMap places;

        Renumbered(Stencil whole, IntIntHashMap places) {
            super(whole.nodes.length);
            this.whole = whole;
            this.places = places;
        }

        @Override
        public void moveTo(double x, double y, double z) {
            whole.moveTo(x, y, z);
            renumber();
        }

        @Override
        void moveNear(double x, double y, double z) {
            whole.moveNear(x, y, z);
            renumber();
        }

        @Override
        public boolean isInside() {
            return whole.isInside();
        }

        @Override
        double freeRadius(double x, double y, double z, double radius) {
            return whole.freeRadius(x, y, z, radius);
        }

        private void renumber() {
            size = whole.size;
            for (int k = 0; k < size; k++) {
                nodes[k] = places.getOrDefault(whole.nodes[k], -1);
                weights[k] = whole.weights[k];
            }
        }
    }
}
