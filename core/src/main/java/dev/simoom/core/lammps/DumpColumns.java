package dev.simoom.core.lammps;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.TextLines;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the rows of one frame of a dump, whatever the order of its columns. */
final class DumpColumns {
    static final List<String> TEMPERATURE = List.of("temperature", "temp", "f_temp", "f_temp[0]", "f_temp[1]");
    private static final List<String> POSITION_ENDINGS = List.of("", "u", "s", "su");

    private final DumpReader.Header header;
    private final UnitStyle units;
    private final TextLines lines;
    private final Set<String> known = new HashSet<>(List.of("ix", "iy", "iz"));
    private final int id;
    private final int type;
    private final int radius;
    private final int density;
    private final int mass;
    /** For each column of a ParticleBatch, the index of the file's column, or -1. */
    private final int[] source = new int[ParticleBatch.COLUMNS];

    private final boolean[] scaled = new boolean[3];

    DumpColumns(DumpReader.Header header, UnitStyle units, TextLines lines) {
        this.header = header;
        this.units = units;
        this.lines = lines;
        id = column("id");
        type = column("type");
        radius = column("radius");
        density = column("density");
        mass = column("mass");
        source[ParticleBatch.DIAMETER] = column("diameter");
        source[ParticleBatch.TEMPERATURE] = column(TEMPERATURE.toArray(String[]::new));
        for (int axis = 0; axis < 3; axis++) {
            String name = Axis.label(axis);
            int position = column(POSITION_ENDINGS.stream().map(name::concat).toArray(String[]::new));
            scaled[axis] = position >= 0 && header.columns().get(position).contains("s");
            if (position < 0 || (scaled[axis] && header.box().isEmpty())) {
                throw lines.error("there is no column " + name + ", " + name + "u, or with BOX BOUNDS " + name + "s or "
                        + name + "su.");
            }
            source[ParticleBatch.X + axis] = position;
            source[ParticleBatch.VX + axis] = column("v" + name);
            source[ParticleBatch.WX + axis] = column("omega" + name);
        }
    }

    List<String> unused() {
        return header.columns().stream().filter(name -> !known.contains(name)).toList();
    }

    /** Reads the current line. */
    Atom read() {
        int words = header.isBare() && (lines.split(';') == 3 || lines.split(',') == 3) ? 3 : lines.words();
        if (words != header.columns().size()) {
            throw lines.error(
                    "the row has " + words + " values, but the columns are " + Spelling.shown(header.columns())
                            + (header.isBare() ? ", since the file has no ITEM: lines." : "."));
        }
        double[] values = new double[ParticleBatch.COLUMNS];
        Arrays.setAll(values, column -> number(source[column]));
        for (int axis = 0; axis < 3; axis++) {
            if (scaled[axis]) {
                Box box = header.box().orElseThrow();
                values[axis] = box.min().get(axis) + values[axis] * box.size(axis);
                if (Double.isNaN(values[axis])) {
                    throw lines.error("the box is too large.");
                }
            }
        }
        if (source[ParticleBatch.DIAMETER] < 0) {
            values[ParticleBatch.DIAMETER] = 2 * number(radius);
        }
        double diameter = values[ParticleBatch.DIAMETER];
        return Atom.of(
                id >= 0 ? lines.whole(id) : Atom.NONE,
                type >= 0 ? lines.whole(type) : Atom.NONE,
                values,
                density >= 0 ? number(density) : number(mass) / (Math.PI / 6 * diameter * diameter * diameter),
                units,
                lines);
    }

    private double number(int column) {
        return column >= 0 ? lines.finite(column) : Double.NaN;
    }

    /** The first of these that the frame has, or -1. */
    private int column(String... names) {
        known.addAll(List.of(names));
        return Stream.of(names)
                .mapToInt(header.columns()::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }
}
