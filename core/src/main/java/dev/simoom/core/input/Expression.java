package dev.simoom.core.input;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Arithmetic that a user wrote. It is parsed into a tree, can do nothing but compute a number, and gives the same bits
 * on every machine. Comparisons give 1 or 0.
 */
public final class Expression {
    private static final int MAX_LENGTH = 500;
    private static final Pattern TOKEN =
            Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[A-Za-z_]\\w*|\\*\\*|[<>]=|\\S");
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "sqrt", Math::sqrt,
            "abs", Math::abs,
            "floor", Math::floor,
            "exp", StrictMath::exp,
            "log", StrictMath::log,
            "log10", StrictMath::log10,
            "sin", StrictMath::sin,
            "cos", StrictMath::cos,
            "tan", StrictMath::tan,
            "tanh", StrictMath::tanh);
    private static final Map<String, DoubleBinaryOperator> PAIR_FUNCTIONS =
            Map.of("min", Math::min, "max", Math::max, "pow", StrictMath::pow, "atan2", StrictMath::atan2);

    /** Infix operators, from the loosest binding to the tightest. */
    private static final List<Map<String, DoubleBinaryOperator>> OPERATORS = List.of(
            Map.of(
                    "<", (a, b) -> a < b ? 1 : 0,
                    "<=", (a, b) -> a <= b ? 1 : 0,
                    ">", (a, b) -> a > b ? 1 : 0,
                    ">=", (a, b) -> a >= b ? 1 : 0),
            Map.of("+", (a, b) -> a + b, "-", (a, b) -> a - b),
            Map.of("*", (a, b) -> a * b, "/", (a, b) -> a / b));

    private final ToDoubleFunction<double[]> root;
    private final boolean constant;
    private final Origin origin;

    private Expression(ToDoubleFunction<double[]> root, boolean constant, Origin origin) {
        this.root = root;
        this.constant = constant;
        this.origin = origin;
    }

    /** Reads a number, which may have a unit, or an expression in these variables. */
    public static Expression read(Value value, Dimension dimension, String... variables) {
        String text = value.text();
        if (text.length() > MAX_LENGTH) {
            throw value.error("has " + text.length() + " characters; an expression may have " + MAX_LENGTH + ".");
        }
        // A unit of another dimension is refused as that, not as an unknown name.
        if (Stream.of(Dimension.values()).anyMatch(value::isNumber)) {
            double number = value.number(dimension);
            return new Expression(unused -> number, true, value.origin());
        }
        Parser parser = new Parser(value, List.of(variables));
        ToDoubleFunction<double[]> root = parser.infix(0);
        parser.expect("", "an operator");
        return new Expression(root, !parser.varies, value.origin());
    }

    /** The value for the variables in the order that {@link #read} named them. It may be NaN or infinite. */
    public double at(double... variables) {
        return root.applyAsDouble(variables);
    }

    public boolean isConstant() {
        return constant;
    }

    public Origin origin() {
        return origin;
    }

    private static final class Parser {
        private final Value value;
        private final List<String> variables;
        private final Matcher tokens;
        private String token = "";
        private boolean varies;

        Parser(Value value, List<String> variables) {
            this.value = value;
            this.variables = variables;
            tokens = TOKEN.matcher(value.text());
            advance();
        }

        ToDoubleFunction<double[]> infix(int level) {
            if (level == OPERATORS.size()) {
                return signed();
            }
            ToDoubleFunction<double[]> tree = infix(level + 1);
            for (DoubleBinaryOperator operator = OPERATORS.get(level).get(token);
                    operator != null;
                    operator = OPERATORS.get(level).get(token)) {
                advance();
                tree = join(operator, tree, infix(level + 1));
            }
            return tree;
        }

        void expect(String wanted, String description) {
            if (!token.equals(wanted)) {
                throw unexpected(description);
            }
            advance();
        }

        private ToDoubleFunction<double[]> signed() {
            if (accept("-")) {
                ToDoubleFunction<double[]> operand = signed();
                return v -> -operand.applyAsDouble(v);
            } else if (accept("+")) {
                return signed();
            }
            ToDoubleFunction<double[]> base = atom();
            return accept("^") || accept("**") ? join(StrictMath::pow, base, signed()) : base;
        }

        private ToDoubleFunction<double[]> atom() {
            if (accept("(")) {
                return argument(")");
            } else if (token.matches("\\.?\\d.*")) {
                double number = Double.parseDouble(token);
                advance();
                return v -> number;
            } else if (accept("pi")) {
                return v -> Math.PI;
            } else if (variables.contains(token)) {
                int index = variables.indexOf(token);
                varies = true;
                advance();
                return v -> v[index];
            } else if (token.matches("\\w+")) {
                return call();
            }
            throw unexpected("a number, a name or '('");
        }

        private ToDoubleFunction<double[]> call() {
            DoubleUnaryOperator function = FUNCTIONS.get(token);
            DoubleBinaryOperator pairFunction = PAIR_FUNCTIONS.get(token);
            if (function != null) {
                advance();
                expect("(", "'('");
                ToDoubleFunction<double[]> operand = argument(")");
                return v -> function.applyAsDouble(operand.applyAsDouble(v));
            } else if (pairFunction != null) {
                advance();
                expect("(", "'('");
                return join(pairFunction, argument(","), argument(")"));
            }
            Set<String> functions = new TreeSet<>(FUNCTIONS.keySet());
            functions.addAll(PAIR_FUNCTIONS.keySet());
            throw value.error("unknown name '" + token + "' in '" + value + "'. It may use "
                    + String.join(", ", variables) + ", pi and the functions " + String.join(", ", functions) + ".");
        }

        private ToDoubleFunction<double[]> argument(String end) {
            ToDoubleFunction<double[]> tree = infix(0);
            expect(end, "'" + end + "'");
            return tree;
        }

        private static ToDoubleFunction<double[]> join(
                DoubleBinaryOperator operator, ToDoubleFunction<double[]> left, ToDoubleFunction<double[]> right) {
            return v -> operator.applyAsDouble(left.applyAsDouble(v), right.applyAsDouble(v));
        }

        private boolean accept(String wanted) {
            boolean found = token.equals(wanted);
            if (found) {
                advance();
            }
            return found;
        }

        private void advance() {
            token = tokens.find() ? tokens.group() : "";
        }

        private InputException unexpected(String wanted) {
            String found = token.isEmpty() ? "ends" : "has '" + token + "' at character " + (tokens.start() + 1);
            return value.error("'" + value + "' " + found + " where it needs " + wanted + ".");
        }
    }
}
