package dev.simoom.core.spec;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.contacts.ContactReader;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.heat.HeatReader;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.particles.InletSpec;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.RecycleSpec;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.core.spec.space.BoxReader;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys at the top level of a case. Every other key is reached from {@link #ROOT}. */
final class CaseKeys {
    static final Key<Long> FORMAT =
            Key.of("format", Types.whole(CaseReader.FORMAT, CaseReader.FORMAT), "The version of the case format.");
    static final Key<Long> SEED = Key.of("seed", Types.whole(0, Long.MAX_VALUE), "The seed of all random numbers.")
            .orElse(1);
    static final Key<Domain> DOMAIN = Key.of("domain", BoxReader.DOMAIN, "The box that is simulated.")
            .requiredWhen("unless the mesh of an external fluid solver gives it");
    static final Key<Vec3> GRAVITY = Key.of(
                    "gravity", Types.vector(Dimension.ACCELERATION), "The acceleration of gravity.")
            .orElse(new Vec3(0, 0, -9.81));
    static final Key<Schedule> TIME =
            Key.of("time", Schedule.KEYS.map(Schedule::read), "The time steps, and the end of the run.");

    /** Whether the order is parallel. */
    static final Key<Boolean> ORDER = Key.of(
                    "order",
                    Choice.of(List.of(
                            Option.of(
                                    "serial",
                                    "The particles advance first, and then the fluid, with their drag.",
                                    false),
                            Option.of(
                                    "parallel",
                                    "Both advance at the same time, so the fluid gets drag that is one step old. It"
                                            + " cannot be combined with `fluid.exchange: points`.",
                                    true))),
                    "The order of the particles and the fluid in a coupling step.")
            .orElse("serial");

    static final Key<Mapping> COUPLING = Key.of("coupling", Section.of(ORDER), "The [coupling scheme](coupling.md).")
            .orElse(Map.of());
    static final Key<List<Material>> MATERIALS =
            Key.of("materials", Material.ALL, "The materials of particles and walls, each under its name.");
    static final Key<List<Value>> CONTACTS = list(
            "contacts",
            Types.of(ContactReader.KEYS, value -> value),
            "The [contact laws](models.md). Each pair of materials that can touch needs one entry, which applies to both"
                    + " particles and walls.");
    static final Key<List<Mapping>> PARTICLES = list(
            "particles", ParticleGroup.KEYS, "The groups of [particles](particles.md) that are there at the start.");
    static final Key<List<Mapping>> WALLS = list(
            "walls",
            WallSpec.KEYS,
            "The [walls](walls.md) that particles collide with. Each has one shape, which is given as it is at time 0.");
    static final Key<List<Mapping>> INLETS = list(
            "inlets", InletSpec.KEYS, "Regions that insert particles during the run. They must lie inside the domain.");
    static final Key<List<Mapping>> SINKS = list(
            "sinks",
            SinkSpec.KEYS,
            "Regions that remove the moving particles whose centres are in them at the end of a coupling step. They may"
                    + " reach outside the domain.");
    static final Key<List<Mapping>> RECYCLING =
            list("recycling", RecycleSpec.KEYS, "Brings particles that left back into a region inside the domain.");
    static final Key<Optional<Value>> FLUID = Key.of(
                    "fluid", Types.of(FluidSpec.KEYS, value -> value), "The [fluid](coupling.md) around the particles.")
            .optional("A vacuum");
    static final Key<Optional<Mapping>> HEAT =
            Key.of("heat", HeatReader.KEYS, "[Heat transfer](heat.md).").optional("Off");
    static final Key<List<Mapping>> PROBES =
            list("probes", ProbeReader.KEYS, "[Measurements](probes.md) that are taken during the run.");
    static final Key<OutputSpec> OUTPUT = Key.of(
                    "output",
                    OutputSpec.KEYS.map(OutputSpec::read),
                    "The [frames](results.md) that store all particles.")
            .orImplied(Map.of());
    private static final Key<Optional<Double>> CHECKPOINT_EVERY = Key.of(
                    "every", Types.positive(Dimension.TIME), "The simulated time between checkpoints.")
            .optional("Every 5 minutes of wall time");
    static final Key<Optional<Double>> CHECKPOINT = Key.of(
                    "checkpoint",
                    Section.of(CHECKPOINT_EVERY).map(section -> section.get(CHECKPOINT_EVERY)),
                    "The checkpoints from which a run can resume.")
            .orImplied(Map.of());

    static final Section ROOT = Section.of(
            FORMAT,
            SEED,
            DOMAIN,
            GRAVITY,
            TIME,
            COUPLING,
            MATERIALS,
            CONTACTS,
            PARTICLES,
            WALLS,
            INLETS,
            SINKS,
            RECYCLING,
            FLUID,
            HEAT,
            PROBES,
            OUTPUT,
            CHECKPOINT);

    private CaseKeys() {}

    private static <T> Key<List<T>> list(String name, Type<T> item, String description) {
        return Key.of(name, Types.listOf(item), description).orImplied(List.of());
    }
}
