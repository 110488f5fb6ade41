package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.Nodes;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Spreading;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Carries the fluid's fields from the cells to all of a mesh's nodes, where particles read them. */
public final class NodeFields {
    private static final double[] NONE = {};
    private static final Set<FluidField> POSITIVE =
            Set.of(FluidField.TEMPERATURE, FluidField.K, FluidField.EPSILON, FluidField.DENSITY, FluidField.VISCOSITY);

    private final Nodes nodes;
    private final Spreading spreading;
    private final double diameter;
    private final Optional<CutWallVelocity> cutWalls;

    private Map<FluidField, double[]> boundary = Map.of();
    private double time;
    private final Map<FluidField, PartialArray> partial = new EnumMap<>(FluidField.class);

    /** @param diameter of the particles in a bed */
    public NodeFields(Nodes nodes, Spreading spreading, double diameter, Optional<CutWallVelocity> cutWalls) {
        this.cutWalls = cutWalls;
        this.nodes = nodes;
        this.spreading = spreading;
        this.diameter = diameter;
    }

    /** Sets the values on the boundary faces, for those fields that have them, and the time of the fields. */
    public void setBoundary(Map<FluidField, double[]> values, double time) {
        boundary = values;
        this.time = time;
    }

    /** @param voids each cell's void fraction; empty unless the flow is volume-averaged */
    public double[] of(FluidField field, double[] cells, double[] voids) {
        return of(field, cells, voids, CellRanges.all(cells.length / field.components(), CellThreads.ONE));
    }

    /** @param known the cells whose values are not NaN. Unless those are all, the field's next call reuses the array */
    public double[] of(FluidField field, double[] cells, double[] voids, CellRanges known) {
        boolean velocity = field == FluidField.VELOCITY;
        // Particles in a bed feel the mean over the cells that they push on. That keeps the exchange symmetric, and so
        // stable.
        double[] felt = voids.length > 0
                        && (velocity || field == FluidField.PRESSURE_GRADIENT || field == FluidField.ACCELERATION)
                ? spreading.average(cells, 3)
                : cells;
        if (nodes.areCells()) {
            return felt;
        }
        double[] values = nodes.values(
                felt,
                velocity ? boundaryVelocity(felt, voids, known.threads()) : boundary.getOrDefault(field, NONE),
                field.source() == FluidField.Source.PARTICLES
                        ? Nodes.Limit.RANGE
                        : POSITIVE.contains(field) ? Nodes.Limit.POSITIVE : Nodes.Limit.NONE,
                known,
                known.isAll()
                        ? new double[field.components() * nodes.count()]
                        : partial.computeIfAbsent(field, unused -> new PartialArray(nodes.count(), field.components()))
                                .on(known));
        if (velocity) {
            cutWalls.ifPresent(walls -> walls.apply(values, felt, voids, this::slip, time, known));
        }
        return values;
    }

    private double[] boundaryVelocity(double[] cells, double[] voids, CellThreads threads) {
        List<Nodes.BoundaryFace> faces = nodes.boundary();
        double[] given = boundary.get(FluidField.VELOCITY);
        double[] values = given != null ? given.clone() : new double[3 * faces.size()];
        threads.forRanges(faces.size(), (from, to) -> addSlip(from, to, cells, voids, given != null, values));
        return values;
    }

    /** @param given whether the solver gave the faces' velocities */
    private void addSlip(int from, int to, double[] cells, double[] voids, boolean given, double[] values) {
        for (int at = from; at < to; at++) {
            Nodes.BoundaryFace face = nodes.boundary().get(at);
            if (Double.isNaN(cells[3 * face.cell()])) {
                continue;
            }
            boolean wall = face.kind() == Patch.Kind.WALL;
            // The share of the way from the face's velocity to its cell's.
            double share = wall ? voids.length > 0 ? slip(voids[face.cell()], face.distance()) : 0 : given ? 0 : 1;
            if (share > 0) {
                Vec3 step = Vec3.at(cells, 3 * face.cell()).minus(Vec3.at(values, 3 * at));
                if (wall || face.kind() == Patch.Kind.SYMMETRY) {
                    step = step.minus(face.normal().times(step.dot(face.normal())));
                }
                for (int axis = 0; axis < 3; axis++) {
                    values[3 * at + axis] += share * step.get(axis);
                }
            }
        }
    }

    /**
     * In a bed, a wall slows the fluid only within the Brinkman length, the root of the permeability. That is a small share
     * of a diameter, so the particles must not see a boundary layer as thick as a cell. This is the share of the flow
     * along the wall that is left as slip: 0 without particles, and 1 in a dense bed. It is the share of Darcy's velocity
     * that Brinkman's equation gives in the middle of a channel whose half width is the given distance.
     */
    private double slip(double voidFraction, double distance) {
        double solid = 1 - voidFraction;
        // Stokes's drag on lone spheres, and the viscous term of Ergun's law.
        double resistance = 18 * solid + 150 * solid * solid / (voidFraction * voidFraction * voidFraction);
        double lengths = distance / diameter * Math.sqrt(resistance);
        return solid > 0 ? 1 - 1 / StrictMath.cosh(lengths) : 0;
    }
}
