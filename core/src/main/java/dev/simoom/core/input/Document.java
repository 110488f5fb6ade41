package dev.simoom.core.input;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A YAML 1.2 file as a tree of {@link Value}s that remember their lines, and that can be written out again. */
public final class Document {
    public static final int MAX_CHARACTERS = 3 << 20;

    private final Path folder;
    private final Map<String, FileRef> files = new LinkedHashMap<>();
    private final Value root;

    private Document(String text, String name, Path folder) {
        this.folder = folder;
        root = new Value(this, new Origin(name, ""));
        if (!new YamlReader(name, true).read(text, root)) {
            throw new InputException(name + ": is empty. 'simoom init' lists examples to start from.");
        }
    }

    private Document(Document original) {
        folder = original.folder;
        root = original.root.copyFor(this);
    }

    public static Document read(Path path) {
        try (BufferedReader reader = TextFiles.open(path)) {
            StringBuilder text = new StringBuilder();
            for (int c = reader.read(); c >= 0; c = reader.read()) {
                if (text.append((char) c).length() > MAX_CHARACTERS) {
                    throw new InputException(
                            path + ": is over 3 MB, too large for a case file. Put particles in a CSV file.");
                }
            }
            return new Document(
                    text.toString(),
                    path.toString(),
                    path.toAbsolutePath().resolve("..").normalize());
        } catch (IOException e) {
            throw new InputException("cannot read " + path + ": " + TextFiles.reason(e), e);
        }
    }

    /** Reads a file from its bytes, which may have come from another machine. */
    public static Document read(FileRef file, byte[] bytes) {
        if (bytes.length > MAX_CHARACTERS) {
            throw file.origin().error(file.path() + " is over 3 MB, too large for a YAML file. Check the path.");
        }
        try (BufferedReader reader = TextFiles.open(new ByteArrayInputStream(bytes))) {
            return new Document(
                    reader.lines().collect(Collectors.joining("\n")),
                    file.path().toString(),
                    file.path().resolveSibling(""));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Paths in the text are relative to the working directory. */
    public static Document parse(String text) {
        return new Document(text, "case.yaml", Path.of("").toAbsolutePath());
    }

    public Value root() {
        return root;
    }

    /** A deep copy with the same origins. Its {@link #files} are empty until it is read. */
    public Document copy() {
        return new Document(this);
    }

    /** The files named by the values read so far, by the key that names each. */
    public Map<String, FileRef> files() {
        return Collections.unmodifiableMap(files);
    }

    /** Applies {@code a.b=value}. A list item is picked by number or by name: {@code walls[0]}, {@code walls.floor}. */
    public void set(String assignment) {
        String place = "--set " + assignment;
        int equals = assignment.indexOf('=');
        if (equals <= 0) {
            throw new InputException(place + ": write it as key=value, such as time.end=2.");
        }
        String[] path = assignment
                .substring(0, equals)
                .strip()
                .replaceAll("\\[(\\d+)]", ".$1")
                .split("\\.", -1);
        Value at = root;
        for (int step = 0; step < path.length; step++) {
            Value parent = at;
            boolean last = step == path.length - 1;
            if (parent.isList()) {
                int index = indexOf(path[step], parent, place);
                if (last) {
                    parent.list().set(index, parent.item(place, index));
                }
                at = parent.list().get(index);
            } else {
                if (last || !parent.or(Map.of()).mapping().containsKey(path[step])) {
                    parent.or(Map.of()).mapping().put(path[step], parent.child(place, path[step]));
                }
                at = parent.get(path[step]);
            }
        }
        new YamlReader(place, false).read(assignment.substring(equals + 1), at);
    }

    /** Every scalar by its full key. */
    public Map<String, String> flatten() {
        Map<String, String> flat = new LinkedHashMap<>();
        flatten(root, flat);
        return flat;
    }

    public String toYaml() {
        return YamlWriter.text(root);
    }

    FileRef refer(String path, Origin origin) {
        FileRef file = new FileRef(folder.resolve(path).normalize(), origin);
        files.put(origin.key(), file);
        return file;
    }

    private static int indexOf(String step, Value list, String place) {
        List<String> names = new ArrayList<>();
        for (Value item : list.list()) {
            Value name = item.isMapping() ? item.mapping().get("name") : null;
            String number = Integer.toString(names.size());
            String label = name != null && name.isPresent() ? name.text() : number;
            if (step.equals(label) || step.equals(number)) {
                return names.size();
            }
            names.add(label);
        }
        throw new InputException(
                place + ": " + list.origin().key() + " has no item '" + step + "'. " + Spelling.suggest(step, names));
    }

    private static void flatten(Value value, Map<String, String> into) {
        if (value.scalar != null) {
            into.put(value.origin().key(), value.scalar);
        } else {
            (value.isMapping() ? value.mapping().values() : value.list()).forEach(child -> flatten(child, into));
        }
    }
}
