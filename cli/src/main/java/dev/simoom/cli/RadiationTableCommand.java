package dev.simoom.cli;

import dev.simoom.core.exchange.ThermalParticles;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.radiation.DistributionFile;
import dev.simoom.core.spec.Case;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.initial.InitialParticles;
import dev.simoom.thermal.radiation.TableTracer;
import dev.simoom.thermal.scene.Spheres;
import dev.simoom.thermal.scene.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "radiation-table",
        description =
                "Trace rays through random packings, and print a table for the radiation model rdf to standard output.",
        showDefaultValues = true)
@SuppressWarnings("NullAway.Init")
final class RadiationTableCommand implements Runnable {
    private static final String FRACTIONS = "--solid-fractions";
    private static final String PARTICLES = "--particle-emissivities";
    private static final String WALLS = "--wall-emissivities";

    /** So that the table stays within the size of a YAML file. */
    private static final int MAX_ROWS = 5000;

    @Spec
    private CommandSpec command;

    @Option(
            names = FRACTIONS,
            paramLabel = "F",
            split = ",",
            defaultValue = "0.15,0.25,0.35,0.45,0.53,0.6",
            description = "From 0.05 to 0.6.")
    private double[] solidFractions;

    @Option(
            names = PARTICLES,
            paramLabel = "E",
            split = ",",
            defaultValue = "0.2,0.35,0.5,0.65,0.8,0.9,1",
            description = "From 0.01 to 1.")
    private double[] particleEmissivities;

    @Option(
            names = WALLS,
            paramLabel = "E",
            split = ",",
            defaultValue = "0.2,0.4,0.7,1",
            description = "From 0.01 to 1.")
    private double[] wallEmissivities;

    @Option(
            names = "--rays",
            paramLabel = "N",
            defaultValue = "2000000",
            description = "For each solid fraction, among the particles and again from a wall.")
    private int rays;

    @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = "For the packings and the rays.")
    private int seed;

    @Override
    public void run() {
        double[] fractions = rising(FRACTIONS, solidFractions, 0.05, 0.6);
        double[] particles = rising(PARTICLES, particleEmissivities, 0.01, 1);
        double[] walls = rising(WALLS, wallEmissivities, 0.01, 1);
        if ((long) fractions.length * particles.length * walls.length > MAX_ROWS) {
            throw new InputException("the solid fractions and emissivities make more than " + MAX_ROWS
                    + " combinations. Give fewer: a run interpolates between them.");
        }
        TableTracer tracer = new TableTracer(
                particles,
                walls,
                Ranges.count("--rays", rays, Integer.MAX_VALUE),
                Ranges.count("--seed", seed, Integer.MAX_VALUE),
                RadiationTableCommand::pack);
        String made = String.join(
                " ",
                "simoom radiation-table",
                flag(FRACTIONS, fractions),
                flag(PARTICLES, particles),
                flag(WALLS, walls),
                "--rays " + rays,
                "--seed " + seed);
        command.commandLine().getOut().print(DistributionFile.text(tracer.trace(fractions), "Made by: " + made));
    }

    static Spheres pack(Case spec, List<Wall> walls) {
        ParticleBatch all = new ParticleBatch();
        InitialParticles.open(spec, walls)
                .forEachBatch(batch -> IntStream.range(0, batch.size()).forEach(i -> all.add(batch, i)));
        return Spheres.of(ThermalParticles.of(spec, all), spec.domain(), Threads.ONE);
    }

    private static double[] rising(String flag, double[] values, double least, double most) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(value -> value >= least && value <= most)) {
            throw new InputException(flag + " must be numbers from " + least + " to " + most + ", but is "
                    + Arrays.toString(values) + ".");
        }
        return Arrays.stream(values).sorted().distinct().toArray();
    }

    private static String flag(String name, double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(",", name + " ", ""));
    }
}
