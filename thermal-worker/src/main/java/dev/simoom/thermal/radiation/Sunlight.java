package dev.simoom.thermal.radiation;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.heat.SunlightSpec;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.thermal.radiation.trace.Beam;
import dev.simoom.thermal.radiation.trace.Photon;
import dev.simoom.thermal.radiation.trace.RayRandomStream;
import dev.simoom.thermal.radiation.trace.RayRelay;
import dev.simoom.thermal.radiation.trace.Surfaces;
import dev.simoom.thermal.scene.HeatFlows;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Threads;
import dev.simoom.thermal.scene.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntToLongFunction;

/**
 * Light traced from an aperture, with diffuse reflections. What leaves the domain is transmitted if it still heads
 * along the beam, and reflected if it heads back.
 */
final class Sunlight implements RadiationModel {
    private static final long LEAST_RAYS = 100_000;
    private static final long RAYS_PER_PARTICLE = 10;

    /** The rays are dealt out to the workers this many at a time. */
    private static final int BATCH = 1 << 22;

    /** Replaces the particle's id in the key of the random stream. */
    private static final long SOURCE = -1;

    private final SunlightSpec spec;
    private final Beam beam;
    private final double range;

    Sunlight(SunlightSpec spec, double range) {
        this.range = range;
        this.spec = spec;
        beam = new Beam(spec.aperture(), spec.round(), spec.direction(), spec.halfAngle());
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public Exchange prepare(Scene scene) {
        long rays = spec.rays()
                .orElse(Math.max(LEAST_RAYS, RAYS_PER_PARTICLE * scene.workers().sum(scene.owned().length)[0]));
        long[] ends = trace(scene, rays);
        return (time, substep, temperature, flows) -> {
            double power = spec.power(time);
            double each = power / (double) rays;
            for (int i : scene.owned()) {
                flows.fromSun(i, each * (double) ends[i]);
            }
            if (scene.workers().rank() == 0) {
                flows.beam(HeatFlows.Beam.INCIDENT, power);
                for (HeatFlows.Beam part :
                        List.of(HeatFlows.Beam.WALLS, HeatFlows.Beam.TRANSMITTED, HeatFlows.Beam.REFLECTED)) {
                    flows.beam(part, each * (double) ends[place(scene, part)]);
                }
            }
        };
    }

    /** Counts where all workers' rays end: in each owned particle, or in a part of the beam. */
    private long[] trace(Scene scene, long rays) {
        Surfaces surfaces = GreySurfaces.surfaces(scene);
        double[] absorptivity = GreySurfaces.emissivities(scene);
        spec.absorptivity().ifPresent(given -> Arrays.fill(absorptivity, 0, scene.count(), given));
        AtomicLongArray absorbed = new AtomicLongArray(scene.count());
        LongAdder[] parts = new LongAdder[HeatFlows.Beam.values().length];
        Arrays.setAll(parts, part -> new LongAdder());
        RayRelay relay = new RayRelay(scene, surfaces, absorptivity, 0);
        for (long first = 0; first < rays; first += BATCH) {
            int count = (int) Math.min(BATCH, rays - first);
            long offset = first;
            IntToLongFunction numbers;
            if (scene.workers().count() == 1) {
                numbers = k -> offset + k;
            } else {
                long[] own = deal(scene, surfaces, first, count);
                numbers = k -> own[k];
                count = own.length;
            }
            relay.trace(count, 1, new Rays(scene, surfaces.outside(), numbers, absorbed, parts));
        }
        long[] ends = new long[scene.count() + parts.length];
        long[] sums = scene.workers()
                .sum(Arrays.stream(parts).mapToLong(LongAdder::sum).toArray());
        Arrays.setAll(ends, k -> k < scene.count() ? absorbed.get(k) : sums[k - scene.count()]);
        scene.addToOwners(ends);
        return ends;
    }

    /**
     * The numbers of the rays that start in this worker's region. Each worker finds the starting points of an equal share, and
     * sends only the numbers.
     */
    private long[] deal(Scene scene, Surfaces surfaces, long first, int count) {
        Workers workers = scene.workers();
        int start = ThreadPool.share(count, workers.rank(), workers.count());
        int[] owners = new int[ThreadPool.share(count, workers.rank() + 1, workers.count()) - start];
        scene.threads().forEach(owners.length, Threads.LONG_BLOCK, (from, to) -> {
            RayRandomStream random = new RayRandomStream(scene.spec().seed());
            Photon photon = new Photon(surfaces, random);
            for (int k = from; k < to; k++) {
                launch(scene, first + start + k, photon, random);
                owners[k] = photon.startsElsewhere() ? photon.nextWorker() : workers.rank();
            }
        });
        LongArrayList[] numbers = new LongArrayList[workers.count()];
        Arrays.setAll(numbers, rank -> new LongArrayList());
        for (int k = 0; k < owners.length; k++) {
            numbers[owners[k]].add(first + start + k);
        }
        return workers
                .route(Arrays.stream(numbers).map(LongArrayList::toArray).toArray(long[][]::new), false)
                .messages()
                .stream()
                .flatMapToLong(Arrays::stream)
                .toArray();
    }

    private void launch(Scene scene, long number, Photon photon, RayRandomStream random) {
        random.start(SOURCE, scene.step(), number);
        beam.launch(photon, random);
    }

    /** Some of the rays, and the counts of where they end. */
    private final class Rays implements RayRelay.Rays {
        private final Scene scene;
        private final int outside;
        private final IntToLongFunction numbers;
        private final AtomicLongArray absorbed;
        private final LongAdder[] parts;

        Rays(Scene scene, int outside, IntToLongFunction numbers, AtomicLongArray absorbed, LongAdder[] parts) {
            this.scene = scene;
            this.outside = outside;
            this.numbers = numbers;
            this.absorbed = absorbed;
            this.parts = parts;
        }

        @Override
        public void launch(RayRelay.Tracer tracer, int from, int to) {
            for (int k = from; k < to; k++) {
                Sunlight.this.launch(scene, numbers.applyAsLong(k), tracer.photon, tracer.random);
                int surface = tracer.follow();
                if (surface != Photon.ELSEWHERE) {
                    end(tracer, surface);
                }
            }
        }

        @Override
        public void end(RayRelay.Tracer tracer, int surface) {
            if (surface == Photon.LOST || surface == outside) {
                boolean onward = Vec3.of(tracer.photon::direction).dot(spec.direction()) > 0;
                count(onward ? HeatFlows.Beam.TRANSMITTED : HeatFlows.Beam.REFLECTED);
            } else if (surface < scene.count()) {
                absorbed.incrementAndGet(surface);
            } else {
                count(HeatFlows.Beam.WALLS);
            }
        }

        private void count(HeatFlows.Beam part) {
            parts[place(scene, part) - scene.count()].increment();
        }
    }

    @SuppressWarnings("EnumOrdinal") // Only an index into a scratch array.
    private static int place(Scene scene, HeatFlows.Beam part) {
        return scene.count() + part.ordinal();
    }
}
