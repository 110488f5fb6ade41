package dev.simoom.dem.drag;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.forces.ForceSum;
import dev.simoom.core.forces.PressureSum;
import dev.simoom.core.forces.TorqueSum;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;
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
    /** For the calls that only one thread makes. */
    private final ForceEvaluator serial;

    private final FluidSampler sampler;
    private final RandomWalk walk;
    private final double[] gravity;
    private final double couplingStep;
    private final double shortestResponse;
    private final double forceQuantum;
    private final boolean averaged;
    private final boolean hasTorque;
    private final boolean hasInertia;

    private long step;
    private double duration;

    public FluidForces(Case spec, FluidSpec fluid, @Nullable FluidMesh mesh, ParticleArrays particles, Scales scales) {
        this.particles = particles;
        this.fluid = fluid;
        models = new ForceEvaluator.Models(fluid);
        serial = new ForceEvaluator(models, particles);
        sampler = new FluidSampler(mesh);
        gravity = IntStream.range(0, 3).mapToDouble(spec.gravity()::get).toArray();
        couplingStep = spec.schedule().couplingStep();
        walk = new RandomWalk(spec.seed(), couplingStep);
        forceQuantum = Quanta.of(spec, scales).force();
        averaged = fluid.isVolumeAveraged();
        hasTorque = models.hasTorque();
        hasInertia = models.hasInertia();
        double lightest = spec.populations().stream()
                .filter(p -> !p.fixed())
                .mapToDouble(p -> p.material().density())
                .min()
                .orElse(1);
        double crowding = Math.max(1, fluid.drag().factor(1, averaged ? PACKED_VOID_FRACTION : 1));
        shortestResponse =
                2 * lightest * scales.smallestRadius() * scales.smallestRadius() / (9 * fluid.viscosity() * crowding);
    }

    /** The number of substeps between two calls of {@link #refresh}. */
    public int refreshInterval(double dt) {
        return (int) Math.max(1, Math.min(MAX_REFRESH_INTERVAL, REFRESH_FRACTION * shortestResponse / dt));
    }

    /** Starts a coupling step. Every particle must then be {@linkplain #sample sampled}. */
    public void begin(double time, double duration, FluidPatch patch) {
        this.step = Math.round(time / couplingStep);
        this.duration = duration;
        sampler.update(patch);
    }

    /** Reads the fluid at these particles, and evaluates what stays constant during the coupling step. */
    public void sample(int from, int to) {
        FluidSampler.Cursor here = sampler.new Cursor();
        ForceEvaluator evaluator = new ForceEvaluator(models, particles);
        double[] gain = particles.dragGain();
        for (int i = from; i < to; i++) {
            Population population = particles.populationOf(i);
            boolean coupled = population.drag();
            if (coupled) {
                here.moveTo(particles, i);
                readFluid(here, i, population);
            } else {
                Arrays.fill(particles.fluid(), 4 * i, 4 * i + 4, 0);
            }
            evaluator.selectAndSample(i, coupled ? here : null);
            PressureSum pressure = evaluator.pressure();
            Arrays.fill(gain, 4 * i, 4 * i + 3, 0);
            gain[4 * i + 3] = 1 - pressure.buoyancy();
            for (int axis = 0; averaged && axis < 3; axis++) {
                particles.push()[4 * i + axis] = coupled ? pressure.acceleration(axis) : 0;
            }
            if (hasTorque || hasInertia) {
                double[] row = particles.forceRow(0);
                Arrays.fill(row, 4 * i, 4 * i + 3, 0);
                row[4 * i + 3] = coupled ? evaluator.addedMass() * inverseMass(i) : 0;
            }
            if (coupled && population.fixed()) {
                setImpulseOnFixed(evaluator, i);
            }
        }
    }

    private void readFluid(FluidSampler.Cursor here, int i, Population population) {
        double[] u = particles.fluid();
        for (int axis = 0; axis < 3; axis++) {
            u[4 * i + axis] =
                    here.read(FluidField.VELOCITY, axis, fluid.velocity().get(axis));
        }
        if (particles.hasMedium()) {
            double[] medium = particles.medium();
            medium[4 * i] = here.read(FluidField.DENSITY, 0, fluid.density());
            medium[4 * i + 1] = here.read(FluidField.VISCOSITY, 0, fluid.viscosity());
            medium[4 * i + 2] = here.read(FluidField.VOID_FRACTION, 0, 1);
        }
        if (fluid.disperses() && !population.fixed()) {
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

    /** The forces on a fixed particle are constant, so its impulse for the whole coupling step is known at the start. */
    private void setImpulseOnFixed(ForceEvaluator evaluator, int i) {
        double[] gain = particles.dragGain();
        ForceSum force = evaluator.force();
        double relaxation = force.dragCoefficient() * inverseMass(i) * duration;
        for (int axis = 0, at = 4 * i; axis < 3; axis++, at++) {
            gain[at] = relaxation * particles.fluid()[at] + pressureGain(i, axis);
            if (force.hasExplicit()) {
                gain[at] += force.explicit(axis) * inverseMass(i) * duration;
            }
        }
        if (hasTorque) {
            addAngularImpulse(i, evaluator.torque().at(evaluator.spin()).times(duration));
        }
    }

    /**
     * Sets the acceleration of these moving particles for the time until the next refresh, and adds to their impulse from the
     * fluid. Drag is explicit while that time is shorter than the response time. Beyond that, it is just implicit enough not to
     * overshoot.
     */
    public void refresh(int from, int to, double span) {
        ForceEvaluator evaluator = new ForceEvaluator(models, particles);
        ForceSum none = new ForceSum();
        double[] u = particles.fluid();
        double[] v = particles.velocity();
        double[] gain = particles.dragGain();
        double[] acceleration = particles.acceleration();
        for (int i = from; i < to; i++) {
            boolean coupled = particles.populationOf(i).drag();
            evaluator.select(i);
            ForceSum force = coupled ? evaluator.force() : none;
            boolean beyondDrag = hasInertia || force.hasExplicit();
            double ownShare = hasInertia ? ownShareOfInertia(i) : 1;
            double rate = force.dragCoefficient() * v[4 * i + 3] * ownShare;
            double ahead = rate * span > 1 ? span - 1 / rate : 0;
            double damped = rate * span > 1 ? 1 / span : rate;
            for (int axis = 0, at = 4 * i; axis < 3; axis++, at++) {
                // The acceleration has three parts: weight less buoyancy, drag, and the fluid's other forces.
                double weight = gain[4 * i + 3] * gravity[axis];
                double others = averaged ? particles.push()[at] : 0;
                if (beyondDrag) {
                    others = (weight + others + force.explicit(axis) * v[4 * i + 3]) * ownShare - weight;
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
        TorqueSum torque = evaluator.torque();
        double radius = particles.position()[4 * i + 3];
        double inverseInertia = 2.5 * inverseMass(i) / (radius * radius);
        double relaxation = torque.dragCoefficient() * inverseInertia * span;
        Vec3 impulse = torque.at(evaluator.spin()).times(span / Math.max(1, relaxation));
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
            double perQuantum = (1 - ownShareOfInertia(i)) * forceQuantum * time * inverseMass(i);
            for (int axis = 0; axis < 3; axis++) {
                double change = perQuantum * (double) particles.forceAndTorque[ParticleArrays.FORCE_STRIDE * i + axis];
                particles.velocity()[4 * i + axis] -= change;
                particles.dragGain()[4 * i + axis] -= change;
            }
        }
    }

    /** The part of a particle's change in velocity during this coupling step that is due to the pressure gradient. */
    double pressureGain(int i, int axis) {
        return averaged ? particles.push()[4 * i + axis] * duration : 0;
    }

    /** The coupling step divided by the particle's response time. Only one thread may call this. */
    double relaxation(int i) {
        serial.select(i);
        return serial.force().dragCoefficient() * inverseMass(i) * duration;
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
