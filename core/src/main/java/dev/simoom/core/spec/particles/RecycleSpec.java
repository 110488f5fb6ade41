package dev.simoom.core.spec.particles;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.space.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings the particles that leave by some faces or sinks back into a region.
 *
 * @param keepPosition the axes along which a particle returns where it left; along the others, at random
 * @param velocity if present, replaces the velocity and stops the spin
 */
public record RecycleSpec(
        String name,
        List<Face> faces,
        List<SinkSpec> sinks,
        Region region,
        List<Axis> keepPosition,
        Optional<Vec3> velocity,
        Optional<Double> temperature,
        Origin origin) {
    /** The share of the domain that the default region takes. */
    private static final double DEFAULT_DEPTH = 0.1;

    /** An open face of the domain. */
    public record Face(int axis, boolean upper) {
        String label() {
            return Box.FACES.get(2 * axis + (upper ? 1 : 0));
        }
    }

    /** @param taken the exits of the entries read so far, to which this adds its own */
    public static RecycleSpec read(Value value, Domain domain, List<SinkSpec> allSinks, Set<String> taken) {
        value.allow("name", "from", "box", "cylinder", "keep_position", "velocity", "temperature");
        List<Face> open = IntStream.range(0, 6)
                .mapToObj(face -> new Face(face / 2, face % 2 == 1))
                .filter(face -> !domain.isPeriodic(face.axis()))
                .toList();
        List<String> exits = Stream.concat(
                        open.stream().map(Face::label), allSinks.stream().map(SinkSpec::name))
                .toList();
        Value from = value.get("from");
        List<String> chosen = new ArrayList<>();
        for (Value exit : from.isList() && !from.list().isEmpty() ? from.list() : List.of(from)) {
            if (Box.FACES.contains(exit.toString()) && !exits.contains(exit.text())) {
                throw exit.error("nothing leaves by " + exit + ", which is periodic. Name an open face or a sink.");
            }
            chosen.add(exit.choice(exits));
            if (!taken.add(exit.text())) {
                throw exit.error("'" + exit + "' is recycled twice. Remove one.");
            }
        }
        List<Face> faces =
                open.stream().filter(face -> chosen.contains(face.label())).toList();
        boolean oneFace = faces.size() == 1 && chosen.size() == 1;
        return new RecycleSpec(
                value.get("name").name(),
                faces,
                allSinks.stream().filter(sink -> chosen.contains(sink.name())).toList(),
                oneFace
                        ? Region.readInside(value, domain, opposite(faces.get(0), domain.box()))
                        : Region.readInside(value, domain),
                value.get("keep_position").or(List.of()).list().stream()
                        .map(axis -> axis.choice(Axis.class))
                        .toList(),
                value.get("velocity").optional(v -> v.vector(Dimension.SPEED)),
                value.get("temperature").optional(t -> t.positive(Dimension.TEMPERATURE)),
                value.origin());
    }

    private static Box opposite(Face face, Box domain) {
        Vec3 rest = Vec3.of(axis -> axis == face.axis() ? (1 - DEFAULT_DEPTH) * domain.size(axis) : 0);
        return face.upper()
                ? new Box(domain.min(), domain.max().minus(rest))
                : new Box(domain.min().plus(rest), domain.max());
    }
}
