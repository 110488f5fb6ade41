import dev.simoom.core.input.FileRef;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.coupler.initial.InitialParticles;
import dev.simoom.thermal.radiation.RadiationModels;
import dev.simoom.thermal.scene.Ghosts;
import dev.simoom.thermal.scene.HeatFlows;
import dev.simoom.thermal.scene.RadiationModel.Exchange;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Spheres;
import dev.simoom.thermal.scene.Threads;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The speed of the model radiosity on fixed beds, on one thread. Times are that thread's CPU time. */
public final class RadiationBenchmark {
    private static final double HOT = 1273.15;
    private static final double COLD = 923.15;

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.out.println("Radiosity at solid fraction 0.43 and emissivity 0.65, from no earlier solution");
        System.out.println("particles  links (s)  solution (s)  us per particle");
        // The first round only warms up the compiler.
        for (int count : new int[] {5000, 12_500, 25_000, 50_000, 100_000}) {
            Bed bed = new Bed(1e-3 * Math.cbrt(count * Math.PI / 6 / 0.43));
            double[] temperature = new double[bed.count()];
            Arrays.setAll(temperature, i -> bed.x(i) > 0 ? HOT : COLD);
            double start = seconds();
            Exchange exchange = bed.prepare();
            double linked = seconds();
            solve(exchange, temperature);
            double end = seconds();
            if (count > 5000) {
                System.out.printf(
                        "%9d  %9.2f  %12.2f  %15.1f%n",
                        bed.count(), linked - start, end - linked, 1e6 * (end - start) / bed.count());
            }
        }
    }

    private static void solve(Exchange exchange, double[] temperature) {
        exchange.addFlows(0, 0, temperature, new HeatFlows() {
            @Override
            public void fromParticles(int i, double watts) {}

            @Override
            public void fromWall(int i, int wall, double watts) {}

            @Override
            public void fromSurroundings(int i, double watts) {}

            @Override
            public void fromSun(int i, double watts) {}

            @Override
            public void beam(Beam part, double watts) {}
        });
    }

    private static double seconds() {
        return 1e-9 * ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    /** A random packing in a cube about the origin. */
    private static final class Bed {
        private final Spheres spheres;
        private final Case spec;

        Bed(double side) {
            spec = CaseReader.parse("""
                    format: 1
                    seed: 7
                    domain: {min: [-%1$s, -%1$s, -%1$s], max: [%1$s, %1$s, %1$s], periodic: [x, y, z]}
                    time: {end: 1, coupling_step: 1}
                    materials:
                      sand: {density: 2600, youngs_modulus: 1e8, poisson_ratio: 0.3, heat_capacity: 1000, emissivity: 0.65}
                    particles:
                      - {name: bed, material: sand, diameter: 1 mm, fixed: true, temperature: 300, fill: {solid_fraction: 0.43}}
                    heat: {contact: none, gap: none, radiation: radiosity, solid_fraction: 0.43}
                    """.formatted(side / 2));
            ParticleBatch all = new ParticleBatch();
            InitialParticles.open(spec, List.of())
                    .forEachBatch(batch -> IntStream.range(0, batch.size()).forEach(i -> all.add(batch, i)));
            spheres = Spheres.of(all, spec.domain());
        }

        Exchange prepare() {
            double largest = Arrays.stream(spheres.radius).max().orElseThrow();
            return RadiationModels.of(spec, List.of(), FileRef::readBytes, largest, System.err::println)
                    .orElseThrow()
                    .prepare(new Scene(spec, List.of(), spheres, Ghosts.none(count()), Threads.ONE, 0, 0));
        }

        int count() {
            return spheres.count();
        }

        double x(int i) {
            return spheres.position[3 * i];
        }
    }
}
