package dev.simoom.coupler.mapping;

import dev.simoom.core.exchange.Reactions;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Spreading;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.derived.SauterDiameter;
import dev.simoom.coupler.fluid.CellDrag;
import dev.simoom.coupler.fluid.VoidFraction;
import dev.simoom.coupler.fluid.VolumeRamps;
import dev.simoom.proto.message.Message;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the particles last deposited on the cells: their drag, and their volume as a void fraction. */
final class CellDeposits {
    private static final String DEPOSITED_VOIDS = "fluid.deposited_void_fraction";

    final VolumeRamps ramps;
    private final CellRanges all;
    private final Spreading spreading;
    private final CellSums dragSums;
    private final @Nullable CellSums solidSums;
    private final @Nullable VoidFraction voidFraction;
    private final @Nullable SauterDiameter sauter;
    private CellDrag drag;
    private double[] voids = {};
    private double[] meanDiameters = {};

    CellDeposits(Case spec, Scales scales, FluidMesh mesh, Spreading spreading, CellRanges all) {
        this.all = all;
        this.spreading = spreading;
        FluidSpec fluid = spec.fluid().orElseThrow();
        double diameter = fluid.spreadingDiameter(scales.largestRadius());
        ramps = new VolumeRamps(spec, mesh);
        dragSums = new CellSums(mesh, 4, spec.domain());
        solidSums = fluid.isVolumeAveraged() ? new CellSums(mesh, 1, spec.domain()) : null;
        voidFraction = fluid.isVolumeAveraged() ? new VoidFraction(mesh, diameter, fluid.minVoidFraction(), all) : null;
        sauter = fluid.sampledFields().contains(FluidField.SAUTER_DIAMETER)
                ? new SauterDiameter(mesh, spec.domain(), diameter)
                : null;
        drag = new CellDrag(new double[3 * mesh.cellCount()], new double[mesh.cellCount()], new BitSet());
    }

    /** Its arrays are reused in the next step. */
    CellDrag drag() {
        return drag;
    }

    /** Empty unless the flow is volume-averaged. */
    double[] voids() {
        return voids;
    }

    /** Empty unless a force needs them. */
    double[] meanDiameters() {
        return meanDiameters;
    }

    /** @param velocity in the cells, as the particles felt it. It is read only in a bed on small cells */
    void sumDrag(List<Message> reports, double[] velocity) {
        CellRanges before = all.of(drag.cells());
        before.fill(drag.impulse(), 3, 0);
        before.fill(drag.dragMass(), 1, 0);
        dragSums.add(arrays(reports, Reactions.DRAG), all.threads());
        drag = new CellDrag(drag.impulse(), drag.dragMass(), dragSums.take(all, drag.impulse(), drag.dragMass()));
        if (voidFraction == null) {
            drag.spread(spreading);
        } else {
            drag.spreadInBed(spreading, velocity, all);
        }
    }

    /** Absent unless the flow is volume-averaged. */
    Optional<VoidFraction.Result> sumVolume(List<Message> reports) {
        if (sauter != null) {
            meanDiameters = sauter.of(arrays(reports, Reactions.SIZES));
        }
        if (voidFraction == null || solidSums == null) {
            return Optional.empty();
        }
        solidSums.add(arrays(reports, Reactions.SOLID_VOLUME), all.threads());
        ramps.deposit(solidSums);
        double[] solid = new double[all.size()];
        solidSums.take(all, solid);
        VoidFraction.Result result = voidFraction.of(solid);
        voids = result.values();
        return Optional.of(result);
    }

    private static List<long[]> arrays(List<Message> reports, String name) {
        return reports.stream().map(worker -> worker.payload().longs(name)).toList();
    }

    /** @param withDrag whether the drag has yet to reach the solver, as under parallel coupling */
    void save(Sections state, boolean withDrag) {
        if (withDrag) {
            state.putDoubles("fluid.impulse", drag.impulse().clone())
                    .putDoubles("fluid.drag_mass", drag.dragMass().clone());
        }
        // The workers cannot deposit these again when they are loaded.
        if (!ramps.isEmpty()) {
            state.putDoubles(DEPOSITED_VOIDS, voids);
        }
        ramps.save(state);
    }

    void restore(Sections state, boolean withDrag) {
        if (withDrag) {
            drag = CellDrag.anywhere(
                    state.doubles("fluid.impulse").clone(),
                    state.doubles("fluid.drag_mass").clone());
        }
        if (state.has(DEPOSITED_VOIDS)) {
            voids = state.doubles(DEPOSITED_VOIDS);
        }
        ramps.restore(state);
    }
}
