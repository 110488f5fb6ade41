package dev.simoom.core.walls;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Makes a wall of an STL file: places it, checks it against the domain, and cuts it to the periodic box. */
final class StlWall {
    // How many times the domain's size a mesh must be, or the reverse, before its unit is taken for a mistake.
    private static final double SUSPECT_WITHOUT_SCALE = 50;
    private static final double SUSPECT = 300;

    /** The step allowed at a periodic seam, as a fraction of the mesh's size: the two ends may have different facets. */
    private static final double SEAM_STEP = 1e-3;

    private final WallSpec wall;
    private final WallShape.Stl stl;
    private final Domain domain;
    private final Consumer<String> warn;

    StlWall(WallSpec wall, WallShape.Stl stl, Domain domain, Consumer<String> warn) {
        this.wall = wall;
        this.stl = stl;
        this.domain = domain;
        this.warn = warn;
    }

    TriangleMesh build(byte[] bytes) {
        List<Triangle> triangles = place(StlReader.read(bytes, this::error));
        Box bounds = Triangle.bounds(triangles);
        checkSize(bounds);
        List<Integer> spanned = IntStream.range(0, 3)
                .filter(axis -> bounds.size(axis) >= domain.period(axis) * (1 - Frame.SPANS))
                .boxed()
                .toList();
        for (int axis : spanned) {
            double period = domain.period(axis);
            double start = Math.min(
                    bounds.max().get(axis) - period,
                    Math.max(bounds.min().get(axis), domain.box().min().get(axis)));
            triangles = cut(cut(triangles, axis, start, 1), axis, start + period, -1);
        }
        if (triangles.isEmpty() || triangles.size() > StlReader.MAX_TRIANGLES) {
            throw error(
                    triangles.isEmpty()
                            ? "has no surface between the periodic faces. Move it with translate."
                            : StlReader.tooMany());
        }
        TriangleMesh mesh = new TriangleMesh(triangles);
        for (int axis : spanned) {
            checkSeam(mesh, triangles, axis);
        }
        return mesh;
    }

    private List<Triangle> place(double[] corners) {
        double scale = stl.scale().orElse(1.0);
        Rotation rotation = Rotation.of(stl.turn().axis(), stl.turn().angle());
        IntFunction<Vec3> corner = at -> {
            Vec3 point = Vec3.at(corners, at).times(scale);
            return (stl.turn().angle() == 0
                            ? point
                            : rotation.applyAbout(stl.turn().point(), point))
                    .plus(stl.shift());
        };
        List<Triangle> triangles = new ArrayList<>();
        int firstFlat = 0;
        for (int at = 0; at < corners.length; at += 9) {
            Triangle triangle = new Triangle(corner.apply(at), corner.apply(at + 3), corner.apply(at + 6));
            if (triangle.hasArea()) {
                triangles.add(triangle);
            } else if (firstFlat == 0) {
                firstFlat = at / 9 + 1;
            }
        }
        int count = corners.length / 9;
        if (triangles.isEmpty()) {
            throw error("has only degenerate triangles, of zero area (" + count + " in all). Repair the mesh.");
        }
        if (firstFlat > 0) {
            warn.accept(about("has degenerate triangles, of zero area: dropped " + (count - triangles.size()) + " of "
                    + count + ", starting with number " + firstFlat + "."));
        }
        return triangles;
    }

    private void checkSize(Box bounds) {
        Box box = domain.box();
        double ratio = bounds.diagonal() / box.diagonal();
        String where = "spans " + bounds + " m, and the domain " + box + " m";
        if (ratio > (stl.scale().isPresent() ? SUSPECT : SUSPECT_WITHOUT_SCALE)) {
            throw error(String.format(
                    Locale.ROOT,
                    "is %.0f times the size of the domain: it %s. If the file is in millimetres, set scale: 1e-3.%s",
                    ratio,
                    where,
                    ratio > SUSPECT ? " Otherwise trim it." : " If it is in metres, set scale: 1."));
        }
        if (ratio < 1 / SUSPECT) {
            warn.accept(about("is tiny: it " + where + ". Check scale."));
        }
        double near = 1e-3 * box.diagonal();
        for (int axis = 0; axis < 3; axis++) {
            boolean apart = bounds.min().get(axis) > box.max().get(axis) + near
                    || bounds.max().get(axis) < box.min().get(axis) - near;
            if (apart && !domain.isPeriodic(axis) && !wall.motion().moves()) {
                throw error("lies outside the domain: it " + where + ". Check scale, rotate and translate.");
            }
        }
    }

    /**
     * Keeps one side of a periodic face. Triangles in the face itself, such as the ends of an extrusion, are dropped.
     *
     * @param side 1 to keep what is above, -1 for below
     */
    private List<Triangle> cut(List<Triangle> triangles, int axis, double face, int side) {
        double snap = 2 * Frame.SPANS * domain.period(axis);
        UnaryOperator<Vec3> ontoFace = point -> Vec3.of(other -> other == axis ? face : point.get(other));
        List<Triangle> kept = new ArrayList<>();
        for (Triangle whole : triangles) {
            if (side * (whole.min(axis) - face) > snap && side * (whole.max(axis) - face) > snap) {
                kept.add(whole);
                continue;
            }
            Triangle triangle =
                    whole.map(point -> Math.abs(point.get(axis) - face) <= snap ? ontoFace.apply(point) : point);
            List<Vec3> polygon = new ArrayList<>();
            for (int corner = 0; corner < 3; corner++) {
                Vec3 from = triangle.corner(corner);
                Vec3 to = triangle.corner(corner + 1);
                if (side * (from.get(axis) - face) >= 0) {
                    polygon.add(from);
                }
                if ((from.get(axis) - face) * (to.get(axis) - face) < 0) {
                    // Always from the lower end, so that the triangle across this edge gets the very same point.
                    Vec3 lower = from.get(axis) < face ? from : to;
                    Vec3 edge = (from.get(axis) < face ? to : from).minus(lower);
                    polygon.add(ontoFace.apply(lower.plus(edge.times((face - lower.get(axis)) / edge.get(axis)))));
                }
            }
            for (int corner = 2; corner < polygon.size(); corner++) {
                Triangle piece = new Triangle(polygon.get(0), polygon.get(corner - 1), polygon.get(corner));
                if (piece.hasArea() && (piece.min(axis) != face || piece.max(axis) != face)) {
                    kept.add(piece);
                }
            }
        }
        return kept;
    }

    /** Every corner on one periodic face must meet the surface again on the other. */
    private void checkSeam(TriangleMesh mesh, List<Triangle> triangles, int axis) {
        Box bounds = Triangle.bounds(triangles);
        double period = domain.period(axis);
        if (bounds.size(axis) < period * (1 - Frame.SPANS)) {
            return;
        }
        ContactPoints touches = new ContactPoints();
        for (Triangle triangle : triangles) {
            for (int corner = 0; corner < 3; corner++) {
                Vec3 point = triangle.corner(corner);
                double shift = point.get(axis) == bounds.min().get(axis)
                        ? period
                        : point.get(axis) == bounds.max().get(axis) ? -period : 0;
                if (shift == 0) {
                    continue;
                }
                Vec3 image = point.plus(Vec3.of(other -> other == axis ? shift : 0))
                        .minus(mesh.frame().centre());
                touches.clear();
                mesh.touch(image.x(), image.y(), image.z(), SEAM_STEP * bounds.diagonal(), touches);
                if (touches.count() == 0) {
                    throw error("spans the periodic axis " + Axis.label(axis)
                            + " but does not repeat along it: it leaves by one"
                            + " face at " + point + " and does not come back in there by the other. Remove its tilt"
                            + " (tilt gravity instead), match its two ends, or make it shorter than the period.");
                }
            }
        }
    }

    private String about(String problem) {
        return stl.file().origin() + ": " + stl.file().path().getFileName() + " " + problem;
    }

    private InputException error(String problem) {
        return new InputException(about(problem));
    }
}
