package dev.simoom.core.spec.particles;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.space.Region;
import dev.simoom.core.spec.space.RegionReader;
import dev.simoom.core.spec.time.Period;

/** A region that takes out the moving particles whose centres are in it at the end of a coupling step. */
public record SinkSpec(String name, Region region, Period period) {
    private static final Key<String> NAME =
            Key.of("name", Types.NAME, "It names the sink in messages and results, and in `recycling`.");

    public static final Section KEYS =
            Section.of(NAME).and(RegionReader.REQUIRED.keys()).and(Period.KEYS);

    public static SinkSpec read(Mapping sink, Domain domain) {
        Region region = RegionReader.REQUIRED.read(sink);
        if (!region.bounds().intersects(domain.box())) {
            throw sink.error("spans " + region.bounds() + ", wholly outside the domain, " + domain.box()
                    + ". Move it, or check its units.");
        }
        return new SinkSpec(sink.get(NAME), region, Period.read(sink));
    }

    public boolean contains(double x, double y, double z) {
        return region.contains(x, y, z);
    }

    public boolean isActive(double time) {
        return time >= period.start() && time <= period.end();
    }
}
