package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.coupler.checkpoint.Sections;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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
     * What the solver is given for one step. The next step reuses the arrays.
     *
     * @param coefficient in kg/s; absent if no cell needs it
     * @param stiffest the cell with the most drag mass for its fluid mass
     * @param stiffness that ratio, which is the step over the cell's response time
     * @param cells outside which the arrays are zero
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    public record Sources(
            double[] impulse, Optional<double[]> coefficient, int stiffest, double stiffness, CellRanges cells) {}

    /** The stiffest of some cells. */
    private static final class Stiffest {
        int cell;
        double stiffness;
    }

    private final double[] volumes;
    private final double density;
    private final boolean implicit;
    private final boolean parallel;
    private final double couplingStep;
    private final RestingBed bed;

    /** The implicit drag mass of the current step. */
    private final double[] stiff;

    private final double[] given;
    private final CellRanges all;
    private double[] coefficient = {};
    private double[] owed;

    /** The cells of the current step. In the others, all of the arrays above are zero. */
    private CellRanges active;

    private Vec3 heldPressure = Vec3.ZERO;
    /** The velocity one step before the solver's last; kept only under parallel coupling. */
    private double[] earlier = {};

    public DragSplit(
            FluidMesh mesh,
            double density,
            boolean implicit,
            boolean parallel,
            double couplingStep,
            RestingBed bed,
            CellThreads threads) {
        volumes = IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).toArray();
        this.density = density;
        this.implicit = implicit;
        this.parallel = parallel;
        this.couplingStep = couplingStep;
        this.bed = bed;
        stiff = new double[volumes.length];
        owed = new double[3 * volumes.length];
        given = new double[3 * volumes.length];
        all = CellRanges.all(volumes.length, threads);
        active = all;
    }

    /** @param fluid the solver's last fields, with the void fraction that it is about to be given */
    public Sources plan(CellDrag drag, Map<FluidField, double[]> fluid, double duration) {
        double[] impulse = drag.impulse();
        double[] dragMass = drag.dragMass();
        activate(drag.cells(), fluid.containsKey(FluidField.VOID_FRACTION));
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

    /** In volume-averaged flow, any cell may come to be owed something. */
    private void activate(BitSet withDrag, boolean averaged) {
        if (averaged || withDrag.cardinality() > all.size() / 2) {
            active = all;
            return;
        }
        active.fill(given, 3, 0);
        active.fill(stiff, 1, 0);
        if (coefficient.length > 0) {
            active.fill(coefficient, 1, 0);
        }
        BitSet cells = active.where(cell -> owed[3 * cell] != 0 || owed[3 * cell + 1] != 0 || owed[3 * cell + 2] != 0);
        cells.or(withDrag);
        active = all.of(cells);
    }

    private static double[] scaled(double[] values, double factor) {
        return DoubleStream.of(values).map(value -> factor * value).toArray();
    }

    private Sources divide(double[] impulse, double[] dragMass, Map<FluidField, double[]> fluid, double duration) {
        Stiffest most = new Stiffest();
        for (Stiffest part : active.collect(
                Stiffest::new, (from, to, found) -> divide(from, to, impulse, dragMass, fluid, duration, found))) {
            most = part.stiffness > most.stiffness ? part : most;
        }
        earlier = parallel ? Objects.requireNonNull(fluid.get(FluidField.VELOCITY)) : earlier;
        if (!implicit || most.stiffness <= EXPLICIT_SHARE) {
            return new Sources(given, Optional.empty(), most.cell, most.stiffness, active);
        }
        coefficient = coefficient.length > 0 ? coefficient : new double[stiff.length];
        active.forEach((from, to) -> {
            for (int cell = from; cell < to; cell++) {
                coefficient[cell] = stiff[cell] / duration;
            }
        });
        return new Sources(given, Optional.of(coefficient), most.cell, most.stiffness, active);
    }

    private void divide(
            int from,
            int to,
            double[] impulse,
            double[] dragMass,
            Map<FluidField, double[]> fluid,
            double duration,
            Stiffest found) {
        double[] velocity = Objects.requireNonNull(fluid.get(FluidField.VELOCITY));
        double[] densities = fluid.get(FluidField.DENSITY);
        double[] voids = fluid.get(FluidField.VOID_FRACTION);
        double pace = duration / couplingStep;
        for (int cell = from; cell < to; cell++) {
            double mass =
                    volumes[cell] * (densities == null ? density : densities[cell]) * (voids == null ? 1 : voids[cell]);
            if (dragMass[cell] > found.stiffness * mass) {
                found.cell = cell;
                found.stiffness = dragMass[cell] / mass;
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
                given[at] = impulse[at] + extra;
                owed[at] -= extra;
            }
        }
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
        double[] drag = active.sum(3, (from, to, sums) -> {
            for (int cell = from; cell < to; cell++) {
                for (int axis = 0; stiff[cell] > 0 && axis < 3; axis++) {
                    double taken = stiff[cell] * (velocity[3 * cell + axis] - before[3 * cell + axis]);
                    owed[3 * cell + axis] += taken;
                    sums[axis] -= taken;
                }
            }
        });
        Vec3 pressure = gradient == null || voids == null ? Vec3.ZERO : onSolid(gradient, voids, duration);
        heldPressure = heldPressure.minus(pressure);
        reported.ifPresent(total -> spread(Vec3.at(drag, 0).plus(pressure).minus(total), voids));
    }

    /** The impulse that the fluid gains because the pressure on the solid does not act on it. */
    private Vec3 onSolid(double[] gradient, double[] voids, double duration) {
        double[] total = all.sum(3, (from, to, sums) -> {
            for (int cell = from; cell < to; cell++) {
                for (int axis = 0; voids[cell] < 1 && axis < 3; axis++) {
                    sums[axis] += (1 - voids[cell]) * volumes[cell] * gradient[3 * cell + axis] * duration;
                }
            }
        });
        return Vec3.at(total, 0);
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
        double[] total = active.sum(3, (from, to, sums) -> {
            for (int at = 3 * from; at < 3 * to; at += 3) {
                sums[0] += owed[at];
                sums[1] += owed[at + 1];
                sums[2] += owed[at + 2];
            }
        });
        return Vec3.at(total, 0).plus(heldPressure);
    }

    public void save(Sections state) {
        state.putDoubles("fluid.owed", owed)
                .putDoubles("fluid.held_pressure", heldPressure.x(), heldPressure.y(), heldPressure.z())
                .putDoubles("fluid.earlier_velocity", earlier);
        bed.save(state);
    }

    public void restore(Sections state) {
        owed = state.doubles("fluid.owed");
        active = all;
        heldPressure = Vec3.of(axis -> state.doubles("fluid.held_pressure")[axis]);
        earlier = state.doubles("fluid.earlier_velocity");
        bed.restore(state);
    }

    /** Divides an owed impulse among the cells by solid volume; without solid, by implicit drag, or else by volume. */
    private void spread(Vec3 impulse, double @Nullable [] voids) {
        if (impulse.length() == 0) {
            return;
        }
        if (!spread(
                impulse,
                voids == null ? active : all,
                cell -> voids == null ? stiff[cell] : (1 - voids[cell]) * volumes[cell])) {
            spread(impulse, all, cell -> volumes[cell]);
        }
    }

    /** Returns false, and does nothing, if no cell has a weight. */
    private boolean spread(Vec3 impulse, CellRanges cells, IntToDoubleFunction weights) {
        double total = cells.sum(1, (from, to, sum) -> {
            for (int cell = from; cell < to; cell++) {
                sum[0] += weights.applyAsDouble(cell);
            }
        })[0];
        if (total == 0) {
            return false;
        }
        active = cells;
        Vec3 each = impulse.times(1 / total);
        cells.forEach((from, to) -> {
            for (int cell = from; cell < to; cell++) {
                double weight = weights.applyAsDouble(cell);
                owed[3 * cell] += each.x() * weight;
                owed[3 * cell + 1] += each.y() * weight;
                owed[3 * cell + 2] += each.z() * weight;
            }
        });
        return true;
    }
}
