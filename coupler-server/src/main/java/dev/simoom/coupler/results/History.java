package dev.simoom.coupler.results;

import dev.simoom.core.geometry.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** history.csv: a row at the start and after each coupling step. A row reaches the file as it is appended. */
public final class History {
    public static final String FILE = "history.csv";

    private static final String COLUMNS = "time,particles,kinetic_energy,"
            + "particle_momentum_x,particle_momentum_y,particle_momentum_z,"
            + "fluid_momentum_x,fluid_momentum_y,fluid_momentum_z";

    private final RowFile file;
    private final List<String> columns = new ArrayList<>(List.of(COLUMNS.split(",", -1)));
    private final int extraCount;
    private List<Number> latest = List.of();

    /** The extra columns follow the standard ones. A resumed run calls {@link #rewind} before it appends. */
    public History(RunFolder folder, List<String> extraColumns) {
        extraCount = extraColumns.size();
        columns.addAll(extraColumns);
        file = folder.rows(FILE, String.join(",", columns) + "\n", "");
    }

    /** Adds a row, with one extra value for each extra column. */
    public void append(
            double time,
            long particles,
            double kineticEnergy,
            Vec3 particleMomentum,
            Vec3 fluidMomentum,
            double... extra) {
        if (extra.length != extraCount) {
            throw new IllegalArgumentException(extra.length + " values for " + extraCount + " extra columns");
        }
        List<Number> row = new ArrayList<>(List.of(time, particles, kineticEnergy));
        for (Vec3 momentum : List.of(particleMomentum, fluidMomentum)) {
            row.addAll(List.of(momentum.x(), momentum.y(), momentum.z()));
        }
        Arrays.stream(extra).forEach(row::add);
        file.append(List.of(Decimals.row(row)));
        latest = row;
    }

    /** The row last appended, by column and without its time. Empty after a rewind. */
    public Map<String, Double> latest() {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int column = 1; column < latest.size(); column++) {
            named.put(columns.get(column), latest.get(column).doubleValue());
        }
        return named;
    }

    /** The rows so far, without the header. */
    public long rows() {
        return file.rows();
    }

    /** Syncs the rows to disk. Call it before a checkpoint that counts them. */
    public void sync() {
        file.sync();
    }

    /** Keeps this many rows and drops the rest. */
    public void rewind(long rows) {
        file.rewind(rows);
        latest = List.of();
    }
}
