package dev.simoom.coupler.mapping;

import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.coupler.fluid.PartialArray;
import dev.simoom.coupler.solver.SolverRanks;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.ReadFluid;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields of the solver's last state. A solver that can do so sends only the cells near the particles. The others
 * are then NaN, until someone {@linkplain #fetch fetches} them.
 */
final class SolverFields {
    /** The arrays of a field that are in use at once: {@code OscillationCheck} keeps three gradients, the drag two velocities. */
    private static final int MOST_KEPT = 3;

    /** The cells that a state has. */
    private record Selection(@Nullable BitSet cells, CellRanges ranges, RankCells byRank) {}

    private final SolverRanks ranks;
    private final int cellCount;
    private final Selection all;
    private final Map<FluidField, Deque<PartialArray>> arrays = new EnumMap<>(FluidField.class);
    private Selection asked;
    private Selection held;
    private Map<FluidField, double[]> fields = Map.of();

    SolverFields(SolverRanks ranks, RankCells numbering, CellRanges cells) {
        this.ranks = ranks;
        cellCount = cells.size();
        all = new Selection(null, cells, numbering);
        asked = all;
        held = all;
    }

    /** Chooses the cells of the next step's state; null for all. */
    @SuppressWarnings("ReferenceEquality") // The same cells come as the same object.
    RankCells ask(@Nullable BitSet cells) {
        if (cells != asked.cells) {
            asked = cells == null ? all : new Selection(cells, all.ranges.of(cells), all.byRank.select(cells));
        }
        return asked.byRank;
    }

    /** @param stepped whether the states end a step. Others have all cells */
    void receive(List<Message> states, boolean stepped) {
        read(states, ranks.fieldsIn(states), stepped ? asked : all);
    }

    /** Gets the rest of the cells from the solver, which must not be in a step. */
    void fetch() {
        ranks.send(Envelope.newBuilder().setReadFluid(ReadFluid.getDefaultInstance()), rank -> new Payload());
        read(ranks.await(Envelope.BodyCase.FLUID_SAMPLE), List.copyOf(fields.keySet()), all);
    }

    boolean isWhole() {
        return held.cells == null;
    }

    boolean has(BitSet cells) {
        return held.cells == null || NearCells.holds(held.cells, cells);
    }

    CellRanges known() {
        return held.ranges;
    }

    /** Whole arrays are never written to again. The others are reused a few steps later. */
    Map<FluidField, double[]> fields() {
        return fields;
    }

    private void read(List<Message> answers, List<FluidField> names, Selection selection) {
        fields = new EnumMap<>(FluidField.class);
        held = selection;
        for (FluidField field : names) {
            fields.put(
                    field,
                    selection.byRank.join(
                            ranks,
                            answers,
                            field,
                            () -> isWhole() ? new double[field.components() * cellCount] : nextArray(field)));
        }
    }

    private double[] nextArray(FluidField field) {
        Deque<PartialArray> kept = arrays.computeIfAbsent(field, unused -> new ArrayDeque<>());
        int needed = field == FluidField.PRESSURE_GRADIENT ? MOST_KEPT : field == FluidField.VELOCITY ? 2 : 1;
        kept.addLast(kept.size() < needed ? new PartialArray(cellCount, field.components()) : kept.removeFirst());
        return kept.getLast().on(held.ranges);
    }
}
