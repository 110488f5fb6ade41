package dev.simoom.core.keys;

import dev.simoom.core.input.Dimension;
import java.util.List;

/** How a value is written. The schema and the reference tables are made from this. */
public sealed interface Form
        permits Choice,
                Section,
                Form.Plain,
                Form.Quantity,
                Form.Whole,
                Form.Vector,
                Form.Formula,
                Form.ListOf,
                Form.Row,
                Form.ByName,
                Form.AnyOf {
    /** Forms that have no unit and no range. */
    enum Plain implements Form {
        FLAG,
        TEXT,
        NAME,
        PATH,
        DIRECTION
    }

    record Quantity(Dimension dimension, Range range) implements Form {}

    record Whole(long least, long most) implements Form {}

    record Vector(Dimension dimension) implements Form {}

    /** A number, or an expression in these variables. */
    record Formula(Dimension dimension, List<String> variables) implements Form {}

    record ListOf(Form item, int least, int most) implements Form {}

    /** A list of fixed length, with a form for each place. */
    record Row(List<Form> items) implements Form {}

    /** A mapping of one or more entries, whose keys are names that the user chooses. */
    record ByName(Form entry) implements Form {}

    record AnyOf(List<Form> forms) implements Form {}
}
