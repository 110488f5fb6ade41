package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.coupler.checkpoint.Sections;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits the particles' reaction into explicit and implicit parts, and keeps momentum conserved while it does.
 *
 * <p>The particles feel the fluid as it was at the start of a step. Applying their impulse explicitly overshoots once a
 * cell's drag mass (drag coefficient times step) nears its fluid mass. So the drag mass above a quarter of the fluid mass
 * acts implicitly, on the change in the fluid's velocity. The particles did not feel that part, so it is stored as owed to
 * the cell, and returned over the next steps. For a solver without implicit drag, the impulse is delayed in the same store.
 * Where the particles only vibrate, the part that stems from their motion stays in the store; see {@link RestingBed}.
 *
 * <p>In volume-averaged flow, the pressure force on the solid leaves the fluid one step before it reaches the particles. That
 * impulse is stored here meanwhile, and any part that the particles do not receive is owed to the fluid.
 */
public final class DragSplit {
    private static final double EXPLICIT_SHARE = 0.25;
    /** The fraction of its owed impulse that a very stiff cell receives in a step. It damps the exchange critically. */
    private static final double SLOWEST_RETURN = 0.25;
    /** Sources that are a step old need this much more delay to be stable without implicit drag. */
    private static final double PARALLEL_DELAY = 5;

    /**
     * What the solver is given for one step.
     *
     * @param coefficient in kg/s; absent if no cell needs it
     * @param stiffest the cell with the most drag mass for its fluid mass
     * @param stiffness that ratio, which is the step over the cell's response time
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    public record Sources(double[] impulse, Optional<double[]> coefficient, int stiffest, double stiffness) {}

    private final double[] volumes;
    private final double density;
    private final boolean implicit;
    private final boolean parallel;
    private final double couplingStep;
    private final RestingBed bed;

    /** The implicit drag mass of the current step. */
    private final double[] stiff;

    private double[] owed;
    private Vec3 heldPressure = Vec3.ZERO;
    /** The velocity one step before the solver's last; kept only under parallel coupling. */
    private double[] earlier = {};

    public DragSplit(
            FluidMesh mesh, double density, boolean implicit, boolean parallel, double couplingStep, RestingBed bed) {
        volumes = IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).toArray();
        this.density = density;
        this.implicit = implicit;
        this.parallel = parallel;
        this.couplingStep = couplingStep;
        this.bed = bed;
        stiff = new double[volumes.length];
        owed = new double[3 * volumes.length];
    }

    /** @param fluid the solver's last fields, with the void fraction that it is about to be given */
    public Sources plan(double[] impulse, double[] dragMass, Map<FluidField, double[]> fluid, double duration) {
        double pace = duration / couplingStep;
        if (!parallel || pace >= 1) {
            return divide(impulse, dragMass, fluid, duration);
        }
        // The drag is that of the whole step before, so a shortened step takes its share and the rest stays owed.
        Sources sources = divide(scaled(impulse, pace), scaled(dragMass, pace), fluid, duration);
        for (int at = 0; at < owed.length; at++) {
            owed[at] += impulse[at] - pace * impulse[at];
        }
        return sources;
    }

    private static double[] scaled(double[] values, double factor) {
        return DoubleStream.of(values).map(value -> factor * value).toArray();
    }

    private Sources divide(double[] impulse, double[] dragMass, Map<FluidField, double[]> fluid, double duration) {
        double[] velocity = Objects.requireNonNull(fluid.get(FluidField.VELOCITY));
        double[] densities = fluid.get(FluidField.DENSITY);
        double[] voids = fluid.get(FluidField.VOID_FRACTION);
        double[] given = impulse.clone();
        double pace = duration / couplingStep;
        int stiffest = 0;
        double stiffness = 0;
        for (int cell = 0; cell < volumes.length; cell++) {
            double mass =
                    volumes[cell] * (densities == null ? density : densities[cell]) * (voids == null ? 1 : voids[cell]);
            if (dragMass[cell] > stiffness * mass) {
                stiffest = cell;
                stiffness = dragMass[cell] / mass;
            }
            double excess = dragMass[cell] - EXPLICIT_SHARE * mass;
            stiff[cell] = implicit && excess > 0 ? excess : 0;
            double damping = excess > 0 ? excess / mass * (parallel && !implicit ? PARALLEL_DELAY : 1) : 0;
            double returned = excess > 0 ? pace * (1 + SLOWEST_RETURN * damping) / (1 + damping) : pace;
            double inBed = excess > 0 && voids != null ? bed.weight(cell, dragMass[cell], voids) : 0;
            for (int at = 3 * cell; at < 3 * cell + 3; at++) {
                double due = owed[at];
                if (inBed > 0) {
                    double felt = earlier.length > 0 ? earlier[at] : velocity[at];
                    // Under parallel coupling the fluid lags by two steps, so the extra mass is twice as large.
                    double extraMass = inBed * damping * mass * (parallel && implicit ? 2 : 1);
                    due -= extraMass * bed.vibration(at, felt + impulse[at] / dragMass[cell], duration);
                }
                double extra = returned * due;
                if (excess > 0 && !implicit) {
                    extra = (impulse[at] + extra) / (1 + damping) - impulse[at];
                } else if (excess > 0 && earlier.length > 0) {
                    extra -= excess * (velocity[at] - earlier[at]);
                }
                given[at] += extra;
                owed[at] -= extra;
            }
        }
        earlier = parallel ? velocity : earlier;
        return new Sources(
                given,
                implicit && stiffness > EXPLICIT_SHARE
                        ? Optional.of(DoubleStream.of(stiff)
                                .map(mass -> mass / duration)
                                .toArray())
                        : Optional.empty(),
                stiffest,
                stiffness);
    }

    /**
     * Records what the solver's step gave the fluid besides the explicit impulse.
     *
     * @param before the velocity at the start of the step
     * @param after the fields at its end, with the void fraction that the solver was given
     * @param reported the solver's own total, which is trusted over what the fields suggest
     */
    public void settle(double[] before, Map<FluidField, double[]> after, Optional<Vec3> reported, double duration) {
        double[] velocity = Objects.requireNonNull(after.get(FluidField.VELOCITY));
        double[] gradient = after.get(FluidField.PRESSURE_GRADIENT);
        double[] voids = after.get(FluidField.VOID_FRACTION);
        double[] drag = new double[3];
        double[] pressure = new double[3];
        for (int cell = 0; cell < volumes.length; cell++) {
            for (int axis = 0; stiff[cell] > 0 && axis < 3; axis++) {
                double taken = stiff[cell] * (velocity[3 * cell + axis] - before[3 * cell + axis]);
                owed[3 * cell + axis] += taken;
                drag[axis] -= taken;
            }
            for (int axis = 0; gradient != null && voids != null && axis < 3; axis++) {
                pressure[axis] += (1 - voids[cell]) * volumes[cell] * gradient[3 * cell + axis] * duration;
            }
        }
        heldPressure = heldPressure.minus(Vec3.of(axis -> pressure[axis]));
        reported.ifPresent(total ->
                spread(Vec3.of(axis -> drag[axis] + pressure[axis]).minus(total), voids));
    }

    /**
     * Records the impulse that the pressure gradient has given the particles over a step.
     *
     * @param factor the fraction of the held impulse that was meant for a whole step; see {@link RelaxedFields}
     */
    public void pressureFelt(Vec3 impulse, double[] voids, double factor, double duration) {
        Vec3 due = heldPressure.times(factor * duration / couplingStep);
        heldPressure = heldPressure.minus(due);
        spread(due.minus(impulse), voids);
    }

    /** The momentum in transit, which neither the particles nor the solver hold. */
    public Vec3 held() {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int at = 0; at < owed.length; at += 3) {
            x += owed[at];
            y += owed[at + 1];
            z += owed[at + 2];
        }
        return new Vec3(x, y, z).plus(heldPressure);
    }

    public void save(Sections state) {
        state.putDoubles("fluid.owed", owed)
                .putDoubles("fluid.held_pressure", heldPressure.x(), heldPressure.y(), heldPressure.z())
                .putDoubles("fluid.earlier_velocity", earlier);
        bed.save(state);
    }

    public void restore(Sections state) {
        owed = state.doubles("fluid.owed");
        heldPressure = Vec3.of(axis -> state.doubles("fluid.held_pressure")[axis]);
        earlier = state.doubles("fluid.earlier_velocity");
        bed.restore(state);
    }

    /** Divides an owed impulse among the cells by solid volume; without solid, by implicit drag, or else by volume. */
    private void spread(Vec3 impulse, double @Nullable [] voids) {
        if (impulse.length() == 0) {
            return;
        }
        double[] weights = voids == null ? stiff : new double[volumes.length];
        if (voids != null) {
            Arrays.setAll(weights, cell -> (1 - voids[cell]) * volumes[cell]);
        }
        double[] used = DoubleStream.of(weights).anyMatch(weight -> weight > 0) ? weights : volumes;
        Vec3 each = impulse.times(1 / DoubleStream.of(used).sum());
        for (int cell = 0; cell < used.length; cell++) {
            owed[3 * cell] += each.x() * used[cell];
            owed[3 * cell + 1] += each.y() * used[cell];
            owed[3 * cell + 2] += each.z() * used[cell];
        }
    }
}
