package dev.simoom.core.lammps;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextLines;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Arrays;
import java.util.function.Function;

/**
 * One particle of a file, in SI.
 *
 * @param id or {@link #NONE}; the same goes for the type
 * @param values the columns of a {@link ParticleBatch}, with NaN for those that the file lacks
 * @param density NaN if the file gives neither it nor a mass
 * @param line its line number, or its index among the points of a VTK file
 */
@SuppressWarnings("ArrayRecordComponent")
public record Atom(long id, long type, double[] values, double density, long line) {
    public static final long NONE = -1;

    static double[] noValues() {
        double[] values = new double[ParticleBatch.COLUMNS];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Checks the values of the current row, and converts them to SI. */
    static Atom of(long id, long type, double[] values, double density, UnitStyle units, TextLines lines) {
        return of(id, type, values, density, units, lines.lineNumber(), lines::error);
    }

    static Atom of(
            long id,
            long type,
            double[] values,
            double density,
            UnitStyle units,
            long line,
            Function<String, InputException> error) {
        for (int column = 0; column < values.length; column++) {
            values[column] = units.inSi(column, values[column]);
            if (Double.isInfinite(values[column])) {
                throw error.apply("a number is too large.");
            }
        }
        Atom atom = new Atom(id, type, values, units.density(density), line);
        if (atom.has(ParticleBatch.DIAMETER) && !ParticleBatch.isDiameter(values[ParticleBatch.DIAMETER])) {
            throw error.apply("the diameter must be " + ParticleBatch.DIAMETER_RULE + ".");
        } else if (values[ParticleBatch.TEMPERATURE] <= 0) {
            throw error.apply("the temperature must be above 0 K.");
        }
        return atom;
    }

    public boolean has(int column) {
        return !Double.isNaN(values[column]);
    }
}
