package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of a fluid solver's cells, all ranks together, with the patches of their boundary. Immutable.
 *
 * <p>The boundary faces come first. Every face's normal points out of its owner, so on the boundary it points out of the
 * fluid. A baffle is two boundary faces. Cyclic faces are boundary faces too, and each has a partner.
 */
@SuppressWarnings("EnumOrdinal") // Only processes of one release exchange the ordinals.
public final class Polyhedra {
    /**
     * Which cells and patches the faces belong to.
     *
     * @param neighbours for each face; -1 on the boundary
     * @param patches for each boundary face, its place in the list of patches
     * @param partners for each boundary face, the cyclic face opposite; -1 if it is not cyclic
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    public record Topology(int[] owners, int[] neighbours, int[] patches, int[] partners) {}

    /** Of the whole mesh, also for a part of it. The masks have a bit for each axis. */
    private record Extent(Box bounds, int cyclic, int empty) {}

    private final double[] centres;
    private final double[] volumes;
    private final Polygons faces;
    private final Topology topology;
    private final List<Patch> patches;
    private final Groups cellFaces;
    private final Extent extent;

    /** For each face, the point that its fan of triangles meets in. */
    private final double[] apexes;

    private final boolean[] concave;
    private final BoxTree cellTree;
    private final BoxTree boundaryTree;
    private @Nullable BoxBins cellBins;
    private @Nullable FacePlanes planes;

    /** Keeps the arrays, which must be sound. Searches are fast if the cells are in {@link BoxTree#spatialOrder}. */
    public Polyhedra(double[] centres, double[] volumes, Polygons faces, Topology topology, List<Patch> patches) {
        this(centres, volumes, faces, topology, patches, null);
    }

    private Polyhedra(
            double[] centres,
            double[] volumes,
            Polygons faces,
            Topology topology,
            List<Patch> patches,
            @Nullable Extent whole) {
        this.centres = centres;
        this.volumes = volumes;
        this.faces = faces;
        this.topology = topology;
        this.patches = List.copyOf(patches);
        cellFaces = Groups.of(volumes.length, topology.owners, topology.neighbours);
        apexes = new double[3 * faces.count()];
        Bounds all = new Bounds();
        int cyclic = 0;
        int empty = 0;
        for (int face = 0; face < faces.count(); face++) {
            Vec3 apex = hasValues(face) ? faces.centroid(face) : faces.middle(face);
            apexes[3 * face] = apex.x();
            apexes[3 * face + 1] = apex.y();
            apexes[3 * face + 2] = apex.z();
            if (face < boundaryCount()) {
                include(all, face);
                if (!hasValues(face)) {
                    boolean joined = patch(face).kind() == Patch.Kind.CYCLIC;
                    cyclic |= joined ? 1 << normalAxis(face) : 0;
                    empty |= joined ? 0 : 1 << normalAxis(face);
                }
            }
        }
        extent = whole != null ? whole : new Extent(all.box(), cyclic, empty);
        concave = new boolean[volumes.length];
        for (int face = 0; face < faces.count(); face++) {
            for (int edge = 0; edge < faces.size(face); edge++) {
                if (owner(face) >= 0) {
                    concave[owner(face)] |= tetrahedron(owner(face), face, edge) < 0;
                }
                if (neighbour(face) >= 0) {
                    concave[neighbour(face)] |= tetrahedron(neighbour(face), face, edge) < 0;
                }
            }
        }
        cellTree = new BoxTree(volumes.length, (box, cell) -> {
            for (int k = 0; k < cellFaces.size(cell); k++) {
                include(box, cellFaces.item(cell, k));
            }
        });
        boundaryTree = new BoxTree(boundaryCount(), (box, face) -> {
            if (hasValues(face)) {
                include(box, face);
            }
        });
    }

    /** Rebuilds the shapes from {@link #toDoubles}, which start at the given place. */
    public static Polyhedra fromDoubles(double[] values, int first) {
        return read(new ArrayReader(values, first), null);
    }

    static Polyhedra readPart(ArrayReader in) {
        return read(in, new Extent(in.box(), (int) in.number(), (int) in.number()));
    }

    private static Polyhedra read(ArrayReader in, @Nullable Extent whole) {
        double[] centres = in.doubles();
        double[] volumes = in.doubles();
        Polygons faces = new Polygons(in.doubles(), in.ints(), in.ints());
        Topology topology = new Topology(in.ints(), in.ints(), in.ints(), in.ints());
        List<Patch> patches = new ArrayList<>();
        for (int kind : in.ints()) {
            int[] name = in.ints();
            patches.add(new Patch(new String(name, 0, name.length), Patch.Kind.values()[kind]));
        }
        return new Polyhedra(centres, volumes, faces, topology, patches, whole);
    }

    public double[] toDoubles() {
        return write(new ArrayWriter()).toArray();
    }

    void writePart(ArrayWriter out) {
        write(out.box(extent.bounds).number(extent.cyclic).number(extent.empty));
    }

    private ArrayWriter write(ArrayWriter out) {
        out.doubles(centres)
                .doubles(volumes)
                .doubles(faces.vertices())
                .ints(faces.offsets())
                .ints(faces.corners());
        out.ints(topology.owners)
                .ints(topology.neighbours)
                .ints(topology.patches)
                .ints(topology.partners);
        out.ints(patches.stream().mapToInt(patch -> patch.kind().ordinal()).toArray());
        patches.forEach(patch -> out.ints(patch.name().codePoints().toArray()));
        return out;
    }

    /** Some cells, with this mesh's bounds and patches. A face's owner or neighbour is -1 where it is left out. */
    Polyhedra part(double[] someCentres, double[] someVolumes, Polygons someFaces, Topology links) {
        return new Polyhedra(someCentres, someVolumes, someFaces, links, patches, extent);
    }

    public int cellCount() {
        return volumes.length;
    }

    /** As the solver gave it. */
    public double volume(int cell) {
        return volumes[cell];
    }

    /** As the solver gave it. */
    public Vec3 centre(int cell) {
        return Vec3.at(centres, 3 * cell);
    }

    /** The box around the vertices. */
    public Box bounds() {
        return extent.bounds;
    }

    public Polygons faces() {
        return faces;
    }

    /** The faces of each cell. */
    public Groups cellFaces() {
        return cellFaces;
    }

    /** The faces below this number are those of the boundary. */
    public int boundaryCount() {
        return topology.patches.length;
    }

    public int owner(int face) {
        return topology.owners[face];
    }

    /** -1 on the boundary. */
    public int neighbour(int face) {
        return topology.neighbours[face];
    }

    /** The cyclic face opposite a boundary face; -1 if it is not cyclic. */
    public int partner(int face) {
        return topology.partners[face];
    }

    /** In the order in which the ranks first name them. Some may have no faces. */
    public List<Patch> patches() {
        return patches;
    }

    /** A boundary face's place in {@link #patches}. */
    public int patchIndex(int face) {
        return topology.patches[face];
    }

    /** The patch of a boundary face. */
    public Patch patch(int face) {
        return patches.get(topology.patches[face]);
    }

    /** Whether a face is on the boundary, and is neither cyclic nor empty. */
    public boolean hasValues(int face) {
        return face < boundaryCount() && patch(face).kind().hasValues();
    }

    /** The point in which a face's triangles meet: its centroid if it {@link #hasValues}, else its middle. */
    public Vec3 apex(int face) {
        return Vec3.at(apexes, 3 * face);
    }

    /** The axis that a face's normal is nearest to. */
    public int normalAxis(int face) {
        Vec3 area = faces.area(face);
        double x = Math.abs(area.x());
        double y = Math.abs(area.y());
        double z = Math.abs(area.z());
        return x >= Math.max(y, z) ? 0 : y >= z ? 1 : 2;
    }

    /** Whether cyclic patches join the two ends of the bounds along an axis. */
    public boolean isCyclic(int axis) {
        return (extent.cyclic >> axis & 1) != 0;
    }

    /** Whether the mesh is one cell thick along an axis, between empty patches. */
    public boolean isEmpty(int axis) {
        return (extent.empty >> axis & 1) != 0;
    }

    /** The volume between a cell's centre and one triangle of one of its faces; negative if that faces the centre. */
    double tetrahedron(int cell, int face, int edge) {
        Vec3 apex = apex(face);
        Vec3 normal = faces.corner(face, edge)
                .minus(apex)
                .cross(faces.corner(face, edge + 1).minus(apex));
        return normal.dot(apex.minus(centre(cell))) / (owner(face) == cell ? 6 : -6);
    }

    /** Whether some of a cell's surface is hidden from its centre. */
    boolean isConcave(int cell) {
        return concave[cell];
    }

    double[] centres() {
        return centres;
    }

    double[] apexes() {
        return apexes;
    }

    BoxTree cellTree() {
        return cellTree;
    }

    /** Made when first needed. */
    synchronized BoxBins cellBins() {
        if (cellBins == null) {
            cellBins = new BoxBins(cellTree, 1e-12 * bounds().diagonal());
        }
        return cellBins;
    }

    /** Made when first needed. */
    synchronized FacePlanes planes() {
        if (planes == null) {
            planes = new FacePlanes(this);
        }
        return planes;
    }

    /** Over the boundary faces. A search finds only those that have values. */
    BoxTree boundaryTree() {
        return boundaryTree;
    }

    private void include(Bounds box, int face) {
        double[] x = faces.vertices();
        for (int at = faces.offsets()[face]; at < faces.offsets()[face + 1]; at++) {
            int vertex = 3 * faces.corners()[at];
            box.include(x[vertex], x[vertex + 1], x[vertex + 2]);
        }
    }
}
