package dev.simoom.core.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    private static Expression parse(String text) {
        return Expression.read(Document.parse("e: \"" + text + "\"").root().get("e"), Dimension.TEMPERATURE, "x", "t");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2 * 3 - 4 / 8      | 6.5
            10 - 4 - 3             | 3
            -2^2                   | -4
            2^3^2                  | 512
            2 ** -1                | 0.5
            1e-3*x + .5E1          | 5.003
            300 + 700*(x > 2)      | 1000
            (x <= 2) + (t >= 4)    | 1
            max(x, min(t, 3.5))    | 3.5
            sqrt(x*x + t^2)        | 5
            cos(pi) + log(exp(2))  | 1
            25 degC                | 298.15
            """)
    void followsTheRulesOfArithmetic(String text, double value) {
        assertThat(parse(text).at(3, 4)).isCloseTo(value, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 +                 | ends where it needs a number
            2 x                 | has 'x' at character 3 where it needs an operator
            (x                  | needs ')'
            min(x)              | needs ','
            y + 1               | unknown name 'y'
            System.exit(0)      | unknown name 'System'
            """)
    void refusesWhatIsNotArithmetic(String text, String message) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void limitsLengthAndSoDepth() {
        assertThat(parse("(".repeat(249) + "x" + ")".repeat(249)).at(3, 4)).isEqualTo(3);
        assertThatThrownBy(() -> parse("(".repeat(501))).hasMessageContaining("501 characters");
    }

    @Test
    void aUnitOfAnotherDimensionIsNamedAsThat() {
        assertThatThrownBy(() -> parse("5 mm")).hasMessageContaining("must be temperature");
    }

    @Test
    void aDamagedExpressionIsReadOrCleanlyRefused() throws IOException {
        Damage.isReadOrRefused("max(300, 1.5e2 * x^-2) + (t >= 4) * sqrt(pi / 20.25)", 1000, "case.yaml", text -> {
            Value value = Document.parse("e: 0").root().get("e");
            value.replace(text);
            Expression expression = Expression.read(value, Dimension.TEMPERATURE, "x", "t");
            double result = expression.at(3, 4);
            if (expression.isConstant()) {
                assertThat(Double.valueOf(expression.at(5, 6))).isEqualTo(Double.valueOf(result));
            }
        });
    }
}
