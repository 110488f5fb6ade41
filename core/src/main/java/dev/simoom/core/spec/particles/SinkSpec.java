package dev.simoom.core.spec.particles;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.space.Region;
import dev.simoom.core.spec.time.Period;

/** A region that takes out the moving particles whose centres are in it at the end of a coupling step. */
public record SinkSpec(String name, Region region, Period period) {
    public static SinkSpec read(Value value, Domain domain) {
        value.allow("name", "box", "cylinder", "start", "end");
        Region region = Region.read(value);
        if (!region.bounds().intersects(domain.box())) {
            throw value.error("spans " + region.bounds() + ", wholly outside the domain, " + domain.box()
                    + ". Move it, or check its units.");
        }
        return new SinkSpec(value.get("name").name(), region, Period.read(value));
    }

    public boolean contains(double x, double y, double z) {
        return region.contains(x, y, z);
    }

    public boolean isActive(double time) {
        return time >= period.start() && time <= period.end();
    }
}
