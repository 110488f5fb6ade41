package dev.simoom.coupler.packing;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.initial.InitialParticles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Small cases, and checks by brute force. Lengths in the cases are mostly millimetres, written as such. */
public final class Cases {
    public static final double DENSITY = 2500;
    public static final String CUBE = "domain: {min: [0, 0, 0], max: [10 mm, 10 mm, 10 mm]}\n";
    public static final String PERIODIC_CUBE =
            "domain: {min: [0, 0, 0], max: [10 mm, 10 mm, 10 mm], periodic: [x, y, z]}\n";

    private Cases() {}

    public static Case parse(String yaml) {
        return CaseReader.parse(
                yaml + "\n" + (yaml.contains("time:") ? "" : "time: {end: 1, coupling_step: 1e-3}\n") + """
                format: 1
                materials: {m: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}}
                contacts:
                  - {between: [m, m], damping: {model: restitution, coefficient: 0.5},
                     tangential: {model: mindlin, friction: 0.4}}
                """);
    }

    public static List<Wall> walls(Case spec) {
        return Wall.build(spec, FileRef::readBytes);
    }

    public static InitialParticles open(String yaml) {
        Case spec = parse(yaml);
        return InitialParticles.open(spec, walls(spec));
    }

    public static ParticleBatch all(InitialParticles particles) {
        ParticleBatch all = new ParticleBatch();
        particles.forEachBatch(batch -> IntStream.range(0, batch.size()).forEach(i -> all.add(batch, i)));
        return all;
    }

    public static double[] column(ParticleBatch batch, int column) {
        return IntStream.range(0, batch.size())
                .mapToDouble(i -> batch.get(i, column))
                .toArray();
    }

    public static long[] ids(ParticleBatch batch) {
        return IntStream.range(0, batch.size()).mapToLong(batch::id).toArray();
    }

    public static double volume(ParticleBatch batch) {
        return Arrays.stream(column(batch, ParticleBatch.DIAMETER))
                .map(d -> Math.PI * d * d * d / 6)
                .sum();
    }

    /** The least gap between surfaces, over the pairs whose later member is at or after an index. */
    public static double leastGap(ParticleBatch batch, int from, Domain domain) {
        double[][] at = {column(batch, 0), column(batch, 1), column(batch, 2)};
        double[] diameters = column(batch, ParticleBatch.DIAMETER);
        double[] periods = {domain.period(0), domain.period(1), domain.period(2)};
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < diameters.length; i++) {
            for (int j = 0; j < i; j++) {
                double square = 0;
                for (int axis = 0; axis < 3; axis++) {
                    double offset = Math.abs(at[axis][i] - at[axis][j]);
                    offset = offset > periods[axis] - offset ? periods[axis] - offset : offset;
                    square += offset * offset;
                }
                double gap = Math.sqrt(square) - 0.5 * (diameters[i] + diameters[j]);
                least = gap < least ? gap : least;
            }
        }
        return least;
    }
}
