package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.SampleGrid;
import dev.simoom.core.probes.SampleLine;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.Sums;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;
import java.util.Optional;

/**
 * Time means on a grid. Velocity and temperature are weighted by mass, and fluctuations are taken about the cell's mean over time. The
 * stress is positive in compression. It is the sum of m v' v' over the particles and of (branch vector) (force) over their contacts,
 * made symmetric and divided by the cell's volume.
 */
record AveragedField(Selection selection, SampleGrid grid, List<SampleLine> lines) implements Measure.OfCells {
    private static final Key<String> NAME = Key.of("name", Types.NAME, "The line's table is `probes/PROBE.NAME.csv`.");
    private static final Key<Vec3> FROM =
            Key.of("from", Types.vector(Dimension.LENGTH), "Where it starts, inside the box.");
    private static final Key<Vec3> TO = Key.of("to", Types.vector(Dimension.LENGTH), "Where it ends, inside the box.");

    private static final Key<List<Mapping>> LINES = Key.of(
                    "lines",
                    Types.listOf(Section.of(NAME, FROM, TO)),
                    "Lines along which the field is also written as a table.")
            .orImplied(List.of());

    /** The axes of each component of a symmetric tensor, in VTK's order. */
    private static final int[][] PAIRS = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}};

    static final ProbeType TYPE = new ProbeType(
            "field",
            "[Time means on a grid](fields.md) of the solid fraction, velocity, granular temperature, temperature and stress.",
            List.of(ProbeKeys.INCLUDE_FIXED, ProbeKeys.CELLS, LINES),
            List.of(
                    Column.of("solid_fraction", ""),
                    Column.detail("particles", ""),
                    Column.of("vx", "m/s"),
                    Column.of("vy", "m/s"),
                    Column.of("vz", "m/s"),
                    Column.of("granular_temperature", "m2/s2"),
                    Column.of("temperature", "K"),
                    Column.of("pressure", "Pa"),
                    Column.detail("stress_xx", "Pa"),
                    Column.detail("stress_yy", "Pa"),
                    Column.detail("stress_zz", "Pa"),
                    Column.detail("stress_xy", "Pa"),
                    Column.detail("stress_yz", "Pa"),
                    Column.detail("stress_xz", "Pa"),
                    Column.detail("kinetic_pressure", "Pa")),
            keys -> new AveragedField(
                    keys.selection(ProbeKeys.INCLUDE_FIXED),
                    keys.grid(),
                    keys.mapping().getNamed(LINES, line -> line(line, keys))));

    private static SampleLine line(Mapping line, ProbeKeys probe) {
        Vec3 from = probe.point(line, FROM);
        Vec3 to = probe.point(line, TO);
        line.check(TO, to.minus(from).length() > 0, "different from 'from'");
        return new SampleLine(line.get(NAME), from, to);
    }

    @Override
    public boolean writesMoreTables() {
        return true;
    }

    @Override
    public Optional<String> limitInReplay() {
        return Optional.of("has only the kinetic part of the stress: frames do not hold the contacts' forces");
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Moments(context);
    }

    /** Without the lines, so that a resumed run may change them and keep its means. */
    @Override
    public String toString() {
        return "AveragedField[selection=" + selection + ", cells=" + grid.counts() + "]";
    }

    private final class Moments implements Sampler.Field {
        // The columns of the sums. Checkpoints hold them in this order.
        private static final int VOLUME = 0;
        private static final int COUNT = 1;
        private static final int MASS = 2;
        private static final int WARMTH = 3;
        private static final int MOMENTUM = 4;
        private static final int MOMENTUM_FLUX = 7;
        private static final int CONTACTS = 13;

        private final List<Population> populations;
        private final SphereShares shares;
        private final Sums sums = new Sums(grid.cellCount(), CONTACTS + PAIRS.length);
        private final double[] ofParticle = new double[CONTACTS];
        private final double[] ofContact = new double[PAIRS.length];

        Moments(ProbeContext context) {
            populations = context.populations();
            shares = new SphereShares(grid, context.domain());
        }

        @Override
        public SampleGrid grid() {
            return grid;
        }

        @Override
        public List<SampleLine> lines() {
            return lines;
        }

        @Override
        public Tally tally() {
            return sums;
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Population population = populations.get(batch.population(i));
            double diameter = batch.get(i, ParticleBatch.DIAMETER);
            double mass = population.material().mass(diameter);
            Vec3 velocity = batch.vector(i, ParticleBatch.VX);
            ofParticle[VOLUME] = Math.PI / 6 * diameter * diameter * diameter;
            ofParticle[COUNT] = population.particlesPerParcel();
            ofParticle[MASS] = mass;
            ofParticle[WARMTH] = mass * batch.get(i, ParticleBatch.TEMPERATURE);
            for (int axis = 0; axis < 3; axis++) {
                ofParticle[MOMENTUM + axis] = mass * velocity.get(axis);
            }
            for (int pair = 0; pair < PAIRS.length; pair++) {
                ofParticle[MOMENTUM_FLUX + pair] = mass * velocity.get(PAIRS[pair][0]) * velocity.get(PAIRS[pair][1]);
            }
            shares.deposit(batch.vector(i, ParticleBatch.X), 0.5 * diameter, ofParticle, sums, 0);
        }

        @Override
        public void addContact(Vec3 centre, double radius, Vec3 branch, Vec3 force) {
            for (int pair = 0; pair < PAIRS.length; pair++) {
                int a = PAIRS[pair][0];
                int b = PAIRS[pair][1];
                ofContact[pair] = 0.5 * (branch.get(a) * force.get(b) + branch.get(b) * force.get(a));
            }
            shares.deposit(centre, radius, ofContact, sums, CONTACTS);
        }

        @Override
        public double[] read(int cell, long samples) {
            double space = (double) samples * grid.box().volume() / grid.cellCount();
            double mass = sums.get(cell, MASS);
            Vec3 velocity = Vec3.of(axis -> sums.get(cell, MOMENTUM + axis) / mass);
            double[] stress = new double[PAIRS.length];
            double agitation = 0;
            for (int pair = 0; pair < PAIRS.length; pair++) {
                double ofMean = mass > 0 ? mass * velocity.get(PAIRS[pair][0]) * velocity.get(PAIRS[pair][1]) : 0;
                double kinetic = sums.get(cell, MOMENTUM_FLUX + pair) - ofMean;
                agitation += pair < 3 ? Math.max(0, kinetic) / 3 : 0;
                stress[pair] = (kinetic + sums.get(cell, CONTACTS + pair)) / space;
            }
            return new double[] {
                sums.get(cell, VOLUME) / space,
                sums.get(cell, COUNT) / (double) samples,
                velocity.x(),
                velocity.y(),
                velocity.z(),
                agitation / mass,
                sums.get(cell, WARMTH) / mass,
                (stress[0] + stress[1] + stress[2]) / 3,
                stress[0],
                stress[1],
                stress[2],
                stress[3],
                stress[4],
                stress[5],
                agitation / space
            };
        }
    }
}
