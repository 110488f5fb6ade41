package dev.simoom.thermal.radiation;

import dev.simoom.thermal.scene.HeatFlows;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;

/**
 * Solves for the radiosities by Jacobi iteration with Chebyshev acceleration. Unlike conjugate gradients, this needs no
 * global sums, so the result does not depend on the decomposition. The number of sweeps depends only on the emissivity.
 * Heat flows are computed per link, so energy is conserved even before convergence.
 */
final class RadiositySolver implements RadiationModel.Exchange {
    /** Relative to the residual of the solution without reflections. */
    private static final double TOLERANCE = 1e-9;

    /** Relative to the largest emissive power. A smaller residual is round-off. */
    private static final double ROUND_OFF = 1e-14;

    private static final int MAX_SWEEPS = 2000;

    /** Keeps the acceleration stable among perfect reflectors. */
    private static final double SLOWEST = 0.9999;

    private final Scene scene;
    private final ExchangeNetwork network;
    private final Validity validity;

    /**
     * A sweep changes J by perExcess times (emissive power − J), plus perGain times the power gained along the links.
     */
    private final double[] perExcess;

    private final double[] perGain;

    /** A bound on the factor by which a plain sweep shrinks the error. */
    private final double contraction;

    /** J minus the emissive power, in the last solution. */
    private final double[] reflected;

    RadiositySolver(Scene scene, ExchangeNetwork network, Validity validity) {
        this.scene = scene;
        this.network = network;
        this.validity = validity;
        perExcess = new double[scene.count()];
        perGain = new double[scene.count()];
        reflected = new double[scene.count()];
        double[] ones = new double[scene.count()];
        Arrays.fill(ones, 1);
        double slowest = scene.greatestOfOwned(i -> {
            double emitting = GreySurfaces.emissivity(scene, i) * GreySurfaces.area(scene, i);
            double reflectance = 1 - GreySurfaces.emissivity(scene, i);
            double pairs = network.weighted(i, ones);
            double total = emitting + reflectance * (pairs + network.wallArea(i));
            if (total > 0) {
                perExcess[i] = emitting / total;
                perGain[i] = reflectance / total;
            }
            return perGain[i] * pairs;
        });
        contraction = Math.min(SLOWEST, scene.workers().max(slowest)[0]);
    }

    @Override
    public void addFlows(double time, int substep, double[] temperature, HeatFlows flows) {
        double[] emission = GreySurfaces.emission(temperature);
        double[][] walls = network.wallEmission(time);
        double[] current = emission.clone();
        double[] next = emission.clone();
        double[] scales = scene.workers()
                .max(
                        sweep(emission, walls, current, next, 1),
                        Arrays.stream(emission).max().orElse(0));
        double limit = TOLERANCE * scales[0] + ROUND_OFF * scales[1];
        if (substep > 0 && scales[0] > limit) {
            for (int i = 0; i < current.length; i++) {
                current[i] += reflected[i];
            }
        }
        double weight = 1;
        double change = scales[0];
        for (int sweeps = 0; change > limit && sweeps < MAX_SWEEPS; sweeps++) {
            change = scene.workers().max(sweep(emission, walls, current, next, weight))[0];
            scene.share(next);
            double[] previous = current;
            current = next;
            next = previous;
            weight = 1 / (1 - contraction * contraction * (sweeps == 0 ? 0.5 : 0.25 * weight));
        }
        if (change > limit) {
            validity.warn("radiosity did not converge in " + MAX_SWEEPS
                    + " sweeps, as emissivities are near 0. Use ray-tracing.");
        }
        double[] solution = current;
        Arrays.setAll(reflected, i -> solution[i] - emission[i]);
        network.addFlows(solution, walls, flows);
    }

    /** Overwrites the previous iterate with the next one, and returns the largest change of an unaccelerated sweep. */
    private double sweep(double[] emission, double[][] walls, double[] current, double[] other, double weight) {
        return scene.greatestOfOwned(i -> {
            double gain = network.gain(i, current) + network.wallGain(i, current[i], walls);
            double step = perExcess[i] * (emission[i] - current[i]) + perGain[i] * gain;
            other[i] += weight * (current[i] + step - other[i]);
            return Math.abs(step);
        });
    }
}
