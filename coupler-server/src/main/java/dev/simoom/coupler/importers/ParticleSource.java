package dev.simoom.coupler.importers;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.lammps.Snapshot;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import java.util.List;

/** The particles of one group, which can be iterated any number of times. */
public interface ParticleSource {
    long NO_ID = -1;

    interface Visitor {
        /**
         * Takes one particle.
         *
         * @param id or {@link #NO_ID}
         * @param values the columns of a {@link ParticleBatch}, in an array that is reused
         * @param place for {@link #describe}
         */
        void accept(long id, double[] values, long place);
    }

    void forEach(Visitor visitor);

    /** Where a particle comes from, for a message. */
    String describe(long place);

    /** The warnings from the last pass. */
    default List<String> warnings() {
        return List.of();
    }

    /** The default column values of a group's particles. */
    static double[] defaults(ParticleGroup group) {
        double[] values = new double[ParticleBatch.COLUMNS];
        for (int axis = 0; axis < 3; axis++) {
            values[ParticleBatch.VX + axis] = group.velocity().orElse(Vec3.ZERO).get(axis);
        }
        values[ParticleBatch.TEMPERATURE] = group.temperature().orElse(ParticleGroup.DEFAULT_TEMPERATURE);
        return values;
    }

    /** Whether the group's velocity or temperature overrides this column of an imported particle. */
    static boolean replaces(ParticleGroup group, int column) {
        return column == ParticleBatch.TEMPERATURE
                ? group.temperature().isPresent()
                : column >= ParticleBatch.VX
                        && column <= ParticleBatch.WZ
                        && group.velocity().isPresent();
    }

    static ParticleSource ofFile(ParticleGroup group, Placement.FromFile from, Domain domain) {
        return Snapshot.open(from.file(), from.timestep(), from.units())
                .<ParticleSource>map(snapshot -> new LammpsParticles(group, from, snapshot, domain))
                .orElseGet(() -> new ParticleTable(group, from));
    }

    static InputException hasOwnDiameters(ParticleGroup group) {
        return group.origin().error("has a 'diameter'. Remove it: the file gives the diameters.");
    }
}
