package dev.simoom.coupler.fluid;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.contact.ContactLaw;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.coupler.checkpoint.Sections;
import java.util.Arrays;

/**
 * Finds where particles only vibrate, so that {@link DragSplit} does not feed that vibration.
 *
 * <p>Particles drag the fluid along with them, but they feel it move one step late. That lag acts as an extra mass, and it
 * also damps them. Returning the implicit drag takes the extra mass away, but it does so late, which is a negative damping. An
 * elastic bed then rocks. No linear filter gives both the true mass and a positive damping. So the extra mass stays until the
 * particles have moved further in one direction than an elastic bed can, and it is taken away once they flow.
 */
public final class RestingBed {
    private static final String TRAVEL = "fluid.bed_travel";
    private static final String VELOCITY = "fluid.bed_velocity";

    /** A step shorter than this many response times feeds a vibration less than contacts damp it. */
    private static final double STIFF = 0.1;
    /** The weight of the latest velocity. With much more or less, some waves grow; {@code DragSplitTest} checks it. */
    private static final double SMOOTHING = 0.5;

    // The solid fractions at which particles begin to bear a load, without cohesion and with it.
    private static final double LOOSEST = 0.47;
    private static final double LOOSEST_COHESIVE = 0.2;
    /** Over this range of solid fraction, a suspension becomes a bed. */
    private static final double TRANSITION = 0.05;

    private final FluidMesh mesh;
    private final double loosest;
    private final double inertia;
    private final double diameter;

    /** Of each cell; empty until some cell is stiff. */
    private volatile int[][] neighbours = {};

    // For each cell and axis. Both are empty until there is a stiff bed.
    /** How far the particles have moved since they last turned round. */
    private volatile double[] travel = {};

    private double[] vibration = {};

    /**
     * @param inertia the least density of the moving particles, with their added mass; infinite if none move
     * @param diameter of the largest moving particle
     */
    public RestingBed(Case spec, FluidMesh mesh, double inertia, double diameter) {
        this(
                mesh,
                spec.contacts().stream().anyMatch(contact -> contact.cohesion() != ContactLaw.NONE),
                inertia,
                diameter);
    }

    RestingBed(FluidMesh mesh, boolean cohesive, double inertia, double diameter) {
        this.mesh = mesh;
        this.inertia = inertia;
        this.diameter = diameter;
        loosest = cohesive ? LOOSEST_COHESIVE : LOOSEST;
    }

    /**
     * 1 if a cell holds a bed that the step could set vibrating, and 0 if not. A cell next to a bed holds its surface, so it
     * counts too.
     *
     * @param dragMass the cell's drag coefficient times the step (kg)
     */
    double weight(int cell, double dragMass, double[] voids) {
        if (!(voids[cell] < 1 && dragMass > STIFF * inertia * (1 - voids[cell]) * mesh.volume(cell))) {
            return 0;
        }
        if (neighbours.length == 0) {
            findNeighbours();
        }
        double lowest = voids[cell];
        for (int other : neighbours[cell]) {
            lowest = Math.min(lowest, voids[other]);
        }
        return Math.max(0, Math.min(1, (1 - lowest - loosest) / TRANSITION));
    }

    // Several threads may need the arrays first.
    private synchronized void findNeighbours() {
        if (neighbours.length == 0) {
            neighbours = neighboursIn(mesh);
        }
    }

    private synchronized void beginToFollow() {
        if (travel.length == 0) {
            vibration = new double[3 * mesh.cellCount()];
            travel = new double[vibration.length];
        }
    }

    private static int[][] neighboursIn(FluidMesh mesh) {
        IntArrayList[] lists = new IntArrayList[mesh.cellCount()];
        Arrays.setAll(lists, cell -> new IntArrayList());
        mesh.forEachNeighbours((cell, other, distance) -> {
            lists[cell].add(other);
            lists[other].add(cell);
        });
        return Arrays.stream(lists).map(IntArrayList::toArray).toArray(int[][]::new);
    }

    /**
     * Follows a bed's particles for one step, and returns the part of their velocity that may be a vibration. That is
     * all of it for one diameter of travel, and none from two.
     *
     * @param at three times the cell, plus the axis
     */
    double vibration(int at, double velocity, double duration) {
        if (travel.length == 0) {
            beginToFollow();
        }
        travel[at] = (travel[at] * velocity > 0 ? travel[at] : 0) + velocity * duration;
        double share = Math.max(0, Math.min(1, 2 - Math.abs(travel[at]) / diameter));
        vibration[at] += SMOOTHING * (share * velocity - vibration[at]);
        return vibration[at];
    }

    void save(Sections state) {
        if (travel.length > 0) {
            state.putDoubles(TRAVEL, travel).putDoubles(VELOCITY, vibration);
        }
    }

    void restore(Sections state) {
        if (state.has(TRAVEL)) {
            travel = state.doubles(TRAVEL);
            vibration = state.doubles(VELOCITY);
        }
    }
}
