package dev.simoom.coupler.insertion;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.initial.InitialParticles;
import dev.simoom.coupler.packing.Cases;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Replaces the workers: particles move in straight lines, and are removed at a non-periodic face or a sink. */
final class Flight {
    final Case spec;
    final Insertion insertion;
    ParticleBatch particles;
    ParticleBatch arrived = new ParticleBatch();
    long step;

    /** The least gap between a new particle and any other, at the moment that it came. */
    double leastGap = Double.POSITIVE_INFINITY;

    Flight(String yaml) {
        spec = Cases.parse(yaml + "\ngravity: [0, 0, 0]");
        List<Wall> walls = Cases.walls(spec);
        InitialParticles initial = InitialParticles.open(spec, walls);
        particles = Cases.all(initial);
        insertion = new Insertion(spec, walls, initial.maxId() + 1);
    }

    Flight run() {
        return runTo(spec.schedule().steps());
    }

    Flight runTo(long last) {
        for (; step < last; step++) {
            ParticleBatch fresh = insertion.insert(step, watched());
            int before = particles.size();
            for (int i = 0; i < fresh.size(); i++) {
                particles.add(fresh, i);
                arrived.add(fresh, i);
            }
            leastGap = Math.min(leastGap, Cases.leastGap(particles, before, spec.domain()));
            fly();
        }
        return this;
    }

    private ParticleBatch watched() {
        List<Box> boxes = insertion.watched();
        ParticleBatch nearby = new ParticleBatch();
        for (int i = 0; i < particles.size(); i++) {
            for (Box box : boxes) {
                if (reaches(i, box)) {
                    nearby.add(particles, i);
                    break;
                }
            }
        }
        return nearby;
    }

    private boolean reaches(int i, Box box) {
        for (int axis = 0; axis < 3; axis++) {
            double offset = particles.get(i, axis) - (box.min().get(axis) + 0.5 * box.size(axis));
            double reach = 0.5 * (box.size(axis) + particles.get(i, ParticleBatch.DIAMETER));
            if (Math.abs(Domain.nearest(offset, spec.domain().period(axis))) > reach) {
                return false;
            }
        }
        return true;
    }

    private void fly() {
        double duration = spec.schedule().duration(step);
        double time = spec.schedule().time(step + 1);
        ParticleBatch kept = new ParticleBatch();
        ParticleBatch gone = new ParticleBatch();
        Integer[] order = IntStream.range(0, particles.size()).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingLong(particles::id));
        for (int i : order) {
            Vec3 moved = particles
                    .vector(i, ParticleBatch.X)
                    .plus(particles.vector(i, ParticleBatch.VX).times(duration));
            Vec3 at = Vec3.of(axis -> spec.domain().wrap(axis, moved.get(axis)));
            particles.set(i, ParticleBatch.X, at);
            boolean stays = spec.domain().box().contains(at.x(), at.y(), at.z());
            for (SinkSpec sink : spec.sinks()) {
                stays &= !(sink.isActive(time) && sink.contains(at.x(), at.y(), at.z()));
            }
            (stays ? kept : gone).add(particles, i);
        }
        particles = kept;
        insertion.removed(gone, Map.of());
    }

    long newCount() {
        return insertion.report().stream().mapToLong(InletReport::count).sum();
    }
}
