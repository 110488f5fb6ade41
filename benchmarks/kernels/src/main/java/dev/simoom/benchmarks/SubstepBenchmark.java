package dev.simoom.benchmarks;

import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.dem.contact.Kernels;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.drag.FluidPatch;
import dev.simoom.dem.engine.StepResult;
import dev.simoom.dem.engine.Subdomain;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/**
 * One coupling step of a dense elastic gas, with its neighbour builds. If the substep loop allocates nothing, a step
 * allocates as much at either number of substeps.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init")
public class SubstepBenchmark {
    private static final int SIDE = 16;
    private static final double RADIUS = 4.9e-4;
    private static final double STEP = 2e-6;

    @Param({"100", "1000"})
    public int substeps;

    private Subdomain subdomain;

    @Setup
    public void fill() {
        Case spec = CaseReader.parse(LawBenchmark.CASE.formatted(LawBenchmark.MINDLIN));
        subdomain = new Subdomain(
                spec,
                List.of(),
                new Scales(RADIUS, RADIUS, RADIUS),
                List.of(),
                null,
                new Alone(),
                1,
                new Laws(Kernels.vector()));
        Random random = new Random(1);
        ParticleBatch batch = new ParticleBatch();
        for (int id = 0; id < SIDE * SIDE * SIDE; id++) {
            int i = batch.add(id, 0);
            int layer = id / SIDE / SIDE;
            batch.set(i, ParticleBatch.X, new Vec3(id % SIDE, id / SIDE % SIDE, layer).times(1e-3));
            batch.set(i, ParticleBatch.VX, Vec3.of(axis -> 0.3 * random.nextGaussian()));
            batch.set(i, ParticleBatch.DIAMETER, 2 * RADIUS);
        }
        subdomain.add(batch);
        subdomain.settle(0, STEP, true);
    }

    @Benchmark
    public StepResult couplingStep() {
        return subdomain.step(0, substeps * STEP, substeps, new FluidPatch(new Bounds().box(), new long[0], Map.of()));
    }

    private static final class Alone implements Peers {
        @Override
        public int rank() {
            return 0;
        }

        @Override
        public int count() {
            return 1;
        }

        @Override
        public void send(int peer, long[] words, int length) {
            throw new IllegalStateException("there is no peer");
        }

        @Override
        public long[] receive(int peer) {
            throw new IllegalStateException("there is no peer");
        }
    }
}
