package dev.simoom.core.probes.types;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Types;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;
import java.util.Optional;

/**
 * The mass that crosses a plane. The DEM workers count the crossings in every step.
 *
 * @param reversed whether the flow counts as positive against the gate's axis
 */
record MassFlow(Gate gate, boolean reversed) implements Measure {
    static final Key<String> DIRECTION = Key.of(
            "axis",
            Choice.ofWords(List.of("x", "y", "z", "-x", "-y", "-z")),
            "The plane's normal. Flow in this direction is positive, and flow against it is subtracted.");
    static final Key<Double> AT = Key.of("at", Types.number(Dimension.LENGTH), "The coordinate of the plane.");

    static final ProbeType TYPE = new ProbeType(
            "mass-flow",
            "The mass of the particles whose centres cross a plane inside the box.",
            List.of(DIRECTION, AT),
            List.of(Column.of("mass_flow", "kg/s"), Column.of("mass", "kg"), Column.detail("particles", "")),
            MassFlow::read);

    static MassFlow read(ProbeKeys keys) {
        String direction = keys.mapping().get(DIRECTION);
        int axis = "xyz".indexOf(direction.charAt(direction.length() - 1));
        return new MassFlow(new Gate(axis, keys.coordinate(AT, axis), keys.givenBox()), direction.startsWith("-"));
    }

    @Override
    public Optional<Gate> countedGate() {
        return Optional.of(gate);
    }

    @Override
    public boolean takesGroups() {
        return true;
    }

    @Override
    public Optional<String> limitInReplay() {
        return Optional.of("stays empty: frames do not show every crossing");
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Sampler.Crossings(reversed);
    }
}
