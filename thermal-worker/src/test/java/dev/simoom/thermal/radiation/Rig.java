package dev.simoom.thermal.radiation;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.scene.Ghosts;
import dev.simoom.thermal.scene.HeatFlows;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Spheres;
import dev.simoom.thermal.scene.Threads;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Spheres, walls and a radiation model, with no worker around them. Lengths are in metres, and radii are about 1. */
final class Rig {
    static final double AREA = 4 * Math.PI;
    static final String WIDE = "{min: [-1e4, -1e4, -1e4], max: [1e4, 1e4, 1e4]}";

    /** The temperature at which a black body emits 1 W/m². */
    static final double UNIT = Math.pow(5.670374419e-8, -0.25);

    /** A temperature at which it emits almost nothing. */
    static final double COLD = 1e-3;

    /** Materials, each named for its emissivity in per cent. */
    private static final List<Integer> GREYS = List.of(100, 65, 60, 50, 10, 0);

    final List<String> warnings = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final String domain;
    private final List<String> walls = new ArrayList<>();
    private byte[] file = {};
    private double coarseGraining = 1;

    /** Watts, by particle. */
    static final class Flows implements HeatFlows {
        final double[] particles;
        final double[] walls;
        final double[] surroundings;
        final double[] sun;
        final Map<HeatFlows.Beam, Double> beam = new EnumMap<>(HeatFlows.Beam.class);

        Flows(int count) {
            particles = new double[count];
            walls = new double[count];
            surroundings = new double[count];
            sun = new double[count];
        }

        @Override
        public void fromParticles(int i, double watts) {
            particles[i] += watts;
        }

        @Override
        public void fromWall(int i, int wall, double watts) {
            walls[i] += watts;
        }

        @Override
        public void fromSurroundings(int i, double watts) {
            surroundings[i] += watts;
        }

        @Override
        public void fromSun(int i, double watts) {
            sun[i] += watts;
        }

        @Override
        public void beam(HeatFlows.Beam part, double watts) {
            beam.merge(part, watts, Double::sum);
        }
    }

    Rig(String domain) {
        this.domain = domain;
    }

    Rig sphere(double x, double y, double z, double radius, int grey) {
        rows.add(new double[] {x, y, z, radius, GREYS.indexOf(grey)});
        return this;
    }

    /** Adds spheres at random where there is room, in a box from the origin that repeats along x and y. */
    Rig scatter(int count, double side, double depth, double leastRadius, int... greys) {
        Random random = new Random(5);
        while (rows.size() < count) {
            double r = leastRadius + (1 - leastRadius) * random.nextDouble();
            double x = side * random.nextDouble();
            double y = side * random.nextDouble();
            double z = r + (depth - 2 * r) * random.nextDouble();
            if (rows.stream()
                    .allMatch(row ->
                            new Vec3(Domain.nearest(row[0] - x, side), Domain.nearest(row[1] - y, side), row[2] - z)
                                            .length()
                                    > r + row[3])) {
                sphere(x, y, z, r, greys[rows.size() % greys.length]);
            }
        }
        return this;
    }

    Rig wall(int grey, String keys) {
        walls.add("{material: grey" + grey + ", " + keys + "}");
        return this;
    }

    /** Makes the spheres parcels. */
    Rig parcels(double factor) {
        coarseGraining = factor;
        return this;
    }

    /** What any file of the case holds. */
    Rig file(String text) {
        file = text.getBytes(StandardCharsets.UTF_8);
        return this;
    }

    int count() {
        return rows.size();
    }

    double[] everywhere(double temperature) {
        return rows.stream().mapToDouble(row -> temperature).toArray();
    }

    double height(int i) {
        return rows.get(i)[2];
    }

    /** @param heat keys of the heat section */
    RadiationModel.Exchange prepare(String heat) {
        String materials = GREYS.stream()
                .map(grey -> "grey" + grey
                        + ": {density: 1, youngs_modulus: 1, poisson_ratio: 0, heat_capacity: 1, emissivity: "
                        + grey / 100.0 + "}")
                .collect(Collectors.joining(", "));
        List<String> groups = GREYS.stream()
                .map(grey -> "{name: of" + grey + ", material: grey" + grey
                        + ", file: unread.csv, fixed: true, temperature: 300, coarse_graining: " + coarseGraining + "}")
                .toList();
        Case spec = CaseReader.parse("""
                format: 1
                domain: %s
                time: {end: 1, coupling_step: 1}
                materials: {%s}
                particles: %s
                walls: %s
                heat: {contact: none, gap: none, %s}
                """.formatted(domain, materials, groups, walls, heat));
        Spheres spheres = new Spheres(count());
        for (int i = 0; i < count(); i++) {
            spheres.id[i] = i + 1L;
            System.arraycopy(rows.get(i), 0, spheres.position, 3 * i, 3);
            spheres.radius[i] = rows.get(i)[3];
            spheres.population[i] = (int) rows.get(i)[4];
        }
        List<Wall> built = Wall.build(spec, name -> file);
        return RadiationModels.of(
                        spec,
                        built,
                        name -> file,
                        Arrays.stream(spheres.radius).max().orElse(1),
                        warnings::add)
                .orElseThrow()
                .prepare(new Scene(spec, built, spheres, Ghosts.none(count()), Threads.ONE, 0, 0));
    }

    Flows flows(String heat, double... temperature) {
        return flows(prepare(heat), 0, temperature);
    }

    static Flows flows(RadiationModel.Exchange exchange, int substep, double... temperature) {
        Flows flows = new Flows(temperature.length);
        exchange.addFlows(2, substep, temperature, flows);
        return flows;
    }
}
