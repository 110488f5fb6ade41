package dev.simoom.dem.engine;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.OutputSpec;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WallQuery;
import dev.simoom.dem.force.ContactForces;
import dev.simoom.dem.state.ParticleArrays;
import java.util.List;

/** Finds what a frame holds of a particle only on request: its contact force, its drag and its number of contacts. */
final class FrameExtras {
    private final Case spec;
    private final List<Wall> walls;
    private final ParticleArrays particles;
    private final List<FrameLayout.Extra> extras;
    private final boolean averaged;

    /** By id, since particles may be removed before the frame is written. */
    private final LongIntHashMap contacts = new LongIntHashMap();

    private double duration;

    FrameExtras(Case spec, List<Wall> walls, ParticleArrays particles) {
        this.spec = spec;
        this.walls = walls;
        this.particles = particles;
        extras = FrameLayout.extras(spec);
        averaged = spec.fluid().filter(FluidSpec::isVolumeAveraged).isPresent();
    }

    /**
     * Call it at the end of each coupling step and after a load, while the neighbour lists are valid.
     *
     * @param length of that step; 0 after a load
     * @param forces of the threads that have particles
     */
    void observe(double start, double length, List<ContactForces> forces) {
        duration = length;
        contacts.release();
        if (spec.output().includes(OutputSpec.Extra.CONTACTS)
                && (length == 0
                        || spec.isFrameDue(Math.round(start / spec.schedule().couplingStep()) + 1))) {
            int[] counts = new int[particles.owned];
            forces.forEach(thread -> thread.countTouching(counts));
            walls.stream()
                    .filter(wall -> wall.isPresent(start + length))
                    .forEach(wall -> count(wall, start + length, counts));
            for (int i = 0; i < counts.length; i++) {
                contacts.put(particles.id[i], counts[i]);
            }
        }
    }

    /** Appends particle i's values to the carried words of the batch's last particle. */
    void carry(ParticleBatch batch, int i) {
        boolean fixed = particles.populationOf(i).fixed();
        for (FrameLayout.Extra extra : extras) {
            if (extra.key() == OutputSpec.Extra.CONTACTS) {
                batch.carry(fixed ? -1 : contacts.get(particles.id[i]));
                continue;
            }
            for (int axis = 0; axis < 3; axis++) {
                double value = extra.key() == OutputSpec.Extra.DRAG
                        ? drag(i, axis)
                        : fixed ? Double.NaN : particles.forces.force(i, axis);
                batch.carry(Double.doubleToLongBits(value + 0.0));
            }
        }
    }

    /** The mean over the last coupling step, without the force of the pressure gradient. */
    private double drag(int i, int axis) {
        if (spec.fluid().isEmpty() || !particles.populationOf(i).drag()) {
            return 0;
        } else if (duration == 0) {
            return Double.NaN;
        }
        double pressure = averaged ? particles.push()[4 * i + axis] : 0;
        return particles.mass(i) * (particles.dragGain()[4 * i + axis] / duration - pressure);
    }

    private void count(Wall wall, double time, int[] counts) {
        WallQuery query = wall.query();
        query.moveTo(time);
        IntArrayList near = new IntArrayList();
        double[] x = particles.position();
        for (int i = 0, at = 0; i < particles.moving; i++, at += 4) {
            near.elementsCount = 0;
            query.candidates(x[at], x[at + 1], x[at + 2], x[at + 3], near);
            counts[i] += query.touch(x[at], x[at + 1], x[at + 2], x[at + 3], near.buffer, 0, near.size());
        }
    }
}
