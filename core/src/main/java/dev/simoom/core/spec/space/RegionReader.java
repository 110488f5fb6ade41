package dev.simoom.core.spec.space;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import java.util.List;

/** Reads the {@code box} or {@code cylinder} of a fill, an inlet, a sink or a recycling entry. */
public final class RegionReader {
    private static final Key<Region> BOX =
            Key.of("box", BoxReader.BOX.map(Region.Cuboid::new), "The region, as a box.");
    private static final Key<Region> CYLINDER = Key.of(
            "cylinder",
            CylinderReader.KEYS
                    .describedAs("A cylinder, for any region.")
                    .map(cylinder -> CylinderReader.read(cylinder).region()),
            "The region, as a cylinder.");

    public static final RegionReader REQUIRED =
            new RegionReader(BOX, CYLINDER, Section.of().andOneOf(List.of(BOX, CYLINDER)));

    private final Key<Region> box;
    private final Key<Region> cylinder;
    private final Section keys;

    private RegionReader(Key<Region> box, Key<Region> cylinder, Section keys) {
        this.box = box;
        this.cylinder = cylinder;
        this.keys = keys;
    }

    /** @param meaning of leaving the region out */
    public static RegionReader withDefault(String meaning) {
        Key<Region> box = BOX.orComputed(meaning);
        Key<Region> cylinder = CYLINDER.orComputed("The `box`. Give at most one of the two");
        return new RegionReader(box, cylinder, Section.of(box, cylinder));
    }

    /** For the section that owns the region to include. */
    public Section keys() {
        return keys;
    }

    public Region read(Mapping owner) {
        return owner.get(given(owner));
    }

    /** Reads a region in which particles are made. */
    public Region readInside(Mapping owner, Domain domain) {
        Region region = read(owner);
        Box bounds = region.bounds();
        Box limit = domain.box();
        for (int axis = 0; axis < 3; axis++) {
            double slack = 1e-9 * limit.size(axis);
            if (bounds.min().get(axis) < limit.min().get(axis) - slack
                    || bounds.max().get(axis) > limit.max().get(axis) + slack) {
                throw owner.error(
                        given(owner),
                        "spans " + bounds + ", which leaves the domain, " + limit + ", in " + Axis.label(axis)
                                + ". Move it or shrink it, or check its units.");
            }
        }
        return region;
    }

    /** Reads a region in which particles are made, or writes in a default box. */
    public Region readInside(Mapping owner, Domain domain, Box fallback) {
        if (!owner.has(cylinder)) {
            owner.getOr(box, BoxReader.written(fallback));
        }
        return readInside(owner, domain);
    }

    private Key<Region> given(Mapping owner) {
        return owner.oneOf(List.of(box, cylinder));
    }
}
