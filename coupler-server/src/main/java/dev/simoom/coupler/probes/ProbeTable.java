package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.probes.Column;
import dev.simoom.core.spec.probes.ProbeType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One probe's table, with the means and totals that a checkpoint must keep for it. */
interface ProbeTable {
    /** Writes what the file does not hold yet, and syncs it. */
    void write();

    /** The state at the start of a run must be all zeros. */
    void save(LongArrayList words);

    void restore(LongBuffer words);

    /** The main figures, for the end of a run. */
    String headline();

    /** Absent before its first sample. */
    Optional<LatestReading> latest();

    /** A table's first line. */
    static String header(String first, List<Column> columns) {
        return columns.stream().map(Column::name).collect(Collectors.joining(",", first + ",", "\n"));
    }

    /** Drops round-off, so that a slab at 0.0195 is not labelled 0.019500000000000003. */
    static BigDecimal tidy(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    }

    /** A column's unit, as it follows a number. */
    static String suffix(Column column) {
        return column.unit().isEmpty() ? "" : " " + column.unit();
    }

    /** A row of the wrong length would put values under the wrong headings. */
    static void checkWidth(ProbeType type, List<?> row) {
        if (row.size() != type.columns().size()) {
            throw new IllegalStateException(type.word() + " declares "
                    + type.columns().size() + " columns, but gave " + row.size() + " values");
        }
    }
}
