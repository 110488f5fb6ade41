package dev.simoom.core.spec.probes;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A measurement taken during the run.
 *
 * @param every simulated seconds between samples, if the user chose
 * @param average the times over which samples are averaged, if they are
 */
public record ProbeSpec(String name, Measure measure, Optional<Double> every, Optional<Window> average) {
    /** A span of simulated time. {@code to} is infinite if it lasts to the end. */
    public record Window(double from, double to) {}

    /** The particles that a probe looks at. */
    public record Selection(Box box, boolean includeFixed) {}

    /** Slices of equal width along an axis, counted from {@code from}. The last may be thinner. */
    public record Slabs(int axis, double from, double to, double width) {
        public int count() {
            return (int) Schedule.stepsToCover(Math.abs(to - from), width);
        }

        /** How far a coordinate lies past {@code from}, towards {@code to}. */
        public double distance(double coordinate) {
            return to > from ? coordinate - from : from - coordinate;
        }

        /** The slab that holds a coordinate, or -1. */
        public int slabOf(double coordinate) {
            double distance = distance(coordinate);
            if (!(distance >= 0 && distance <= distance(to))) {
                return -1;
            }
            int slab = (int) (distance / width);
            // Counting is slow, and only the far end needs it.
            return (slab + 1) * width < distance(to) ? slab : Math.min(slab, count() - 1);
        }

        /** The distance at which a slab starts; for {@code count()}, that at which the last one ends. */
        public double edge(int slab) {
            return Math.min(slab * width, Math.abs(to - from));
        }
    }

    /** What a probe measures. */
    public sealed interface Measure {}

    public record VelocityProfile(Selection selection, Slabs slabs) implements Measure {}

    /** The picture is taken along the axis {@code view}, on pixels no wider than {@code pixel}. */
    public record Opacity(Selection selection, Slabs slabs, int view, double pixel) implements Measure {}

    /** The flow counts as positive along the gate's axis, or against it if {@code reversed}. */
    public record MassFlow(Gate gate, boolean reversed) implements Measure {}

    public record SolidFraction(Selection selection) implements Measure {}

    /** The fluid's mean pressure inside the box on the plane at {@code from}, less that at {@code to}. */
    public record PressureDrop(Box box, int axis, double from, double to) implements Measure {}

    /** Heights are taken along the axis {@code up}. */
    public record AngleOfRepose(Selection selection, int up, Surface surface) implements Measure {}

    /** With {@code around}, the slabs are rings about the line through that point along their axis. */
    public record TemperatureProfile(Selection selection, Slabs slabs, Optional<Vec3> around) implements Measure {}

    public record MixingCup(Selection selection, MassFlow flow) implements Measure {}

    /** @param walls by name; none for all that are not adiabatic */
    public record WallHeat(Selection selection, Slabs slabs, List<String> walls) implements Measure {
        public boolean covers(WallSpec wall) {
            return !wall.heat().isAdiabatic() && (walls.isEmpty() || walls.contains(wall.name()));
        }
    }

    /** The shape that is fitted to the top of a bed. */
    public enum Surface {
        CONE,
        PLANE
    }

    /** One gate for each mass-flow probe, in their order. */
    public static List<Gate> gates(List<ProbeSpec> probes) {
        return probes.stream()
                .flatMap(probe -> probe.measure instanceof MassFlow flow ? Stream.of(flow.gate) : Stream.empty())
                .toList();
    }

    public static List<WallHeat> wallHeats(List<ProbeSpec> probes) {
        return probes.stream()
                .flatMap(probe -> probe.measure instanceof WallHeat heat ? Stream.of(heat) : Stream.empty())
                .toList();
    }
}
