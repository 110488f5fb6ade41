package dev.simoom.dem.drag;

import dev.simoom.core.exchange.PartialVolumes;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.NodeWindows;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Integrates the case's fluid forces and torques in time, and adds up each particle's impulse from them. The fluid is sampled
 * once in each coupling step, where the particle is at its start. The forces are evaluated again every few substeps; in between,
 * a substep only adds a constant acceleration.
 */
public final class FluidForces {
    private static final int MAX_REFRESH_INTERVAL = 100;
    /** The forces stay constant for at most this fraction of the shortest response time in slow flow. */
    private static final double REFRESH_FRACTION = 0.002;

    private static final double PACKED_VOID_FRACTION = 0.4;

    private final ParticleArrays particles;
    private final FluidSpec fluid;
    private final ForceEvaluator.Models models;
    private final FluidSampler sampler;
    private final RandomWalk walk;
    private final double[] gravity;
    /** By population: the weight less the buoyancy, as a fraction of the weight. */
    private final double[] netWeights;

    private final double couplingStep;
    private final double shortestResponse;
    private final boolean averaged;
    private final boolean disperses;
    private final boolean hasForce;
    private final boolean hasTorque;
    private final boolean hasInertia;

    private long step;
    private double duration;
    private PartialVolumes partialVolumes = PartialVolumes.NONE;

    public FluidForces(
            Case spec, FluidSpec fluid, @Nullable NodeWindows mesh, ParticleArrays particles, Scales scales) {
        this.particles = particles;
        this.fluid = fluid;
        models = new ForceEvaluator.Models(fluid, spec.coarseGraining() != 1);
        sampler = new FluidSampler(mesh);
        gravity = IntStream.range(0, 3).mapToDouble(spec.gravity()::get).toArray();
        netWeights = spec.populations().stream()
                .mapToDouble(p -> models.netWeight(p.material().density(), fluid.density()))
                .toArray();
        couplingStep = spec.schedule().couplingStep();
        walk = new RandomWalk(spec.seed(), couplingStep);
        averaged = fluid.isVolumeAveraged();
        disperses = fluid.disperses();
        hasForce = models.hasForce();
        hasTorque = models.hasTorque();
        hasInertia = models.hasInertia();
        double lightest = spec.populations().stream()
                .filter(p -> !p.fixed())
                .mapToDouble(p -> p.material().density())
                .min()
                .orElse(1);
        double crowding = Math.max(1, fluid.drag().factor(1, averaged ? PACKED_VOID_FRACTION : 1));
        double realRadius = scales.smallestRadius() / spec.coarseGraining();
        shortestResponse = 2 * lightest * realRadius * realRadius / (9 * fluid.viscosity() * crowding);
    }

    /** The number of substeps between two calls of {@link #refresh}. */
    public int refreshInterval(double dt) {
        return (int) Math.max(1, Math.min(MAX_REFRESH_INTERVAL, REFRESH_FRACTION * shortestResponse / dt));
    }

    /** Starts a coupling step. Every particle must then be {@linkplain #sample sampled}. */
    public void begin(double time, double duration, FluidPatch patch) {
        this.step = Math.round(time / couplingStep);
        this.duration = duration;
        sampler.update(patch, particles.owned);
        partialVolumes = patch.partialVolumes();
    }

    /** Whether the viscosity differs from place to place in this coupling step. */
    public boolean hasLocalViscosity() {
        return sampler.has(FluidField.VISCOSITY);
    }

    /** Reads the fluid at these particles, and evaluates what stays constant during the coupling step. */
    public void sample(int from, int to) {
        FluidSampler.Cursor here = sampler.new Cursor();
        ForceEvaluator evaluator = new ForceEvaluator(models, particles);
        Arrays.fill(particles.dragGain(), 4 * from, 4 * to, 0);
        if (hasTorque || hasInertia) {
            Arrays.fill(particles.forceRow(0), 4 * from, 4 * to, 0);
        }
        for (int first = from; first < to; first += ThreadDeposits.CHUNK) {
            sample(first, Math.min(to, first + ThreadDeposits.CHUNK), here, evaluator);
        }
    }

    private void sample(int from, int to, FluidSampler.Cursor here, ForceEvaluator evaluator) {
        boolean varies = sampler.has(FluidField.DENSITY) || hasLocalViscosity();
        double[] gain = particles.dragGain();
        for (int i = from; i < to; i++) {
            Population population = particles.populationOf(i);
            gain[4 * i + 3] = netWeights[(int) particles.population[i]];
            if (!population.drag()) {
                Arrays.fill(particles.fluid(), 4 * i, 4 * i + 4, 0);
                if (varies && sampler.hasMesh()) {
                    // It still floats, and is lubricated.
                    here.moveTo(particles, i);
                    readMedium(here, i, population);
                }
                continue;
            }
            here.moveTo(particles, i);
            readFluid(here, i, population);
            evaluator.selectAndSample(i, population.material().density(), here);
            if (averaged) {
                evaluator.pressure(particles.push());
            }
            if (hasInertia) {
                particles.forceRow(0)[4 * i + 3] = evaluator.addedMass() * inverseMass(i);
            }
            if (population.fixed()) {
                setImpulseOnFixed(evaluator, i);
            }
        }
    }

    private void readFluid(FluidSampler.Cursor here, int i, Population population) {
        double[] u = particles.fluid();
        Vec3 uniform = fluid.velocity();
        u[4 * i] = here.read(FluidField.VELOCITY, 0, uniform.x());
        u[4 * i + 1] = here.read(FluidField.VELOCITY, 1, uniform.y());
        u[4 * i + 2] = here.read(FluidField.VELOCITY, 2, uniform.z());
        if (particles.hasMedium()) {
            readMedium(here, i, population);
        }
        if (disperses && !population.fixed()) {
            double slip = Vec3.at(u, 4 * i)
                    .minus(Vec3.at(particles.velocity(), 4 * i))
                    .length();
            Vec3 eddy = walk.fluctuation(
                    particles.id[i], step, here.read(FluidField.K, 0, 0), here.read(FluidField.EPSILON, 0, 0), slip);
            for (int axis = 0; axis < 3; axis++) {
                u[4 * i + axis] += eddy.get(axis);
            }
        }
    }

    private void readMedium(FluidSampler.Cursor here, int i, Population population) {
        double[] medium = particles.medium();
        medium[4 * i] = here.read(FluidField.DENSITY, 0, fluid.density());
        medium[4 * i + 1] = here.read(FluidField.VISCOSITY, 0, fluid.viscosity());
        medium[4 * i + 2] = here.read(FluidField.VOID_FRACTION, 0, 1);
        if (!averaged && sampler.has(FluidField.DENSITY)) {
            particles.dragGain()[4 * i + 3] =
                    models.netWeight(population.material().density(), medium[4 * i]);
        }
    }

    /** The forces on a fixed particle are constant, so its impulse for the whole coupling step is known at the start. */
    private void setImpulseOnFixed(ForceEvaluator evaluator, int i) {
        double[] gain = particles.dragGain();
        Vec3 force = evaluator.force();
        particles.acceleration()[4 * i + 3] = evaluator.resistance() * inverseMass(i);
        double relaxation = relaxation(i);
        for (int axis = 0, at = 4 * i; axis < 3; axis++, at++) {
            gain[at] = relaxation * particles.fluid()[at] + pressureGain(i, axis);
            if (hasForce) {
                gain[at] += force.get(axis) * inverseMass(i) * duration;
            }
        }
        if (hasTorque) {
            addAngularImpulse(i, evaluator.torque().times(duration));
        }
    }

    /**
     * Sets the acceleration of these moving particles for the time until the next refresh, and adds to their impulse from the
     * fluid. Drag is explicit while that time is shorter than the response time. Beyond that, it is just implicit enough not to
     * overshoot.
     */
    public void refresh(int from, int to, double span) {
        for (int first = from; first < to; first += ThreadDeposits.CHUNK) {
            refreshChunk(first, Math.min(to, first + ThreadDeposits.CHUNK), span);
        }
    }

    private void refreshChunk(int from, int to, double span) {
        ForceEvaluator evaluator = new ForceEvaluator(models, particles);
        double[] u = particles.fluid();
        double[] v = particles.velocity();
        double[] gain = particles.dragGain();
        double[] acceleration = particles.acceleration();
        for (int i = from; i < to; i++) {
            boolean coupled = particles.hasDrag(i);
            evaluator.select(i);
            Vec3 force = hasForce && coupled ? evaluator.force() : Vec3.ZERO;
            double ownShare = hasInertia ? ownShareOfInertia(i) : 1;
            acceleration[4 * i + 3] = coupled ? evaluator.resistance() * v[4 * i + 3] : 0;
            double rate = acceleration[4 * i + 3] * ownShare;
            double ahead = rate * span > 1 ? span - 1 / rate : 0;
            double damped = rate * span > 1 ? 1 / span : rate;
            for (int axis = 0, at = 4 * i; axis < 3; axis++, at++) {
                // The acceleration has three parts: weight less buoyancy, drag, and the fluid's other forces.
                double weight = gain[4 * i + 3] * gravity[axis];
                double others = averaged && coupled ? particles.push()[at] : 0;
                if (hasForce || hasInertia) {
                    others = (weight + others + force.get(axis) * v[4 * i + 3]) * ownShare - weight;
                }
                double body = weight + others;
                double drag = damped * (u[at] - v[at] - ahead * body);
                acceleration[at] = body + drag;
                gain[at] += (drag + others) * span;
            }
            if (hasTorque && coupled) {
                applyTorque(evaluator, i, span);
            }
        }
    }

    /** The spin takes the whole impulse at once, because nothing depends on the angle. It is implicit as drag is. */
    private void applyTorque(ForceEvaluator evaluator, int i, double span) {
        double radius = particles.position()[4 * i + 3];
        // A parcel's particles have 1/f^2 of its moment of inertia, and f times its spin.
        double inverseInertia = 2.5 * inverseMass(i) / (radius * radius) * evaluator.coarseGraining();
        double relaxation = evaluator.spinResistance() * inverseInertia * span;
        Vec3 impulse = evaluator.torque().times(span / Math.max(1, relaxation));
        for (int axis = 0; axis < 3; axis++) {
            particles.spin()[4 * i + axis] += impulse.get(axis) * inverseInertia;
        }
        addAngularImpulse(i, impulse);
    }

    /**
     * Gives the added mass its share of the contact impulse that these particles are about to receive. Call it before each
     * velocity update, with the time that the update covers.
     */
    public void shareContactImpulse(int from, int to, double time) {
        if (!hasInertia) {
            return;
        }
        for (int i = from; i < to; i++) {
            double perForce = (1 - ownShareOfInertia(i)) * time * inverseMass(i);
            for (int axis = 0; axis < 3; axis++) {
                double change = perForce * particles.forces.force(i, axis);
                particles.velocity()[4 * i + axis] -= change;
                particles.dragGain()[4 * i + axis] -= change;
            }
        }
    }

    /** The part of a particle's change in velocity during this coupling step that is due to the pressure gradient. */
    double pressureGain(int i, int axis) {
        return averaged ? particles.push()[4 * i + axis] * duration : 0;
    }

    /** The coupling step divided by the particle's response time, as of the last {@link #refresh}. */
    double relaxation(int i) {
        return particles.acceleration()[4 * i + 3] * duration;
    }

    /** The fraction of a particle's volume that the fluid sees at the end of this coupling step. */
    double visibleShare(int i) {
        return partialVolumes.shareOf(particles.id[i]);
    }

    boolean hasTorque() {
        return hasTorque;
    }

    /** The angular impulse of the fluid on a particle during this coupling step. Only if the case {@link #hasTorque}. */
    Vec3 angularImpulse(int i) {
        return Vec3.at(particles.forceRow(0), 4 * i);
    }

    private void addAngularImpulse(int i, Vec3 impulse) {
        for (int axis = 0; axis < 3; axis++) {
            particles.forceRow(0)[4 * i + axis] += impulse.get(axis);
        }
    }

    /** The particle's mass divided by the sum of that and its added mass. */
    private double ownShareOfInertia(int i) {
        return 1 / (1 + particles.forceRow(0)[4 * i + 3]);
    }

    private double inverseMass(int i) {
        return particles.velocity()[4 * i + 3];
    }
}
