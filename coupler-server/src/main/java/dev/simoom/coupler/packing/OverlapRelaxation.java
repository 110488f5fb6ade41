package dev.simoom.coupler.packing;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Domain;
import java.util.Arrays;

/**
 * Removes the overlaps of slightly enlarged ("swollen") spheres, by gradient descent with momentum on the sum of their
 * squared overlaps.
 */
final class OverlapRelaxation {
    private static final double MOMENTUM = 0.93;

    // In radii.
    private static final double SKIN = 0.4;
    private static final double MAX_MOVE = 0.25;

    /**
     * A sphere that reaches the edge of its skin is held there for up to this many rounds, so that a few fast spheres
     * do not force a new neighbour list in every round.
     */
    private static final int MAX_ROUNDS_HELD = 12;

    /** A centre stays at least this many radii from a wall, so that no move can take it through a thin one. */
    private static final double PRESSED = 0.4;

    private final PlacementRegion space;
    private final SphereGrid grid;
    private final int count;
    private final double[] centres;
    private final double[] radii;
    private final double[] point = new double[3];
    private final double[] forces;
    private final double[] moves;
    private final double[] listedAt;
    private final int[] contacts;
    private final boolean[] pressed;
    private final int[] firstPartner;
    private final IntArrayList partners = new IntArrayList();
    private final IntArrayList nearObstacle = new IntArrayList();
    private final double[] push = new double[3];
    private final Overlaps overlaps = new Overlaps(push);
    private double swell;
    private int held;
    private int roundsHeld;
    private double energy;

    // Overlaps of the swollen spheres, as a fraction of the true radii.
    private double worst;
    private double meanOverlap;

    /**
     * Starts with every sphere held, so that the first round lists neighbours.
     *
     * @param grid scratch space
     * @param centres moved in place
     * @param swell the enlargement, as a fraction of each radius
     */
    OverlapRelaxation(PlacementRegion space, SphereGrid grid, double[] centres, double[] radii, double swell) {
        this.space = space;
        this.grid = grid;
        this.centres = centres;
        this.radii = radii;
        this.swell = swell;
        count = radii.length;
        held = count;
        forces = new double[3 * count];
        moves = new double[3 * count];
        listedAt = new double[3 * count];
        contacts = new int[count];
        pressed = new boolean[count];
        firstPartner = new int[count + 1];
    }

    double swell() {
        return swell;
    }

    double energy() {
        return energy;
    }

    double worst() {
        return worst;
    }

    double meanOverlap() {
        return meanOverlap;
    }

    void shrink() {
        swell *= 0.5;
    }

    private void listNeighbours() {
        grid.clear();
        partners.elementsCount = 0;
        nearObstacle.elementsCount = 0;
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = space.domain().wrap(axis, centres[3 * i + axis]);
                centres[3 * i + axis] = point[axis];
            }
            double reach = radii[i] * (1 + swell + SKIN);
            grid.add(point, reach);
            if (!space.isClear(point, reach)) {
                nearObstacle.add(i);
            }
        }
        for (int i = 0; i < count; i++) {
            IntArrayList found = grid.partners(i);
            partners.add(found.buffer, 0, found.size());
            firstPartner[i + 1] = partners.size();
        }
        System.arraycopy(centres, 0, listedAt, 0, centres.length);
        held = 0;
        roundsHeld = 0;
    }

    void findForces() {
        if (held > count / 8 || (held > 0 && ++roundsHeld > MAX_ROUNDS_HELD)) {
            listNeighbours();
        }
        Arrays.fill(forces, 0);
        Arrays.fill(contacts, 0);
        worst = 0;
        energy = 0;
        addPairs();
        for (int k = 0; k < nearObstacle.size(); k++) {
            int i = nearObstacle.buffer[k];
            System.arraycopy(centres, 3 * i, point, 0, 3);
            overlaps.clear();
            space.overlaps(point, radii[i] * (1 + swell), overlaps);
            contacts[i] += overlaps.count();
            pressed[i] = overlaps.deepest() > (1 - PRESSED - MAX_MOVE) * radii[i];
            worst = Math.max(worst, overlaps.deepest() / radii[i]);
            energy += overlaps.deepest() * overlaps.deepest();
            for (int axis = 0; axis < 3; axis++) {
                forces[3 * i + axis] += push[axis];
            }
        }
    }

    private void addPairs() {
        double periodX = space.domain().period(0);
        double periodY = space.domain().period(1);
        double periodZ = space.domain().period(2);
        double sum = 0;
        double touching = 0;
        for (int i = 0; i < count; i++) {
            for (int k = firstPartner[i]; k < firstPartner[i + 1]; k++) {
                int j = partners.buffer[k];
                double dx = Domain.nearest(centres[3 * i] - centres[3 * j], periodX);
                double dy = Domain.nearest(centres[3 * i + 1] - centres[3 * j + 1], periodY);
                double dz = Domain.nearest(centres[3 * i + 2] - centres[3 * j + 2], periodZ);
                double square = dx * dx + dy * dy + dz * dz;
                double touch = radii[i] + radii[j];
                double swollen = touch * (1 + swell);
                if (square >= swollen * swollen) {
                    continue;
                }
                double distance = Math.sqrt(square);
                double overlap = swollen - distance;
                double scale = distance > 0 ? overlap / distance : 0;
                // Centres that coincide have no direction between them, so take x.
                double fx = distance > 0 ? scale * dx : overlap;
                forces[3 * i] += fx;
                forces[3 * i + 1] += scale * dy;
                forces[3 * i + 2] += scale * dz;
                forces[3 * j] -= fx;
                forces[3 * j + 1] -= scale * dy;
                forces[3 * j + 2] -= scale * dz;
                contacts[i]++;
                contacts[j]++;
                energy += overlap * overlap;
                double share = overlap / touch;
                worst = share > worst ? share : worst;
                sum += share;
                touching++;
            }
        }
        meanOverlap = sum / Math.max(1, touching);
    }

    /** Dividing a force by the number of contacts keeps the descent stable for a large sphere among small ones. */
    void move() {
        for (int i = 0; i < count; i++) {
            double mobility = 1.0 / Math.max(3, contacts[i]);
            double square = 0;
            for (int c = 3 * i; c < 3 * i + 3; c++) {
                moves[c] = MOMENTUM * moves[c] + mobility * forces[c];
                square += moves[c] * moves[c];
            }
            double limit = MAX_MOVE * radii[i];
            double scale = square > limit * limit ? limit / Math.sqrt(square) : 1;
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = centres[3 * i + axis] + scale * moves[3 * i + axis];
            }
            space.confine(point, radii[i]);
            double strayed = 0;
            for (int axis = 0; axis < 3; axis++) {
                strayed += (point[axis] - listedAt[3 * i + axis]) * (point[axis] - listedAt[3 * i + axis]);
            }
            if (strayed > SKIN * SKIN * radii[i] * radii[i]) {
                held++;
                Arrays.fill(moves, 3 * i, 3 * i + 3, 0);
            } else if (pressed[i] && !space.isClearOfWalls(point, PRESSED * radii[i])) {
                Arrays.fill(moves, 3 * i, 3 * i + 3, 0);
            } else {
                for (int axis = 0; axis < 3; axis++) {
                    moves[3 * i + axis] = point[axis] - centres[3 * i + axis];
                    centres[3 * i + axis] = point[axis];
                }
            }
        }
    }
}
