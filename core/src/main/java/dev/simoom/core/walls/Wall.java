package dev.simoom.core.walls;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.walls.Pace;
import dev.simoom.core.spec.walls.WallHeat;
import dev.simoom.core.spec.walls.WallMotion;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.core.spec.walls.WearSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A wall's geometry and motion. Immutable, and safe to share between threads. */
public final class Wall {
    /** Receives the centres of spheres. */
    @FunctionalInterface
    public interface Centres {
        void accept(double x, double y, double z);
    }

    private final WallSpec spec;
    private final Domain domain;
    private final Shape shape;
    private final List<String> warnings;
    private @Nullable WearMap wearMap;
    private boolean unmappable;

    private Wall(WallSpec spec, Domain domain, Shape shape, List<String> warnings) {
        this.spec = spec;
        this.domain = domain;
        this.shape = shape;
        this.warnings = List.copyOf(warnings);
    }

    /** The case's walls, in its order. {@code files} gives the bytes of an STL. */
    public static List<Wall> build(Case spec, Function<FileRef, byte[]> files) {
        return build(spec, files, Optional.empty());
    }

    /** @param boundary of the fluid's mesh; without it, the walls that are made of its patches are left out */
    public static List<Wall> build(Case spec, Function<FileRef, byte[]> files, Optional<MeshBoundary> boundary) {
        Optional<PatchWalls> patches = boundary.map(mesh -> new PatchWalls(spec, mesh));
        return spec.walls().stream()
                .flatMap(wall -> wall.shape() instanceof WallShape.FluidPatches
                        ? patches.map(all -> build(wall, spec.domain(), all)).stream()
                        : Stream.of(build(wall, spec.domain(), files)))
                .toList();
    }

    /** Builds a wall whose shape is patches of the fluid's mesh. */
    public static Wall build(WallSpec spec, Domain domain, PatchWalls patches) {
        Shape shape = patches.surface(spec, ((WallShape.FluidPatches) spec.shape()).origin());
        return new Wall(spec, domain, shape, List.of());
    }

    /** For placing particles only: it keeps their centres inside the fluid's mesh. */
    public static Wall outsideOf(MeshBoundary boundary, Case spec) {
        return forPlacement(spec, new MeshExterior(boundary, spec.domain()));
    }

    /** For placing particles only: the patches that are not walls, so that a packing cannot press through them. */
    public static Optional<Wall> acrossOpenings(MeshBoundary boundary, Case spec) {
        return new PatchWalls(spec, boundary).remainder().map(shape -> forPlacement(spec, shape));
    }

    private static Wall forPlacement(Case spec, Shape shape) {
        Origin origin = new Origin("the fluid's mesh", "");
        WallSpec wall = new WallSpec(
                "fluid mesh",
                spec.materials().get(0),
                new WallShape.FluidPatches(List.of(), origin),
                WallMotion.NONE,
                0,
                Double.POSITIVE_INFINITY,
                Optional.empty(),
                new WallHeat(Optional.empty(), Optional.empty()),
                origin);
        return new Wall(wall, spec.domain(), shape, List.of());
    }

    /** Throws an {@link InputException} if the geometry is bad or does not fit the domain. */
    public static Wall build(WallSpec spec, Domain domain, Function<FileRef, byte[]> files) {
        List<String> warnings = new ArrayList<>();
        Shape shape = shape(spec, domain, files, warnings::add);
        PeriodicFit.require(shape, spec, domain);
        if (shape instanceof HalfSpace
                && spec.motion()
                        .surface()
                        .filter(belt -> belt.direction(shape.frame().w()).length() < 0.999)
                        .isPresent()) {
            throw spec.origin()
                    .error("its motion.surface has a direction or axis along the plane's normal, so it cannot slide."
                            + " Give one that lies in the plane.");
        }
        return new Wall(spec, domain, shape, warnings);
    }

    private static Shape shape(WallSpec spec, Domain domain, Function<FileRef, byte[]> files, Consumer<String> warn) {
        return spec.shape().accept(new WallShape.Visitor<Shape>() {
            @Override
            public Shape plane(WallShape.Plane plane) {
                return new HalfSpace(plane);
            }

            @Override
            public Shape cuboid(WallShape.Cuboid box) {
                return new Cuboid(box, domain);
            }

            @Override
            public Shape cylinder(WallShape.Cylinder cylinder) {
                return new Cylinder(cylinder, domain);
            }

            @Override
            public Shape plate(WallShape.PerforatedPlate plate) {
                return new PerforatedPlate(plate, domain, spec.origin());
            }

            @Override
            public Shape wireMesh(WallShape.WireMesh mesh) {
                return new WireMesh(mesh, domain, spec.origin());
            }

            @Override
            public Shape patches(WallShape.FluidPatches patches) {
                throw new IllegalArgumentException("a wall of fluid patches cannot be built from the case alone");
            }

            @Override
            public Shape stl(WallShape.Stl stl) {
                return new StlWall(spec, stl, domain, warn).build(files.apply(stl.file()));
            }
        });
    }

    public WallSpec spec() {
        return spec;
    }

    /** What the user should hear about this wall, such as triangles that were dropped. */
    public List<String> warnings() {
        return warnings;
    }

    public boolean isPresent(double time) {
        return time >= spec.appear() && time < spec.vanish();
    }

    public double maxSpeed(double from, double to) {
        return maxSpeed(from, to, 1);
    }

    /**
     * An upper bound on the mean speed of the shape in and near the domain, in each of so many equal parts of an interval.
     * A belt's sliding does not count.
     */
    public double maxSpeed(double from, double to, long parts) {
        WallMotion motion = spec.motion();
        double speed = Vec3.of(axis -> motion.translation().get(axis).maxSpeed(from, to, parts))
                .length();
        double turning = motion.rotation().maxSpeed(from, to, parts);
        if (turning == 0) {
            return speed;
        }
        return speed
                + turning * maxArm(motion.displacement(to).length() + (motion.isSteady() ? 0 : speed * (to - from)));
    }

    /**
     * The surface's highest speed, with a belt's, and its fastest vibration.
     *
     * @param span an expression is examined only for this long after its start
     */
    public Pace pace(double span) {
        WallMotion motion = spec.motion();
        List<Pace> paces =
                motion.translation().stream().map(travel -> travel.pace(span)).toList();
        Pace turning = motion.rotation().pace(span);
        Pace belt = motion.surface().map(surface -> surface.travel().pace(span)).orElse(Pace.STILL);
        return new Pace(
                Vec3.of(axis -> paces.get(axis).speed()).length() + turning.speed() * maxArm(0) + belt.speed(),
                paces.stream().reduce(turning.max(belt), Pace::max).frequency());
    }

    /** A new cursor, for one thread. */
    public WallQuery query() {
        return new WallQuery(shape, spec.motion(), domain);
    }

    /** A new caster of rays at the wall as it lies at a time, for one thread. */
    public WallRays rays(double time) {
        return new WallRays(shape, spec.motion(), domain, time);
    }

    /**
     * For a wall with {@code wear}. It is made when it is first needed.
     *
     * @throws InputException if the wall cannot have one
     */
    public synchronized WearMap wearMap() {
        if (wearMap == null) {
            wearMap = new WearMap(shape, spec, spec.wear().orElseThrow(), domain);
        }
        return wearMap;
    }

    /** The cells on which frames show any wall: those of its wear, if it has any. Empty if it cannot be mapped. */
    public synchronized Optional<WearMap> surfaceMap() {
        if (spec.wear().isPresent()) {
            return Optional.of(wearMap());
        } else if (wearMap == null && !unmappable) {
            try {
                wearMap = new WearMap(shape, spec, new WearSpec(0, 0, Optional.empty(), spec.origin()), domain);
            } catch (InputException e) {
                unmappable = true;
            }
        }
        return Optional.ofNullable(wearMap);
    }

    /** Covers the surface in the domain, as it lies at time 0, with spheres that touch or overlap their neighbours. */
    public void spheres(double diameter, Centres into) {
        SphereCover.lay(shape, domain, diameter, spec.origin(), into);
    }

    /** Triangles to draw the wall with, as it lies at time 0: nine numbers each. They may reach beyond the domain. */
    public float[] tessellation() {
        Box box = domain.box();
        double sweep = spec.motion().moves() ? box.diagonal() / 2 : 0;
        Tessellation tessellation = new Tessellation(shape.frame(), box.grow(sweep));
        shape.tessellation(tessellation);
        return tessellation.corners();
    }

    /** The 3 x 4 matrix, by rows, that takes the {@link #tessellation} to where the wall is at a time. */
    public double[] sketchPose(double time) {
        Frame frame = shape.frame();
        Pose pose = new Pose(frame, spec.motion());
        pose.moveTo(time);
        Vec3 centre = Vec3.of(axis -> pose.centre[axis]);
        boolean patterned = shape instanceof PerforatedPlate || shape instanceof WireMesh;
        for (int index = 0; index < 3; index++) {
            // Sliding along itself changes nothing of a smooth endless wall, but would carry its sketch away.
            if (frame.isEndless(index) && !patterned) {
                int first = 3 * index;
                Vec3 along = Vec3.of(axis -> pose.axes[first + axis]);
                centre = centre.minus(along.times(along.dot(centre.minus(frame.centre()))));
            }
        }
        double[] matrix = new double[12];
        for (int row = 0; row < 3; row++) {
            int axis = row;
            Vec3 turn = Vec3.of(column -> pose.toWorld(
                    axis,
                    frame.u().get(column),
                    frame.v().get(column),
                    frame.w().get(column)));
            double[] entries = {turn.x(), turn.y(), turn.z(), centre.get(axis) - turn.dot(frame.centre())};
            System.arraycopy(entries, 0, matrix, 4 * row, 4);
        }
        return matrix;
    }

    /** The furthest that the surface in and near the domain gets from the axis of rotation, which has moved this far. */
    private double maxArm(double shift) {
        WallMotion motion = spec.motion();
        Frame frame = shape.frame();
        double arm = 0;
        for (int corner = 0; corner < 8; corner++) {
            Vec3 point = frame.centre().minus(motion.pivot());
            for (int index = 0; index < 3; index++) {
                Vec3 direction = frame.direction(index);
                if (!frame.isEndless(index)) {
                    point = point.plus(
                            direction.times(frame.half().get(index) * ((corner >> index & 1) == 0 ? -1 : 1)));
                } else if (direction.cross(motion.axis()).length() > Frame.ALIGNED) {
                    Box box = domain.box();
                    return box.min().minus(motion.pivot()).length() + box.diagonal() + shift;
                }
            }
            arm = Math.max(arm, point.cross(motion.axis()).length());
        }
        return arm;
    }
}
