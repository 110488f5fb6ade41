package dev.simoom.core.lammps;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.TextLines;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Optional;
import java.util.stream.Stream;

/** The styles of LAMMPS's {@code units} command that suit granular matter. */
public enum UnitStyle {
    SI(1, 1, 1),
    CGS(100, 1, 1000),
    MICRO(1e6, 1e6, 1000);

    private final double lengthsPerMetre;
    private final double timesPerSecond;
    private final double densityInSi;

    UnitStyle(double lengthsPerMetre, double timesPerSecond, double densityInSi) {
        this.lengthsPerMetre = lengthsPerMetre;
        this.timesPerSecond = timesPerSecond;
        this.densityInSi = densityInSi;
    }

    /**
     * The unit style that the current line states.
     *
     * @param given the user's choice. It replaces lj, which has no physical scale, and must agree with any other style
     */
    static UnitStyle stated(String name, Optional<UnitStyle> given, TextLines lines) {
        if (name.equalsIgnoreCase("lj") && given.isPresent()) {
            return given.get();
        }
        UnitStyle style = Stream.of(values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> lines.error(
                                "the units are '" + Spelling.shown(name)
                                        + "'. Convert the file to si, cgs or micro. A group's file in lj may instead name one as its 'units'."));
        if (given.orElse(style) != style) {
            throw lines.error("the units are '" + name + "', but the case names others. Remove its 'units'.");
        }
        return style;
    }

    /** @param column of a {@link ParticleBatch} */
    double inSi(int column, double value) {
        if (column == ParticleBatch.TEMPERATURE) {
            return value;
        } else if (column <= ParticleBatch.Z || column == ParticleBatch.DIAMETER) {
            return metres(value);
        }
        return column <= ParticleBatch.VZ ? value / (lengthsPerMetre / timesPerSecond) : value * timesPerSecond;
    }

    double metres(double length) {
        return length / lengthsPerMetre;
    }

    Box metres(Box box) {
        return new Box(
                Vec3.of(axis -> metres(box.min().get(axis))),
                Vec3.of(axis -> metres(box.max().get(axis))));
    }

    double seconds(double time) {
        return time / timesPerSecond;
    }

    double density(double density) {
        return density * densityInSi;
    }
}
