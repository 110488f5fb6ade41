package dev.simoom.coupler.initial;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.importers.ParticleSource;
import java.util.List;

/** The fixed spheres that replace a wall. */
record WallSpheres(ParticleGroup group, Wall wall) implements ParticleSource {
    @Override
    public void forEach(Visitor visitor) {
        double[] values = ParticleSource.defaults(group);
        double diameter = wall.spec().asSpheres().orElseThrow().diameter();
        wall.spheres(diameter, (x, y, z) -> {
            values[ParticleBatch.X] = x;
            values[ParticleBatch.Y] = y;
            values[ParticleBatch.Z] = z;
            values[ParticleBatch.DIAMETER] = diameter;
            visitor.accept(NO_ID, values, 0);
        });
    }

    @Override
    public String describe(long place) {
        return group.origin() + ".as_spheres";
    }

    @Override
    public List<String> warnings() {
        return wall.warnings();
    }
}
