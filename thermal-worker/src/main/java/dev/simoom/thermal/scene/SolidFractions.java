package dev.simoom.thermal.scene;

import dev.simoom.core.spec.heat.HeatSpec;
import java.util.Arrays;
import java.util.Optional;

/**
 * The solid fraction at each particle. It is given by the case, or measured in a sphere (the "ball") around the
 * particle, excluding any part behind a wall.
 */
public final class SolidFractions {
    /** The ball's radius, in particle radii. A particle counts as near a wall if its ball intersects it. */
    public static final double BALL = 3;

    /** Overlapping particles and the corners of walls can make a measurement exceed any real packing. */
    private static final double DENSEST = 0.9;

    private SolidFractions() {}

    static double[] of(Scene scene, Optional<HeatSpec.SolidFraction> given) {
        double[] fraction = new double[scene.count()];
        if (given.isPresent() && given.get().bulk() == given.get().nearWall()) {
            Arrays.fill(fraction, given.get().bulk());
            return fraction;
        }
        NearWalls walls = scene.nearWalls(BALL);
        double[] solid = given.isEmpty() ? scene.closeNeighbours().solid : new double[0];
        scene.forEachOwned(i -> {
            if (given.isEmpty()) {
                fraction[i] = Math.min(DENSEST, solid[i] / room(scene, walls, i));
            } else {
                fraction[i] = walls.start(i) < walls.end(i)
                        ? given.get().nearWall()
                        : given.get().bulk();
            }
        });
        scene.share(fraction);
        return fraction;
    }

    /** The part of a sphere's volume that lies within a ball, over pi. */
    static double solid(double ball, double radius, double distance) {
        if (distance <= Math.abs(ball - radius)) {
            double inner = Math.min(ball, radius);
            return 4.0 / 3 * inner * inner * inner;
        }
        double depth = ball + radius - distance;
        double lens = distance * distance + 2 * distance * (ball + radius) - 3 * (ball - radius) * (ball - radius);
        return depth > 0 ? depth * depth * lens / (12 * distance) : 0;
    }

    /**
     * The ball's volume in front of the walls, divided by pi. Several walls are treated as cutting off independent
     * fractions.
     */
    private static double room(Scene scene, NearWalls walls, int i) {
        double ball = BALL * scene.spheres().radius[i];
        double volume = 4.0 / 3 * ball * ball * ball;
        for (int entry = walls.start(i); entry < walls.end(i); entry++) {
            double cap = 1 - Math.max(0, walls.distance(entry)) / ball;
            volume *= 1 - 0.25 * cap * cap * (3 - cap);
        }
        return volume;
    }
}
