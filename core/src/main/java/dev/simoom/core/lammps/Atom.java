package dev.simoom.core.lammps;

import dev.simoom.core.input.TextLines;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Arrays;

/**
 * One particle of a file, in SI.
 *
 * @param id or {@link #NONE}; the same goes for the type
 * @param values the columns of a {@link ParticleBatch}, with NaN for those that the file lacks
 * @param density NaN if the file gives neither it nor a mass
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
        for (int column = 0; column < values.length; column++) {
            values[column] = units.inSi(column, values[column]);
            if (Double.isInfinite(values[column])) {
                throw lines.error("a number is too large.");
            }
        }
        Atom atom = new Atom(id, type, values, units.density(density), lines.lineNumber());
        if (atom.has(ParticleBatch.DIAMETER) && !ParticleBatch.isDiameter(values[ParticleBatch.DIAMETER])) {
            throw lines.error("the diameter must be " + ParticleBatch.DIAMETER_RULE + ".");
        } else if (values[ParticleBatch.TEMPERATURE] <= 0) {
            throw lines.error("the temperature must be above 0 K.");
        }
        return atom;
    }

    public boolean has(int column) {
        return !Double.isNaN(values[column]);
    }
}
