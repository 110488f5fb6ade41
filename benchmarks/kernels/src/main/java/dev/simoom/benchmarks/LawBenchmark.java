package dev.simoom.benchmarks;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.dem.contact.Interaction;
import dev.simoom.dem.contact.Kernels;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.state.Quanta;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/** The time for one contact, from its offset to its rounded force and torque, with the block in cache. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class LawBenchmark {
    static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [0.016, 0.016, 0.016], periodic: [x, y, z]}
            gravity: [0, 0, 0]
            time: {end: 1, coupling_step: 1}
            materials: {sand: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}}
            contacts: [{between: [sand, sand], damping: {model: restitution, coefficient: 1}, %s}]
            particles: [{name: bed, material: sand, file: unused.csv}]
            """;
    static final String MINDLIN = "tangential: {model: mindlin, friction: 0}";
    private static final String SANDIA =
            "tangential: {model: mindlin-force, friction: 0.5}, rolling: {model: sds, friction: 0.3, stiffness: 200, damping: 100}";

    @Param({"scalar", "vector"})
    public String kernels = "";

    @Param({"mindlin", "mindlin-force with sds"})
    public String law = "";

    private ContactBlock block = new ContactBlock(0);
    private double[] inputs = {};
    private Stage[] stages = {};

    @Setup
    public void fill() {
        Case spec = CaseReader.parse(CASE.formatted(law.equals("mindlin") ? MINDLIN : SANDIA));
        Laws laws = new Laws(kernels.equals("vector") ? Kernels.vector() : Kernels.scalar());
        Interaction contact = laws.contact(spec.contacts().get(0), 5e-4);
        block = new ContactBlock(contact.historySize());
        stages = new Stage[] {
            laws.pairGeometry(spec.domain()), contact, laws.quantise(Quanta.of(spec, new Scales(5e-4, 5e-4, 5e-4)), 0)
        };
        Random random = new Random(1);
        block.size = CAPACITY;
        block.dt = 1e-5;
        for (int k = 0; k < CAPACITY; k++) {
            block.put(NX, k, 6e-4 - 1e-5 * random.nextDouble(), 7.99e-4, 0);
            for (int column : new int[] {UX, IX, JX}) {
                block.put(column, k, random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            }
            block.put(RADIUS_I, k, 5e-4, 5e-4, 1e6);
        }
        inputs = Arrays.copyOf(block.data, OVERLAP);
    }

    @Benchmark
    @OperationsPerInvocation(CAPACITY)
    public long contact() {
        System.arraycopy(inputs, 0, block.data, 0, inputs.length);
        for (Stage stage : stages) {
            stage.apply(block);
        }
        return block.quanta[FX];
    }
}
