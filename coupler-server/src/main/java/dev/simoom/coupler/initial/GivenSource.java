package dev.simoom.coupler.initial;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.importers.EarlierRun;
import dev.simoom.coupler.importers.ParticleSource;
import java.util.Optional;

/** Opens the source of a group whose positions are given. A fill has none: it is made later, around these groups. */
record GivenSource(ParticleGroup group, Domain domain) implements Placement.Visitor<Optional<ParticleSource>> {
    @Override
    public Optional<ParticleSource> file(Placement.FromFile file) {
        return Optional.of(ParticleSource.ofFile(group, file, domain));
    }

    @Override
    public Optional<ParticleSource> frame(Placement.Frame frame) {
        return Optional.of(new EarlierRun(group, frame));
    }

    @Override
    public Optional<ParticleSource> cover(Placement.Cover cover) {
        return Optional.of(new WallSpheres(group, Wall.build(cover.wall(), domain, FileRef::readBytes)));
    }

    @Override
    public Optional<ParticleSource> random(Placement.RandomFill fill) {
        return Optional.empty();
    }

    @Override
    public Optional<ParticleSource> lattice(Placement.LatticeFill fill) {
        return Optional.empty();
    }

    @Override
    public Optional<ParticleSource> replayed(Placement.Replayed replayed) {
        return Optional.empty();
    }
}
