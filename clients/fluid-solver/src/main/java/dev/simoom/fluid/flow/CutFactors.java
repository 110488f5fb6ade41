package dev.simoom.fluid.flow;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A factor at each index of a field. It is 1 in clear fluid and 0 in the solid, so only those near walls are stored. */
final class CutFactors {
    private final Stretches zeros;
    private final int[] places;
    private final double[] factors;
    private final Block range;

    CutFactors(Grid grid, IntToDoubleFunction factor) {
        zeros = new Stretches(grid, c -> factor.applyAsDouble(c) == 0);
        places = IntStream.range(0, grid.size())
                .filter(c -> factor.applyAsDouble(c) != 0 && factor.applyAsDouble(c) != 1)
                .toArray();
        factors = IntStream.of(places).mapToDouble(factor).toArray();
        range = grid.range(places.length);
    }

    void multiply(double[] field) {
        zeros.forRows((from, to) -> Arrays.fill(field, from, to, 0));
        range.forRows((from, to) -> {
            for (int at = from; at < to; at++) {
                field[places[at]] *= factors[at];
            }
        });
    }
}
