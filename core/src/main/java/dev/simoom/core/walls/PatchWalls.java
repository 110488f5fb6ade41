package dev.simoom.core.walls;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Origin;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which of a case's walls takes each patch of the fluid's mesh, and the surfaces that result. */
public final class PatchWalls {
    private static final String ALL = "all";

    /**
     * A wall of its own shape covers a face if it is within this share of the face's longest side. That allows for a
     * round wall that the mesh approximates with eight faces.
     */
    private static final double COVERING_GAP = 0.15;

    private final MeshBoundary boundary;
    private final Domain domain;
    private final Map<Integer, WallSpec> wallByPatch = new TreeMap<>();

    /** @throws dev.simoom.core.input.InputException if a wall names a patch that is not there, or is another wall's */
    public PatchWalls(Case spec, MeshBoundary boundary) {
        this.boundary = boundary;
        domain = spec.domain();
        Optional<WallSpec> takesAll = Optional.empty();
        for (WallSpec wall : spec.walls()) {
            if (wall.shape() instanceof WallShape.FluidPatches shape) {
                for (String name : shape.names()) {
                    Optional<WallSpec> other = name.equals(ALL)
                            ? takesAll
                            : Optional.ofNullable(wallByPatch.put(indexOf(name, boundary, shape.origin()), wall));
                    if (other.filter(first -> !first.equals(wall)).isPresent()) {
                        throw shape.origin()
                                .error("'" + name + "' is also taken by the wall '"
                                        + other.get().name() + "'. A patch can belong to one wall only.");
                    }
                    takesAll = name.equals(ALL) ? Optional.of(wall) : takesAll;
                }
            }
        }
        takesAll.ifPresent(wall -> patches(patch -> kind(patch) == Patch.Kind.WALL)
                .forEach(patch -> wallByPatch.putIfAbsent(patch, wall)));
    }

    /** The place of a named patch in the boundary's list. The error for an unknown name lists the patches. */
    public static int indexOf(String name, MeshBoundary boundary, Origin origin) {
        int index = boundary.patches().stream().map(Patch::name).toList().indexOf(name);
        if (index < 0) {
            throw origin.error("the fluid's mesh has no patch '" + name + "'. " + list(boundary));
        }
        return index;
    }

    /** The wall that takes a patch, if one does. */
    public Optional<WallSpec> wallOf(int patch) {
        return Optional.ofNullable(wallByPatch.get(patch));
    }

    /** The patches, other than inlets and outlets, that particles can reach and that no wall takes or covers. */
    public List<Patch> uncovered(List<Wall> walls) {
        List<Cover> covers = walls.stream().map(Cover::new).toList();
        return patches(patch -> !isOpening(patch) && wallOf(patch).isEmpty())
                .filter(patch -> boundary.triangles(patch).stream()
                        .anyMatch(triangle ->
                                isReachable(triangle) && covers.stream().noneMatch(cover -> cover.covers(triangle))))
                .mapToObj(boundary.patches()::get)
                .toList();
    }

    /** Whether a patch is an inlet or an outlet. */
    boolean isOpening(int patch) {
        return kind(patch) == Patch.Kind.INLET || kind(patch) == Patch.Kind.OUTLET;
    }

    /** The surface of a wall whose shape is patches. The two sides of a baffle become one. */
    TriangleMesh surface(WallSpec wall, Origin origin) {
        List<Triangle> triangles = triangles(patch -> wall.equals(wallByPatch.get(patch)));
        if (triangles.isEmpty() || triangles.size() > StlReader.MAX_TRIANGLES) {
            throw origin.error(
                    triangles.isEmpty()
                            ? "takes no face that particles can meet: the patches are in periodic faces of the domain,"
                                    + " belong to other walls, or are not of the kind wall. " + list(boundary)
                            : "takes " + triangles.size() + " triangles, and the limit for a wall is "
                                    + StlReader.MAX_TRIANGLES + ". Divide the patches among several walls.");
        }
        requireWholeBaffles(wall, triangles, origin);
        return new TriangleMesh(triangles);
    }

    /** The part of the boundary that is not a wall at the start, if there is any. */
    Optional<TriangleMesh> remainder() {
        List<Triangle> triangles = triangles(
                patch -> wallOf(patch).filter(wall -> wall.appear() == 0).isEmpty());
        return triangles.isEmpty() || triangles.size() > StlReader.MAX_TRIANGLES
                ? Optional.empty()
                : Optional.of(new TriangleMesh(triangles));
    }

    /** Tells whether a wall lies along faces of the boundary. For one thread. */
    static final class Cover {
        final Wall wall;
        final WallQuery query;

        Cover(Wall wall) {
            this.wall = wall;
            query = wall.query();
        }

        boolean hasOwnShape() {
            return !(wall.spec().shape() instanceof WallShape.FluidPatches);
        }

        /** A wall of other patches covers only the back of its own baffles. */
        boolean covers(Triangle triangle) {
            double gap = (hasOwnShape() ? COVERING_GAP : 1e-6) * triangle.longestSide();
            Vec3 at = triangle.centroid();
            return query.distance(at.x(), at.y(), at.z(), gap) < gap;
        }
    }

    /** Walls have two sides, so a particle would feel both walls of a divided baffle. */
    private void requireWholeBaffles(WallSpec wall, List<Triangle> own, Origin origin) {
        Map<Triangle, Integer> others = new HashMap<>();
        patches(patch -> wallOf(patch).filter(other -> !other.equals(wall)).isPresent())
                .forEach(patch -> boundary.triangles(patch)
                        .forEach(piece -> others.put(piece.undirected().map(this::ontoPeriodicFaces), patch)));
        for (Triangle triangle : own) {
            Integer patch = others.get(triangle);
            if (patch != null) {
                throw origin.error("takes one side of a baffle, and the wall '"
                        + wallOf(patch).orElseThrow().name() + "' takes the other side, the patch '"
                        + boundary.patches().get(patch).name() + "'. Give both sides to one wall.");
            }
        }
    }

    private List<Triangle> triangles(IntPredicate wanted) {
        return patches(wanted)
                .mapToObj(boundary::triangles)
                .flatMap(List::stream)
                .filter(triangle -> !boundary.isPeriodic(triangle, domain))
                .map(triangle -> triangle.undirected().map(this::ontoPeriodicFaces))
                .distinct()
                .toList();
    }

    /** The mesh may be longer than the domain's period by round-off, and a wall must not be. */
    private Vec3 ontoPeriodicFaces(Vec3 point) {
        return Vec3.of(axis -> domain.isPeriodic(axis)
                ? Math.max(
                        domain.box().min().get(axis),
                        Math.min(domain.box().max().get(axis), point.get(axis)))
                : point.get(axis));
    }

    private boolean isReachable(Triangle triangle) {
        Vec3 at = triangle.centroid();
        return domain.box().grow(Frame.SPANS * domain.box().diagonal()).contains(at.x(), at.y(), at.z())
                && !boundary.isPeriodic(triangle, domain);
    }

    private IntStream patches(IntPredicate wanted) {
        return IntStream.range(0, boundary.patches().size()).filter(wanted);
    }

    private Patch.Kind kind(int patch) {
        return boundary.patches().get(patch).kind();
    }

    private static String list(MeshBoundary boundary) {
        return boundary.patches().stream()
                .map(patch -> patch.name() + " (" + patch.kind().name().toLowerCase(Locale.ROOT) + ")")
                .collect(Collectors.joining(", ", "Its patches are: ", "."));
    }
}
