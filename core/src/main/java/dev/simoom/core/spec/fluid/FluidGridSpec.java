package dev.simoom.core.spec.fluid;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Equal cells that fill the domain, and what the fluid meets at its faces.
 *
 * @param boundaries at x_min, x_max, y_min, y_max, z_min and z_max
 */
public record FluidGridSpec(int nx, int ny, int nz, List<FluidBoundary> boundaries) {
    /** Keeps every cell array, and the solver's saved state, within the 2 GB that one Java array of bytes holds. */
    private static final int MAX_CELLS = 20_000_000;

    static FluidGridSpec read(Value fluid, Domain domain) {
        Value cells = fluid.get("cells");
        if (!cells.isList() || cells.list().size() != 3) {
            throw cells.mustBe("three counts, as [nx, ny, nz]");
        }
        int[] n = cells.list().stream()
                .mapToInt(count -> (int) count.integer(1, 100_000))
                .toArray();
        long count = (long) n[0] * n[1] * n[2];
        if (count > MAX_CELLS) {
            throw cells.error(cells + " makes " + count + " cells, and the limit is " + MAX_CELLS + ". Use fewer.");
        }
        return new FluidGridSpec(n[0], n[1], n[2], readBoundaries(fluid, domain));
    }

    private static List<FluidBoundary> readBoundaries(Value fluid, Domain domain) {
        Value value = fluid.get("boundaries");
        boolean turbulent = fluid.get("turbulence").toString().equals("k-epsilon");
        boolean heated = fluid.get("temperature").isPresent();
        value.or(Map.of()).allow(Box.FACES.toArray(String[]::new));
        List<FluidBoundary> boundaries = new ArrayList<>();
        for (int face = 0; face < 6; face++) {
            boundaries.add(
                    FluidBoundary.read(value.get(Box.FACES.get(face)), face / 2, face % 2, domain, turbulent, heated));
        }
        boolean closed = boundaries.stream().noneMatch(FluidBoundary::setsPressure);
        for (int face = 0; face < 6; face++) {
            if (closed && boundaries.get(face).type() == FluidBoundary.Type.INLET) {
                throw value.get(Box.FACES.get(face))
                        .error("fluid enters here but has no way out. Give another face, such as "
                                + Box.FACES.get(face ^ 1) + ", type: outlet or type: open.");
            }
        }
        return List.copyOf(boundaries);
    }

    public int cells(int axis) {
        return axis == 0 ? nx : axis == 1 ? ny : nz;
    }

    public int cellCount() {
        return nx * ny * nz;
    }

    /** The boundary at the low (side 0) or high (side 1) end of an axis. */
    public FluidBoundary boundary(int axis, int side) {
        return boundaries.get(2 * axis + side);
    }
}
