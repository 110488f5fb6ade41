package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rectilinear mesh as a worker needs it: three axes, and any thin walls. It has no array over cells, and serves any box. */
final class GridPiece implements MeshPiece {
    private final MeshAxis[] axes;
    private final MeshAxis[] depositAxes;
    private final boolean fillsEvenly;
    private final @Nullable ThinWalls thin;
    private final Domain domain;
    private final @Nullable GridBoundary boundary;

    /** @param boundary null on a worker, which never asks a window for fields for its nodes */
    GridPiece(
            MeshAxis[] axes,
            boolean fillsEvenly,
            @Nullable ThinWalls thin,
            Domain domain,
            @Nullable GridBoundary boundary) {
        this.axes = axes;
        this.fillsEvenly = fillsEvenly;
        this.thin = thin;
        this.domain = domain;
        this.boundary = boundary;
        depositAxes = Stream.of(axes).map(axis -> axis.forDeposits(fillsEvenly)).toArray(MeshAxis[]::new);
    }

    static GridPiece read(ArrayReader in, Domain domain, Supplier<? extends ThinWalls.Sight> sights) {
        MeshAxis[] axes = new MeshAxis[3];
        Arrays.setAll(axes, axis -> new MeshAxis(in.doubles(), domain.isPeriodic(axis), in.flag()));
        boolean fillsEvenly = in.flag();
        double[] thin = in.doubles();
        return new GridPiece(
                axes, fillsEvenly, thin.length == 0 ? null : ThinWalls.fromDoubles(thin, sights), domain, null);
    }

    @Override
    public double[] toDoubles() {
        ArrayWriter out = new ArrayWriter().number(RectilinearMesh.TAG);
        Stream.of(axes).forEach(axis -> out.doubles(axis.faces).flag(axis.bounded));
        return out.flag(fillsEvenly)
                .doubles(thin == null ? new double[0] : thin.toDoubles())
                .toArray();
    }

    @Override
    public boolean covers(Box box) {
        return true;
    }

    @Override
    public NodeWindow window(Box box) {
        return new Window(axes, box);
    }

    @Override
    public NodeWindow depositWindow(Box box) {
        return new Window(depositAxes, box);
    }

    /** The product of some indices along each axis, with x fastest. */
    private final class Window implements NodeWindow {
        private final MeshAxis[] along;
        private final int[][] indices = new int[3][0];
        private final AxisPlaces[] places = new AxisPlaces[3];
        private int size = 1;
        private int[] nodes = {};

        Window(MeshAxis[] along, Box box) {
            this.along = along;
            for (int axis = 0; axis < 3; axis++) {
                if (box.size(0) >= 0) {
                    // Beside a thin wall, a stencil may reach one cell further.
                    indices[axis] = along[axis].nodesAround(box, axis, domain, thin == null ? 0 : 1);
                }
                places[axis] = new AxisPlaces(along[axis], indices[axis], size);
                size *= indices[axis].length;
            }
        }

        /** A window seldom changes from step to step. Keeping the old one saves listing its nodes again. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Window window
                    && Arrays.equals(along, window.along)
                    && Arrays.deepEquals(indices, window.indices);
        }

        @Override
        public int hashCode() {
            return Arrays.deepHashCode(indices);
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public int[] nodes() {
            if (nodes.length < size) {
                nodes = listNodes();
            }
            return nodes;
        }

        private int[] listNodes() {
            int[] list = new int[size];
            int at = 0;
            for (int k : indices[2]) {
                for (int j : indices[1]) {
                    int row = along[0].count * (j + along[1].count * k);
                    boolean beyond = along[1].isBeyond(j) || along[2].isBeyond(k);
                    for (int i : indices[0]) {
                        list[at++] = beyond || along[0].isBeyond(i)
                                ? Objects.requireNonNull(boundary).node(i, j, k)
                                : row + i;
                    }
                }
            }
            return list;
        }

        @Override
        public Stencil newStencil() {
            Trilinear plain = new Trilinear(along, places, null);
            return thin == null ? plain : new SidedStencil(along, places, plain, thin, domain);
        }
    }
}
