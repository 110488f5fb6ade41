package dev.simoom.cli.study;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.Case;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.results.Decimals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A study file: a case, the values that each sample gives to some of its keys, and the responses to collect.
 *
 * @param common overrides for every sample
 */
public record Study(Path caseFile, List<String> common, List<Input> inputs, List<Response> responses, int samples) {
    private static final int FORMAT = 1;
    private static final int MAX_SAMPLES = 100_000;

    /** Keys of the case that vary together, and their value in each sample, as YAML. */
    record Input(String name, List<String> keys, IntFunction<String> value) {}

    public static Study read(Path path) {
        Value root = Document.read(path).root().allow("format", "case", "set", "design", "inputs", "responses");
        root.get("format").integer(FORMAT, FORMAT);
        Path caseFile = root.get("case").file().path();
        List<String> common = root.get("set").list().stream().map(Value::text).toList();
        for (String list : List.of("inputs", "responses")) {
            if (root.get(list).list().isEmpty()) {
                throw root.get(list).mustBe("a list with at least one item");
            }
        }
        Value design = root.get("design").allow("type", "samples", "seed");
        List<Input> inputs = new ArrayList<>();
        int samples =
                design.get("type").choice(List.of("grid", "latin-hypercube")).equals("grid")
                        ? grid(design, root.get("inputs").list(), inputs)
                        : hypercube(design, root.get("inputs").list(), inputs);
        // Read the first sample's case now, to find a mistyped key before any sample runs.
        Case spec = CaseFile.read(caseFile, new Study(caseFile, common, inputs, List.of(), samples).overrides(0))
                .spec();
        List<Response> responses = root.get("responses").list().stream()
                .map(value -> Response.read(value, spec))
                .toList();
        Set<String> names = new HashSet<>(List.of("sample", "status", "error"));
        Stream.concat(inputs.stream().map(Input::name), responses.stream().map(Response::name))
                .filter(name -> !names.add(name))
                .findFirst()
                .ifPresent(name -> {
                    throw root.error("two columns of the table would be called '" + name + "'. Give one another name.");
                });
        return new Study(caseFile, common, List.copyOf(inputs), responses, samples);
    }

    /** What to {@code --set} for a sample. */
    public List<String> overrides(int sample) {
        return Stream.concat(
                        common.stream(),
                        inputs.stream()
                                .flatMap(
                                        input -> input.keys.stream().map(key -> key + "=" + input.value.apply(sample))))
                .toList();
    }

    /** Every combination. The first input changes slowest, so appending values to it keeps the earlier samples. */
    private static int grid(Value design, List<Value> values, List<Input> into) {
        design.allow("type");
        long combinations = 1;
        for (int i = values.size() - 1; i >= 0; i--) {
            Value value = values.get(i).allow("name", "key", "values");
            List<String> choices = choices(value);
            long period = combinations;
            into.add(0, input(value, sample -> choices.get((int) (sample / period % choices.size()))));
            combinations *= choices.size();
            if (combinations > MAX_SAMPLES) {
                throw design.error("the grid has more than " + MAX_SAMPLES
                        + " samples. Use fewer values, or type: latin-hypercube.");
            }
        }
        return (int) combinations;
    }

    private static int hypercube(Value design, List<Value> values, List<Input> into) {
        int samples = (int) design.get("samples").integer(1, MAX_SAMPLES);
        long seed = design.get("seed").or(1).integer(0, Long.MAX_VALUE);
        for (Value value : values) {
            value.allow("name", "key", "values", "min", "max", "nominal");
            double[] share = LatinHypercube.coordinate(samples, seed, into.size());
            if (value.oneOf("values", "min").equals("values")) {
                List<String> choices = choices(value);
                into.add(input(value, sample -> choices.get((int) (share[sample] * choices.size()))));
                continue;
            }
            double min = value.get("min").number(Dimension.NONE);
            double max = value.get("max").number(Dimension.NONE, x -> x > min, "above min");
            double nominal = value.get("nominal").or(1).number(Dimension.NONE);
            into.add(input(value, sample -> Decimals.text(nominal * (min + share[sample] * (max - min)))));
        }
        return samples;
    }

    private static List<String> choices(Value input) {
        if (input.get("values").list().isEmpty()) {
            throw input.get("values").mustBe("a list with at least one value");
        }
        return input.get("values").list().stream().map(Study::yaml).toList();
    }

    private static String yaml(Value value) {
        if (value.isList()) {
            return value.list().stream().map(Study::yaml).collect(Collectors.joining(", ", "[", "]"));
        } else if (value.isMapping()) {
            return value.mapping().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + yaml(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value.text().matches("-?[\\w.][\\w.+/ -]*")
                ? value.text()
                : "'" + value.text().replace("'", "''") + "'";
    }

    private static Input input(Value value, IntFunction<String> values) {
        Value key = value.get("key");
        List<String> keys = key.isList() && !key.list().isEmpty()
                ? key.list().stream().map(Value::text).toList()
                : List.of(key.text());
        return new Input(
                value.get("name").or(keys.get(0).replaceAll("\\W+", "_")).name(), keys, values);
    }
}
