package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.BitSet;
import java.util.function.Supplier;

/** The cells of a fluid solver, all ranks together. Immutable, and the same on every machine. */
public sealed interface FluidMesh extends NodeWindows permits RectilinearMesh, ScatteredMesh, PolyhedralMesh {
    /** Takes two cells that lie side by side, and the distance between their centres. */
    interface Neighbours {
        void accept(int cell, int other, double distance);
    }

    /** Takes two neighbours, the distance between their centres, and the area of the face between them. */
    interface SharedFaces {
        void accept(int cell, int other, double distance, double area);
    }

    /** Rebuilds a mesh that has no thin walls from {@link #toDoubles}. */
    static FluidMesh fromDoubles(double[] values, Domain domain) {
        return fromDoubles(values, domain, () -> {
            throw new IllegalStateException("the mesh has thin walls, whose shapes were not given");
        });
    }

    /** @param sights of the case's thin walls, which the numbers do not describe */
    static FluidMesh fromDoubles(double[] values, Domain domain, Supplier<? extends ThinWalls.Sight> sights) {
        if (values[0] == PolyhedralMesh.TAG) {
            return new PolyhedralMesh(Polyhedra.fromDoubles(values, 1));
        }
        return values[0] == RectilinearMesh.TAG
                ? RectilinearMesh.fromDoubles(values, domain, sights)
                : ScatteredMesh.fromDoubles(values, domain);
    }

    int cellCount();

    Box bounds();

    double volume(int cell);

    /** With any part that walls cut off. */
    default double wholeVolume(int cell) {
        return volume(cell);
    }

    double centre(int cell, int axis);

    /** Whether a wall that cuts the cells shuts the fluid out of a point. */
    default boolean isSolid(Vec3 point) {
        return false;
    }

    /** The places that particles read fields from and deposit on. */
    Nodes nodes();

    /** A mesh of the same cells whose weights are for deposits. It has fewer nodes if it can. */
    default FluidMesh forDeposits() {
        return this;
    }

    /** A cursor for one thread. */
    Stencil newStencil();

    /**
     * Every node that the stencil of a point in the box can hold, in ascending order. None if the box is empty. The
     * caller must not change the array.
     */
    int[] nodesAround(Box box);

    @Override
    default NodeWindow window(Box box) {
        return new ListedWindow(this, nodesAround(box));
    }

    /** The geometry that a worker needs for particles in a region, which may be empty. */
    MeshPiece piece(Box region);

    /** The cells next to some. It may hold those too. */
    BitSet adjacent(BitSet cells);

    /** Visits each pair once, in a fixed order. */
    void forEachNeighbours(Neighbours action);

    /** As {@link #forEachNeighbours}. Where a face's area is not known, it is estimated. */
    default void forEachSharedFace(SharedFaces action) {
        forEachNeighbours((cell, other, distance) ->
                action.accept(cell, other, distance, Math.min(volume(cell), volume(other)) / distance));
    }

    /** Whether drag and heat are {@linkplain Spreading spread} over small cells, as the particles' volume always is. */
    boolean spreadsSources();

    double[] toDoubles();
}
