package dev.simoom.coupler.mapping;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.mesh.CellRows;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.coupler.solver.SolverRanks;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some of the mesh's cells, or all of them, as the solver's ranks number them. It cuts and joins the ranks' arrays. */
final class RankCells {
    /** For each rank, the mesh's cell at each place of its arrays. */
    private final List<int[]> cells;

    /** For each rank, the numbers that it gives those cells; empty if these are all cells. */
    private final List<BitSet> own;

    private final CellThreads threads;
    private final boolean sameOrder;

    /** For each of the mesh's cells: its rank, and its number there. Both are empty until some cells are selected. */
    private int[] rankOf = {};

    private int[] numberOf = {};

    /** All cells. */
    RankCells(List<int[]> numbering, CellThreads threads) {
        this(numbering, List.of(), threads);
    }

    private RankCells(List<int[]> cells, List<BitSet> own, CellThreads threads) {
        this.cells = cells;
        this.own = own;
        this.threads = threads;
        int[] first = cells.get(0);
        sameOrder = own.isEmpty()
                && cells.size() == 1
                && IntStream.range(0, first.length).allMatch(cell -> first[cell] == cell);
    }

    /** Some of all cells. */
    RankCells select(BitSet some) {
        List<BitSet> numbers = sameOrder ? List.of(some) : byRank(some);
        List<int[]> selected = new ArrayList<>();
        for (int rank = 0; rank < cells.size(); rank++) {
            BitSet chosen = numbers.get(rank);
            int[] list = new int[chosen.cardinality()];
            for (int place = 0, number = chosen.nextSetBit(0); number >= 0; number = chosen.nextSetBit(number + 1)) {
                list[place++] = cells.get(rank)[number];
            }
            selected.add(list);
        }
        return new RankCells(selected, numbers, threads);
    }

    private List<BitSet> byRank(BitSet some) {
        if (rankOf.length == 0) {
            rankOf = new int[cells.stream().mapToInt(list -> list.length).sum()];
            numberOf = new int[rankOf.length];
            for (int rank = 0; rank < cells.size(); rank++) {
                for (int number = 0; number < cells.get(rank).length; number++) {
                    rankOf[cells.get(rank)[number]] = rank;
                    numberOf[cells.get(rank)[number]] = number;
                }
            }
        }
        List<BitSet> numbers = Stream.generate(BitSet::new).limit(cells.size()).toList();
        for (int cell = some.nextSetBit(0); cell >= 0; cell = some.nextSetBit(cell + 1)) {
            numbers.get(rankOf[cell]).set(numberOf[cell]);
        }
        return numbers;
    }

    /** Tells a rank which of its cells these are, unless they are all. */
    void putRanges(Payload arrays, String name, int rank) {
        if (own.isEmpty()) {
            return;
        }
        BitSet numbers = own.get(rank);
        LongArrayList ranges = new LongArrayList();
        for (int first = numbers.nextSetBit(0); first >= 0; ) {
            int end = numbers.nextClearBit(first);
            ranges.add(first, end);
            first = numbers.nextSetBit(end);
        }
        arrays.putLongs(name, ranges.buffer, ranges.size());
    }

    /** Adds a rank's part of an array over all cells, unless the array is empty. */
    void put(Payload arrays, String name, double[] whole, int components, int rank) {
        if (whole.length > 0) {
            arrays.putDoubles(name, sameOrder ? whole : CellRows.gather(whole, cells.get(rank), components, threads));
        }
    }

    /** @param into gives the array over all cells to fill, if one is needed */
    double[] join(SolverRanks ranks, List<Message> answers, FluidField field, Supplier<double[]> into) {
        if (sameOrder) {
            return ranks.read(0, answers.get(0), field, cells.get(0).length);
        }
        double[] whole = into.get();
        for (int rank = 0; rank < cells.size(); rank++) {
            double[] part = ranks.read(rank, answers.get(rank), field, cells.get(rank).length, numbers(rank));
            CellRows.scatter(part, cells.get(rank), field.components(), whole, threads);
        }
        return whole;
    }

    /** The rank's number for the cell at each place. It is slow, and only for messages. */
    private IntUnaryOperator numbers(int rank) {
        return place -> own.isEmpty()
                ? place
                : own.get(rank).stream().skip(place).findFirst().orElseThrow();
    }
}
