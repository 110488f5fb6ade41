package dev.simoom.core.spec.probes;

import dev.simoom.core.keys.Key;
import dev.simoom.core.probes.Column;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One row of the table of probes. The case reader, the schema, the key reference, the probe's table, the report and the
 * dashboard all take what they need from it.
 *
 * @param word as the user writes it after {@code type:}
 * @param keys apart from those of every probe
 * @param columns apart from the time and a slab's position. The first one that is plotted is the main column
 */
public record ProbeType(
        String word, String description, List<Key<?>> keys, List<Column> columns, Function<ProbeKeys, Measure> reader) {

    /** The column that the run prints at its end, and that the dashboard shows. */
    public Column mainColumn() {
        return columns.stream().filter(Column::plotted).findFirst().orElseThrow();
    }

    /** The declared column of this name, or the one whose mean or error has this name. */
    public Optional<Column> column(String name) {
        return Stream.of("", "_mean", "_error")
                .flatMap(ending -> columns.stream().filter(column -> name.equals(column.name() + ending)))
                .findFirst();
    }
}
