package dev.simoom.core.probes.types;

import dev.simoom.core.keys.Mapping;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;
import java.util.Optional;

/** The time from a particle's insertion by an inlet or by recycling until its removal inside a box. The coupler sees both events. */
record ResidenceTime(Selection selection) implements Measure.OfParticles {
    static final ProbeType TYPE = new ProbeType(
            "residence-time",
            "The time that particles take from an inlet, or from being recycled, until they are removed inside the box.",
            List.of(),
            List.of(
                    Column.of("residence_time", "s"),
                    Column.detail("residence_time_std", "s"),
                    Column.detail("mass", "kg"),
                    Column.detail("particles", "")),
            keys -> new ResidenceTime(new Selection(keys.box(), false)));

    @Override
    public void check(ProbeContext context, Mapping keys) {
        if (!context.inserts()) {
            throw keys.error(
                    "a residence time starts when a particle is inserted. Add inlets or recycle, or remove the probe.");
        }
    }

    @Override
    public boolean writesMoreTables() {
        return true;
    }

    @Override
    public Optional<String> limitInReplay() {
        return Optional.of("stays empty: frames do not show when particles enter and leave");
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Sampler.Exits(selection);
    }
}
