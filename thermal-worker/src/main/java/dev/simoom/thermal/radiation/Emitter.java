package dev.simoom.thermal.radiation;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.thermal.radiation.trace.Photon;
import dev.simoom.thermal.radiation.trace.RayRelay;
import dev.simoom.thermal.radiation.trace.Surfaces;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Traces the rays that a scene's particles emit. Wherever a ray ends, the owners of its particles are told. */
final class Emitter implements RayRelay.Rays {
    /** What records the rays that particles and walls absorb. */
    record Absorbers(RayCounts particles, RayWeights weights, WallHits walls) {}

    // A ray's tag: its emitter's address, its number among that particle's rays, and what RayWeights needs of the
    // emitter.
    private static final int EMITTER = 0;
    private static final int NUMBER = 1;
    private static final int SIZE = 2;

    // The first word of a note. The second is a particle's index at the worker that reads it.
    private static final long ESCAPED = 0;
    private static final long ON_WALL = 1;
    private static final long ON_PARTICLE = 2;

    private final Scene scene;
    private final int rays;
    private final Surfaces surfaces;
    private final double[] emissivity;
    private final @Nullable Absorbers absorbers;
    private final int[] escaped;

    private Emitter(Scene scene, int rays, @Nullable Absorbers absorbers) {
        this.scene = scene;
        this.rays = rays;
        this.absorbers = absorbers;
        surfaces = GreySurfaces.surfaces(scene);
        emissivity = GreySurfaces.emissivities(scene);
        escaped = new int[scene.count()];
    }

    /** For each particle, the exchange area of one of its rays (m²). */
    static double[] areasOfRays(Scene scene, int rays) {
        double[] areas = new double[scene.count()];
        Arrays.setAll(areas, i -> {
            double radius = scene.parcels().opticalRadius(i);
            return GreySurfaces.emissivity(scene, i) * (4 * Math.PI * radius * radius) / rays;
        });
        return areas;
    }

    /**
     * Returns each owned particle's exchange area with what lies beyond the domain (m²). All workers must call it together.
     *
     * @param absorbers null if only the rays that escape matter
     */
    static double[] shoot(Scene scene, int rays, @Nullable Absorbers absorbers) {
        Emitter emitter = new Emitter(scene, rays, absorbers);
        int tagWords = SIZE + (absorbers == null ? 0 : absorbers.weights.words());
        new RayRelay(scene, emitter.surfaces, emitter.emissivity, tagWords).trace(scene.owned().length, rays, emitter);
        double[] areas = areasOfRays(scene, rays);
        Arrays.setAll(areas, i -> areas[i] * emitter.escaped[i]);
        return areas;
    }

    @Override
    public void launch(RayRelay.Tracer tracer, int from, int to) {
        LongArrayList struck = new LongArrayList();
        for (int k = from; k < to; k++) {
            int i = scene.owned()[k];
            tracer.tag[EMITTER] = FarParticles.address(scene.workers().rank(), i);
            if (absorbers != null) {
                absorbers.weights.describe(i, tracer.tag, SIZE);
            }
            struck.elementsCount = 0;
            for (int ray = 0; ray < rays && emissivity[i] > 0; ray++) {
                tracer.random.start(scene.spheres().id[i], scene.step(), ray);
                tracer.tag[NUMBER] = ray;
                int surface = tracer.photon.emit(i) ? tracer.follow() : Photon.LOST;
                if (surface == surfaces.outside()) {
                    escaped[i]++;
                } else if (absorbers != null && surface >= scene.count()) {
                    absorbers.walls.add(i, surface - scene.count(), ray, Vec3.of(tracer.photon::position));
                } else if (absorbers != null && surface >= 0) {
                    struck.add(RayCounts.entry(
                            surface, absorbers.weights.ofPair(tracer.tag, SIZE, surface, tracer.photon)));
                }
            }
            if (absorbers != null) {
                RayCounts counts = absorbers.particles;
                counts.addOwn(
                        i,
                        struck,
                        (ghost, count) -> notePair(tracer, counts.far.addressOf(ghost), tracer.tag[EMITTER], count));
            }
        }
    }

    @Override
    public void end(RayRelay.Tracer tracer, int surface) {
        long emitter = tracer.tag[EMITTER];
        LongArrayList notes = tracer.notesTo(FarParticles.rankOf(emitter));
        if (surface == surfaces.outside()) {
            notes.add(ESCAPED, FarParticles.indexAtOwner(emitter));
        } else if (absorbers != null && surface >= scene.count()) {
            notes.add(ON_WALL, FarParticles.indexAtOwner(emitter));
            notes.add(surface - scene.count(), tracer.tag[NUMBER]);
            for (int axis = 0; axis < 3; axis++) {
                notes.add(Double.doubleToRawLongBits(tracer.photon.position(axis)));
            }
        } else if (absorbers != null && surface >= 0) {
            long absorber = absorbers.particles.far.addressOf(surface);
            int weight = absorbers.weights.ofPair(tracer.tag, SIZE, surface, tracer.photon);
            if (absorber != emitter && weight > 0) {
                notePair(tracer, emitter, absorber, weight);
                notePair(tracer, absorber, emitter, weight);
            }
        }
    }

    @Override
    public void read(long[] notes) {
        for (int at = 0; at < notes.length; ) {
            long kind = notes[at++];
            int i = (int) notes[at++];
            if (kind == ESCAPED) {
                escaped[i]++;
            } else if (absorbers != null && kind == ON_WALL) {
                int first = at + 2;
                absorbers.walls.add(
                        i,
                        (int) notes[at],
                        (int) notes[at + 1],
                        Vec3.of(axis -> Double.longBitsToDouble(notes[first + axis])));
                at += 5;
            } else if (absorbers != null) {
                absorbers.particles.addReported(i, notes[at], (int) notes[at + 1]);
                at += 2;
            }
        }
    }

    /** Tells one particle's owner of rays between it and another. */
    private static void notePair(RayRelay.Tracer tracer, long particle, long other, int count) {
        LongArrayList notes = tracer.notesTo(FarParticles.rankOf(particle));
        notes.add(ON_PARTICLE, FarParticles.indexAtOwner(particle));
        notes.add(other, count);
    }
}
