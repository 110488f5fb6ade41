package dev.simoom.core.lammps;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.vtk.Piece;
import dev.simoom.core.vtk.PointArray;
import dev.simoom.core.vtk.VtkFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The particles of a VTK file, as LIGGGHTS, LAMMPS and Simoom write them. They are read once, and kept in memory. */
record VtkSnapshot(FileRef file, UnitStyle units, List<Piece> pieces) implements Snapshot {
    private static final List<String> VELOCITY = List.of("v", "velocity", "velocity_lin");
    private static final List<String> SPIN = List.of("omega", "spin", "velocity_ang");
    private static final Set<String> NAMES = Stream.of(
                    List.of("id", "type", "population", "radius", "radii", "diameter", "density", "mass"),
                    List.of("vx", "vy", "vz", "omegax", "omegay", "omegaz"),
                    VELOCITY,
                    SPIN,
                    DumpColumns.TEMPERATURE)
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableSet());
    private static final List<String> IMAGE_FLAGS = List.of("i", "ix", "iy", "iz");

    static Optional<VtkSnapshot> read(FileRef file, Optional<UnitStyle> units) {
        return VtkFile.read(file, NAMES).map(pieces -> new VtkSnapshot(file, units.orElse(UnitStyle.SI), pieces));
    }

    @Override
    public Optional<Box> box() {
        return Optional.empty();
    }

    @Override
    public List<String> unused() {
        return pieces.stream()
                .flatMap(piece -> piece.skipped().stream())
                .filter(name -> !IMAGE_FLAGS.contains(name))
                .distinct()
                .toList();
    }

    @Override
    public String place(long point) {
        return " (point " + point + ")";
    }

    @Override
    public void forEach(Consumer<Atom> sink) {
        long first = 0;
        for (Piece piece : pieces) {
            Columns columns = new Columns(piece, first);
            for (long point = 0; point < piece.count(); point++) {
                sink.accept(columns.atom(point));
            }
            first += piece.count();
        }
    }

    /** Each quantity of a piece as a function of the point, with NaN for one that the file lacks. */
    private final class Columns {
        private final long first;
        private final Piece piece;
        private final LongToDoubleFunction[] state = new LongToDoubleFunction[ParticleBatch.COLUMNS];
        private final LongToDoubleFunction id;
        private final LongToDoubleFunction type;
        private final Optional<LongToDoubleFunction> density;
        private final LongToDoubleFunction mass;

        /** @param first the number of points in the pieces before this one */
        Columns(Piece piece, long first) {
            this.piece = piece;
            this.first = first;
            for (int axis = 0; axis < 3; axis++) {
                state[ParticleBatch.X + axis] = finite("position", piece.positions(), axis);
                state[ParticleBatch.VX + axis] = component(VELOCITY, axis);
                state[ParticleBatch.WX + axis] = component(SPIN, axis);
            }
            LongToDoubleFunction radius = find(List.of("radius", "radii"), 1, 0).orElse(point -> Double.NaN);
            state[ParticleBatch.DIAMETER] = scalar("diameter").orElse(point -> 2 * radius.applyAsDouble(point));
            state[ParticleBatch.TEMPERATURE] =
                    find(DumpColumns.TEMPERATURE, 1, 0).orElse(point -> Double.NaN);
            id = scalar("id").orElse(point -> Double.NaN);
            // Simoom counts its populations from 0, and exports them as the types from 1.
            LongToDoubleFunction population = scalar("population").orElse(point -> Double.NaN);
            type = scalar("type").orElse(point -> 1 + population.applyAsDouble(point));
            density = scalar("density");
            mass = scalar("mass").orElse(point -> Double.NaN);
        }

        Atom atom(long point) {
            double[] values = new double[state.length];
            for (int column = 0; column < values.length; column++) {
                values[column] = state[column].applyAsDouble(point);
            }
            double diameter = values[ParticleBatch.DIAMETER];
            return Atom.of(
                    whole("id", id, point),
                    whole("type", type, point),
                    values,
                    density.isPresent()
                            ? density.get().applyAsDouble(point)
                            : mass.applyAsDouble(point) / (Math.PI / 6 * diameter * diameter * diameter),
                    units,
                    first + point,
                    problem -> error(point, problem));
        }

        /** LIGGGHTS writes a vector as separate arrays, such as vx and vz, unless all three components are dumped. */
        private LongToDoubleFunction component(List<String> names, int axis) {
            return find(names, 3, axis)
                    .or(() -> scalar(names.get(0) + Axis.label(axis)))
                    .orElse(point -> Double.NaN);
        }

        private Optional<LongToDoubleFunction> scalar(String name) {
            return find(List.of(name), 1, 0);
        }

        private Optional<LongToDoubleFunction> find(List<String> names, int components, int component) {
            for (String name : names) {
                Optional<PointArray> array = piece.array(name);
                if (array.isPresent() && array.get().components() != components) {
                    throw new InputException(file.path() + ": the array '" + name + "' has "
                            + array.get().components() + " components, but needs " + components
                            + ". Rename it if it means something else.");
                } else if (array.isPresent()) {
                    return Optional.of(finite(name, array.get(), component));
                }
            }
            return Optional.empty();
        }

        private LongToDoubleFunction finite(String name, PointArray array, int component) {
            return point -> {
                double value = array.get(point, component);
                if (!Double.isFinite(value)) {
                    throw error(point, name + " is not a finite number.");
                }
                return value;
            };
        }

        private long whole(String name, LongToDoubleFunction column, long point) {
            double value = column.applyAsDouble(point);
            if (Double.isNaN(value)) {
                return Atom.NONE;
            } else if (value < 0 || value >= 0x1p53 || value != Math.rint(value)) {
                throw error(point, name + " must be a whole number from 0 to 2^53 - 1, but is " + value + ".");
            }
            return (long) value;
        }

        private InputException error(long point, String problem) {
            return new InputException(file.path() + place(first + point) + ": " + problem);
        }
    }
}
