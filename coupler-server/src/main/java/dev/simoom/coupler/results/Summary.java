package dev.simoom.coupler.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.simoom.core.geometry.Vec3;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** summary.json. */
public final class Summary {
    public static final String FILE = "summary.json";

    private static final int FORMAT = 1;

    private Summary() {}

    /**
     * Writes or replaces the file: {@code format}, then the entries in their map's order. A value is a String, Boolean,
     * Integer, Long, Double, Vec3, List or Map. JSON has no NaN or infinity, so those become null.
     */
    public static void write(RunFolder folder, Map<String, ?> entries) {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("format", FORMAT);
        all.putAll(entries);
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(json, all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        folder.write(FILE, text + "\n");
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Vec3 v) {
            write(json, List.of(v.x(), v.y(), v.z()));
        } else if (value instanceof Double number) {
            json.writeRawValue(Double.isFinite(number) ? Decimals.text(number + 0.0) : "null");
        } else {
            json.writeObject(value);
        }
    }
}
