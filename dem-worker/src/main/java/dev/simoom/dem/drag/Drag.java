package dev.simoom.dem.drag;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Drag, buoyancy and the force of the pressure gradient. A particle meets the fluid as it is at the place where the particle
 * began the coupling step. The force follows the slip every few substeps, so between those a substep only adds an
 * acceleration.
 */
public final class Drag {
    private static final int MAX_REFRESH_INTERVAL = 100;
    /** The share of the shortest response time in slow flow for which the drag may stay as it is. */
    private static final double REFRESH_SHARE = 0.002;

    private static final double PACKED_VOID_FRACTION = 0.4;

    private final ParticleArrays particles;
    private final FluidSpec fluid;
    private final DragLaw law;
    private final FluidSampler surroundings;
    private final RandomWalk walk;
    private final double[] gravity;
    private final double couplingStep;
    private final double shortestResponse;
    private final boolean averaged;
    private final boolean varying;

    private long step;
    private double duration;

    public Drag(Case spec, FluidSpec fluid, @Nullable FluidMesh mesh, ParticleArrays particles, Scales scales) {
        this.particles = particles;
        this.fluid = fluid;
        law = DragLaw.of(fluid.drag());
        surroundings = new FluidSampler(mesh);
        gravity = IntStream.range(0, 3).mapToDouble(spec.gravity()::get).toArray();
        couplingStep = spec.schedule().couplingStep();
        walk = new RandomWalk(spec.seed(), couplingStep);
        averaged = fluid.isVolumeAveraged();
        varying = particles.hasMedium();
        double lightest = spec.populations().stream()
                .filter(p -> !p.fixed())
                .mapToDouble(p -> p.material().density())
                .min()
                .orElse(1);
        double crowding = Math.max(1, law.factor(1, averaged ? PACKED_VOID_FRACTION : 1));
        shortestResponse =
                2 * lightest * scales.smallestRadius() * scales.smallestRadius() / (9 * fluid.viscosity() * crowding);
    }

    public int refreshInterval(double dt) {
        return (int) Math.max(1, Math.min(MAX_REFRESH_INTERVAL, REFRESH_SHARE * shortestResponse / dt));
    }

    /** Starts a coupling step. Every particle must then be {@linkplain #sample sampled}. */
    public void begin(double time, double duration, FluidPatch patch) {
        this.step = Math.round(time / couplingStep);
        this.duration = duration;
        surroundings.update(patch);
    }

    public void sample(int from, int to) {
        FluidSampler.Cursor here = surroundings.new Cursor();
        double[] u = particles.fluid();
        double[] gain = particles.dragGain();
        for (int i = from; i < to; i++) {
            Population population = particles.populationOf(i);
            Arrays.fill(gain, 4 * i, 4 * i + 3, 0);
            gain[4 * i + 3] = 1 - fluid.density() / population.material().density();
            if (!population.drag()) {
                Arrays.fill(u, 4 * i, 4 * i + 4, 0);
                continue;
            }
            here.moveTo(particles, i);
            meet(here, i, population);
            if (population.fixed()) {
                // Its slip is constant, so its whole gain is known now.
                double share = rate(i) * duration;
                for (int axis = 0; axis < 3; axis++) {
                    gain[4 * i + axis] = share * u[4 * i + axis] + pressureGain(i, axis);
                }
            }
        }
    }

    private void meet(FluidSampler.Cursor here, int i, Population population) {
        double[] u = particles.fluid();
        for (int axis = 0; axis < 3; axis++) {
            u[4 * i + axis] =
                    here.read(FluidField.VELOCITY, axis, fluid.velocity().get(axis));
        }
        if (varying) {
            double[] medium = particles.medium();
            medium[4 * i] = here.read(FluidField.DENSITY, 0, fluid.density());
            medium[4 * i + 1] = here.read(FluidField.VISCOSITY, 0, fluid.viscosity());
            medium[4 * i + 2] = here.read(FluidField.VOID_FRACTION, 0, 1);
        }
        if (averaged) {
            double[] push = particles.push();
            for (int axis = 0; axis < 3; axis++) {
                push[4 * i + axis] = -here.read(FluidField.PRESSURE_GRADIENT, axis, 0)
                        / population.material().density();
            }
        }
        if (fluid.disperses() && !population.fixed()) {
            Vec3 eddy = walk.fluctuation(
                    particles.id[i], step, here.read(FluidField.K, 0, 0), here.read(FluidField.EPSILON, 0, 0), slip(i));
            for (int axis = 0; axis < 3; axis++) {
                u[4 * i + axis] += eddy.get(axis);
            }
        }
    }

    /**
     * Sets each particle's acceleration for the time until the next refresh, and books what drag and pressure give it.
     * Drag is explicit while that time is under the response time, and beyond it as implicit as it must be not to overshoot.
     */
    public void refresh(int from, int to, double span) {
        double[] u = particles.fluid();
        double[] v = particles.velocity();
        double[] gain = particles.dragGain();
        double[] acceleration = particles.acceleration();
        for (int i = from; i < to; i++) {
            boolean coupled = particles.populationOf(i).drag();
            double rate = coupled ? rate(i) : 0;
            double ahead = rate * span > 1 ? span - 1 / rate : 0;
            double damped = rate * span > 1 ? 1 / span : rate;
            for (int axis = 0, at = 4 * i; axis < 3; axis++, at++) {
                double push = averaged && coupled ? particles.push()[at] : 0;
                double body = gain[4 * i + 3] * gravity[axis] + push;
                double drag = damped * (u[at] - v[at] - ahead * body);
                acceleration[at] = body + drag;
                gain[at] += (drag + push) * span;
            }
        }
    }

    /** The part of a particle's gain in velocity over this coupling step that is due to the pressure gradient. */
    double pressureGain(int i, int axis) {
        return averaged ? particles.push()[4 * i + axis] * duration : 0;
    }

    /** The coupling step in response times. */
    double relaxation(int i) {
        return rate(i) * duration;
    }

    /** The inverse of the response time. */
    private double rate(int i) {
        double density = varying ? particles.medium()[4 * i] : fluid.density();
        double viscosity = varying ? particles.medium()[4 * i + 1] : fluid.viscosity();
        double voidFraction = varying ? particles.medium()[4 * i + 2] : 1;
        double diameter = 2 * particles.position()[4 * i + 3];
        double factor = law.factor(density / viscosity * diameter * slip(i), voidFraction);
        return 3 * Math.PI * viscosity * diameter * factor * particles.velocity()[4 * i + 3];
    }

    private double slip(int i) {
        double[] u = particles.fluid();
        double[] v = particles.velocity();
        double x = u[4 * i] - v[4 * i];
        double y = u[4 * i + 1] - v[4 * i + 1];
        double z = u[4 * i + 2] - v[4 * i + 2];

        return Math.sqrt(x * x + y * y + z * z);
    }
}
