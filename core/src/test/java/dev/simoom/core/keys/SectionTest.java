package dev.simoom.core.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionTest {
    private static final Key<Double> RADIUS =
            Key.of("radius", Types.positive(Dimension.LENGTH), "The radius.").orElse(2);
    private static final Key<Double> SIDE =
            Key.of("side", Types.number(Dimension.LENGTH, Range.above(0).atMost(1)), "The side.");
    private static final Key<Function<Mapping, Double>> SHAPE = Key.of(
                    "shape",
                    Choice.<Function<Mapping, Double>>of(List.of(
                            Option.of("disc", "Round.", disc -> 2 * disc.get(RADIUS), RADIUS),
                            Option.of("square", "Four sides.", square -> square.get(SIDE), SIDE))),
                    "The shape.")
            .orElse("disc");
    private static final Key<Long> COPIES =
            Key.of("copies", Types.whole(1, 9), "How many.").orImplied(1);
    private static final Key<Double> HEIGHT =
            Key.of("height", Types.positive(Dimension.LENGTH), "The height.").orComputed("The width");
    private static final Key<Optional<String>> LABEL =
            Key.of("label", Types.NAME, "A label.").optional("None");
    private static final Section KEYS = Section.of(SHAPE, COPIES, HEIGHT, LABEL);

    private static Mapping read(String yaml) {
        return KEYS.read(Document.parse(yaml).root());
    }

    private static double width(Mapping mapping) {
        return mapping.get(SHAPE).apply(mapping);
    }

    @Test
    void theChosenOptionReadsItsOwnKeys() {
        assertThat(width(read("{radius: 3 mm}"))).isEqualTo(0.006);
        assertThat(width(read("{shape: square, side: 5 cm}"))).isEqualTo(0.05);
    }

    @Test
    void impliedAndOptionalKeysStayOutOfTheCaseAsRun() {
        Document document = Document.parse("{}");
        Mapping mapping = KEYS.read(document.root());
        assertThat(mapping.getOr(HEIGHT, width(mapping))).isEqualTo(4);
        assertThat(mapping.get(COPIES)).isEqualTo(1);
        assertThat(mapping.get(LABEL)).isEmpty();
        assertThat(document.toYaml()).isEqualTo("{shape: disc, radius: 2, height: 4.0}\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {raduis: 1}                | raduis: unknown key 'raduis'. Did you mean 'radius'?
            {shape: square, qqqq: 1}   | Use one of: shape, side, copies, height, label.
            {shape: sqare, side: 1}    | shape: unknown value 'sqare'. Did you mean 'square'?
            {side: 1}                  | side: applies only to shape: square. Remove it, or change shape.
            {shape: square}            | side: is missing. Add it; it must be above 0 and at most 1.
            {shape: square, side: 2}   | side: must be above 0 and at most 1, but is '2'.
            {radius: 1 kg}             | radius: must be length (m,
            [1]                        | must be a mapping with keys from: shape, radius, side, copies
            """)
    void aMistakeIsRefusedByName(String yaml, String message) {
        assertThatThrownBy(() -> width(read(yaml)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("case.yaml", message);
    }

    @Test
    void aReaderCannotReadAKeyThatIsNotDeclared() {
        Key<Double> stray = Key.of("radius", Types.positive(Dimension.MASS), "Another key of the same name.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("{radius: 1}").get(stray));
        assertThatIllegalArgumentException().isThrownBy(() -> read("{}").has(stray));
        assertThatIllegalArgumentException().isThrownBy(() -> read("{}").get(SIDE));
        assertThatIllegalArgumentException().isThrownBy(() -> read("{}").getOr(COPIES, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> Section.of(RADIUS, stray));
    }

    @Test
    void exactlyOneAlternativeIsRequired() {
        Section section = Section.of().andOneOf(List.of(SIDE, HEIGHT));
        assertThatThrownBy(() ->
                        section.read(Document.parse("{side: 1, height: 1}").root()))
                .hasMessageContaining("needs exactly one of side, height, but has side and height.");
        assertThatThrownBy(() -> section.read(Document.parse("{}").root())).hasMessageContaining("but has none.");
    }

    @Test
    void aRangeIncludesTheLimitsThatItsRuleSays() {
        Range open = Range.above(0).below(1);
        Range closed = Range.atLeast(1e-12).atMost(1000);
        assertThat(List.of(open.rule(), closed.rule())).containsExactly("above 0 and below 1", "from 1e-12 to 1000");
        assertThat(List.of(0.0, 1.0, Double.NaN)).noneMatch(open::contains);
        assertThat(List.of(1e-12, 1000.0)).allMatch(closed::contains);
    }

    @Test
    void theReferenceHasEachKeyAndOption() {
        assertThat(ReferenceWriter.write(KEYS))
                .contains(
                        "| `side` | m, above 0 and at most 1 | Required | Only if `shape` is `square`. The side. |",
                        "| `copies` | whole number from 1 to 9 | `1` | How many. |",
                        "| `disc` | Round. |");
    }
}
