package dev.simoom.core.spec.particles;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.space.Region;
import dev.simoom.core.spec.space.RegionReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings the particles that leave by some faces, sinks or patches back into a region.
 *
 * @param patches of the fluid solver's mesh; they are checked when that mesh arrives
 * @param keepPosition the axes along which a particle returns where it left; along the others, at random
 * @param velocity if present, replaces the velocity and stops the spin
 */
public record RecycleSpec(
        String name,
        List<Face> faces,
        List<SinkSpec> sinks,
        List<String> patches,
        Region region,
        List<Axis> keepPosition,
        Optional<Vec3> velocity,
        Optional<Double> temperature,
        Origin origin) {
    /** The share of the domain that the default region takes. */
    private static final double DEFAULT_DEPTH = 0.1;

    private static final Key<String> NAME = Key.of("name", Types.NAME, "It names the entry in messages and results.");
    private static final Type<Value> EXIT = Types.anyOf(value -> value, Choice.ofWords(Box.FACES), Types.REFERENCE);
    private static final Key<List<Value>> FROM = Key.of(
            "from",
            Types.anyOf(
                    from -> from.isList() && !from.list().isEmpty() ? from.list() : List.of(from),
                    EXIT,
                    Types.listOf(EXIT)),
            "Where the particles leave: a face of the domain that is not periodic, a sink's name, a patch of the fluid solver's"
                    + " mesh, or a list of them.");
    private static final RegionReader REGION = RegionReader.withDefault(
            "If `from` is one face, the tenth of the domain at the opposite face. Otherwise a region is required");
    private static final Key<List<Axis>> KEEP_POSITION = Key.of(
                    "keep_position",
                    Types.listOf(Choice.of(Axis.class)),
                    "The axes along which a particle returns where it left, as far as there is room. Along the others"
                            + " it is placed at random.")
            .orElse(List.of());
    private static final Key<Optional<Vec3>> VELOCITY = Key.of(
                    "velocity",
                    Types.vector(Dimension.SPEED),
                    "It replaces the particle's velocity, and sets its spin to zero.")
            .optional("Unchanged");
    private static final Key<Optional<Double>> TEMPERATURE = Key.of(
                    "temperature", Types.positive(Dimension.TEMPERATURE), "It replaces the particle's temperature.")
            .optional("Unchanged");

    public static final Section KEYS =
            Section.of(NAME, FROM).and(REGION.keys()).and(KEEP_POSITION, VELOCITY, TEMPERATURE);

    /** An open face of the domain. */
    public record Face(int axis, boolean upper) {
        String label() {
            return Box.FACES.get(2 * axis + (upper ? 1 : 0));
        }
    }

    /**
     * Reads one entry.
     *
     * @param taken the exits of the entries read so far, to which this adds its own
     * @param ownMesh whether the fluid solver may send a mesh of its own, with patches
     */
    public static RecycleSpec read(
            Mapping entry, Domain domain, List<SinkSpec> allSinks, Set<String> taken, boolean ownMesh) {
        List<Face> open = IntStream.range(0, 6)
                .mapToObj(face -> new Face(face / 2, face % 2 == 1))
                .filter(face -> !domain.isPeriodic(face.axis()))
                .toList();
        List<String> exits = Stream.concat(
                        open.stream().map(Face::label), allSinks.stream().map(SinkSpec::name))
                .toList();
        List<String> chosen = new ArrayList<>();
        for (Value exit : entry.get(FROM)) {
            if (Box.FACES.contains(exit.toString()) && !exits.contains(exit.text())) {
                throw exit.error("nothing leaves by " + exit + ", which is periodic. Name an open face or a sink.");
            }
            chosen.add(ownMesh ? exit.text() : exit.choice(exits));
            if (!taken.add(exit.text())) {
                throw exit.error("'" + exit + "' is recycled twice. Remove one.");
            }
        }
        List<Face> faces =
                open.stream().filter(face -> chosen.contains(face.label())).toList();
        boolean oneFace = faces.size() == 1 && chosen.size() == 1;
        return new RecycleSpec(
                entry.get(NAME),
                faces,
                allSinks.stream().filter(sink -> chosen.contains(sink.name())).toList(),
                chosen.stream().filter(name -> !exits.contains(name)).toList(),
                oneFace
                        ? REGION.readInside(entry, domain, opposite(faces.get(0), domain.box()))
                        : REGION.readInside(entry, domain),
                entry.get(KEEP_POSITION),
                entry.get(VELOCITY),
                entry.get(TEMPERATURE),
                entry.origin());
    }

    private static Box opposite(Face face, Box domain) {
        Vec3 rest = Vec3.of(axis -> axis == face.axis() ? (1 - DEFAULT_DEPTH) * domain.size(axis) : 0);
        return face.upper()
                ? new Box(domain.min(), domain.max().minus(rest))
                : new Box(domain.min().plus(rest), domain.max());
    }
}
