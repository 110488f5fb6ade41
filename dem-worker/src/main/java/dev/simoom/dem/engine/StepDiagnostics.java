package dev.simoom.dem.engine;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.exchange.ExactSum;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.walls.BoundaryCrossing;
import dev.simoom.core.walls.BoundaryTracker;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Examines one thread's particles at both ends of a coupling step: it sums totals, and lists those to remove or report. */
final class StepDiagnostics {
    final StepTotals totals;
    final Bounds bounds = new Bounds();
    /** Indices, ascending. */
    final IntArrayList leaving = new IntArrayList();

    final IntArrayList watched = new IntArrayList();

    /** The particles that left the fluid's mesh, as {@link BoundaryCrossing#appendTo} writes them. */
    final LongArrayList crossings = new LongArrayList();

    private final Case spec;
    private final ParticleArrays particles;
    private final ParticleTotals sums;
    private final Gate[] gates;

    /** For each gate, the populations that it counts. */
    private final List<BitSet> counted;

    private final Box[] watchedBoxes;
    private @Nullable BoundaryTracker tracker;

    StepDiagnostics(Case spec, ParticleArrays particles, Quanta quanta, List<Box> watchedBoxes) {
        this.spec = spec;
        this.particles = particles;
        this.watchedBoxes = watchedBoxes.toArray(Box[]::new);
        totals = new StepTotals(spec);
        gates = ProbeSpec.gates(spec.probes()).toArray(Gate[]::new);
        counted = ProbeSpec.countedAtGates(spec.probes(), spec.populations());
        sums = new ParticleTotals(particles, totals, quanta, spec.fluid().isPresent());
    }

    void watchBoundary(BoundaryTracker ownTracker) {
        tracker = ownTracker;
    }

    void clear() {
        crossings.elementsCount = 0;
        totals.clear();
        bounds.clear();
        leaving.elementsCount = 0;
        watched.elementsCount = 0;
    }

    void open(int from, int to) {
        if (particles.hasOrigin()) {
            System.arraycopy(particles.position(), 4 * from, particles.origin(), 4 * from, 4 * (to - from));
        }
        sums.addForces(from, to, 1);
    }

    /** @param stepped false if the particles have only just arrived */
    void close(int from, int to, double time, boolean stepped) {
        SinkSpec[] sinks =
                spec.sinks().stream().filter(sink -> sink.isActive(time)).toArray(SinkSpec[]::new);
        sums.addForces(from, to, -1);
        for (int first = from; first < to; ) {
            int end = Math.min(first + ExactSum.BATCH, first < particles.moving ? Math.min(to, particles.moving) : to);
            close(first, end, time, stepped, sinks);
            first = end;
        }
    }

    private void close(int from, int to, double time, boolean stepped, SinkSpec[] sinks) {
        boolean moving = from < particles.moving;
        sums.weigh(from, to);
        if (stepped) {
            sums.addImpulses(from, to);
        }
        for (int i = from; i < to; i++) {
            for (int gate = 0; stepped && moving && gate < gates.length; gate++) {
                countCrossing(i, gate, particles.mass(i));
            }
            if (stepped && moving && (leavesMesh(i, time) || leaves(i, sinks))) {
                leaving.add(i);
                sums.leaveOut(i - from);
            } else {
                locate(i);
            }
        }
        if (moving) {
            sums.addMotion(from, to);
        }
    }

    private void countCrossing(int i, int index, double mass) {
        Gate gate = gates[index];
        double[] x = particles.position();
        double period = spec.domain().period(gate.axis());
        double before = Domain.nearest(particles.origin()[4 * i + gate.axis()] - gate.position(), period);
        double after = Domain.nearest(x[4 * i + gate.axis()] - gate.position(), period);
        // The offset also changes sign half a period away from the gate.
        if ((before < 0) == (after < 0) || Math.abs(after - before) > 0.5 * period) {
            return;
        }
        Vec3 at = Vec3.of(axis -> axis == gate.axis() ? gate.position() : x[4 * i + axis]);
        if (counted.get(index).get((int) particles.population[i])
                && gate.within()
                        .map(box -> box.contains(at.x(), at.y(), at.z()))
                        .orElse(true)) {
            double sign = before < 0 ? 1 : -1;
            totals.add(totals.gateMass(index), sign * mass);
            totals.add(totals.gateCount(index), sign);
        }
    }

    private boolean leavesMesh(int i, double time) {
        BoundaryCrossing crossing =
                tracker == null ? null : tracker.follow(particles.origin(), particles.position(), 4 * i, time);
        if (crossing == null) {
            return false;
        }
        crossing.appendTo(crossings, particles.id[i]);
        return crossing.removes();
    }

    private boolean leaves(int i, SinkSpec[] sinks) {
        double[] x = particles.position();
        for (SinkSpec sink : sinks) {
            if (sink.contains(x[4 * i], x[4 * i + 1], x[4 * i + 2])) {
                return true;
            }
        }
        return !spec.domain().box().contains(x[4 * i], x[4 * i + 1], x[4 * i + 2]);
    }

    private void locate(int i) {
        double[] x = particles.position();
        bounds.include(x[4 * i], x[4 * i + 1], x[4 * i + 2]);
        for (Box box : watchedBoxes) {
            if (reaches(i, box, 2) && reaches(i, box, 1) && reaches(i, box, 0)) {
                watched.add(i);
                break;
            }
        }
    }

    private boolean reaches(int i, Box box, int axis) {
        double[] x = particles.position();
        return Domain.isNear(
                x[4 * i + axis],
                x[4 * i + 3],
                box.min().get(axis),
                box.max().get(axis),
                spec.domain().period(axis));
    }
}
