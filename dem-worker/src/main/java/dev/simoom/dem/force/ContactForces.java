package dev.simoom.dem.force;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.walls.Wall;
import dev.simoom.dem.contact.Interaction;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.contact.Rubbing;
import dev.simoom.dem.neighbour.NeighbourSearch;
import dev.simoom.dem.state.HistoryStore;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes the contact forces on one thread's particles, from that thread's lists of pairs and walls.
 *
 * <p>Pairs are listed in tiers by the gap that they had at the build. A tier is not tested until the particles have
 * moved far enough to close that gap. Each tier has a second list for pairs across a periodic face, so that the branch
 * that wraps an offset is predictable. Pairs with a ghost have tiers of their own, so that the others need not wait for it.
 */
public final class ContactForces implements NeighbourSearch.Sink {
    public static final int TIERS = 4;

    /** Where the lists of the pairs with a ghost begin. */
    private static final int GHOSTS = 2 * TIERS;

    /** The search and the lists round periodic offsets differently, so the search keeps a margin. */
    private static final double MARGIN = 1 + 1e-6;

    private final ThreadScratch scratch;
    private final HistoryStore.Arena arena;
    private final double filmGap;
    private final boolean contactsCrossGap;
    /** By the populations of the two particles, then tier. Entries for pairs that cannot meet are empty. */
    private final PairList[][][] contacts;

    private final PairList[][][] films;
    private final PairList[][] distinct;
    /** By the population of the particle. */
    private final WallList[][] wallsOf;

    private final WallList[] walls;
    private final PairList[] active;
    /** For each chunk of particles, the range to prefetch: those that no earlier chunk's pairs need. */
    private final IntArrayList fetches = new IntArrayList();

    private int fetched;
    private int front;
    private int pairsInChunk;
    private long touchingPairs;
    private double skin;
    private double tiersPerLength;

    public ContactForces(
            Case spec,
            List<Wall> builtWalls,
            Laws laws,
            Scales scales,
            ParticleArrays particles,
            HistoryStore store,
            int thread,
            StepTotals totals) {
        arena = store.arena(thread);
        filmGap = spec.lubricationGap();
        List<Population> populations = spec.populations();
        int n = populations.size();
        Laws scaled = laws.forParcels(spec.coarseGraining());
        List<Interaction> interactions = new ArrayList<>(spec.contacts().stream()
                .map(contact -> scaled.contact(contact, scales.largestMovingRadius()))
                .toList());
        contactsCrossGap =
                interactions.stream().anyMatch(contact -> contact.reach().crossesGap());
        int historyColumns = WallList.NORMAL_COLUMNS
                + Rubbing.COLUMNS
                + interactions.stream().mapToInt(Interaction::historySize).max().orElse(0);
        scratch = new ThreadScratch(particles, store, laws, Quanta.of(spec, scales), totals, historyColumns);
        int film = interactions.size();
        spec.fluid()
                .ifPresent(fluid -> fluid.lubrication()
                        .ifPresent(gaps -> interactions.add(scaled.lubrication(
                                fluid.mayVary() ? this::filmViscosity : k -> fluid.viscosity(), gaps))));

        Stage geometry = laws.pairGeometry(spec.domain());
        Map<Kind, PairList[]> pairLists = new LinkedHashMap<>();
        Function<Kind, PairList[]> newTiers = kind -> Stream.generate(() ->
                        new PairList(scratch, spec.domain(), geometry, interactions.get(kind.interaction), kind.anchor))
                .limit(2 * GHOSTS)
                .toArray(PairList[]::new);
        Map<Kind, WallList> wallLists = new LinkedHashMap<>();
        Function<Kind, WallList> newWallList = kind -> {
            Wall wall = builtWalls.get(kind.anchor - n);
            boolean passable = kind.interaction != film && !(wall.spec().shape() instanceof WallShape.Plane);
            boolean wears = kind.interaction != film && wall.spec().wear().isPresent();
            Interaction interaction = wears
                    ? scaled.wearingContact(spec.contacts().get(kind.interaction), scales.largestMovingRadius())
                    : interactions.get(kind.interaction);
            return new WallList(
                    scratch,
                    wall,
                    kind.anchor - n,
                    kind.anchor,
                    interaction,
                    passable ? new WallPassage(particles, wall, spec.domain()) : null,
                    wears ? new WallWear(wall, kind.anchor - n, interaction.historySize(), totals.wear()) : null);
        };
        contacts = new PairList[n][n][0];
        films = new PairList[n][n][0];
        wallsOf = new WallList[n][0];
        for (int a = 0; a < n; a++) {
            if (populations.get(a).fixed()) {
                continue;
            }
            Material material = populations.get(a).material();
            for (int b = 0; b < n; b++) {
                int anchor = populations.get(b).fixed() ? b : PairList.FREE;
                contacts[a][b] = pairLists.computeIfAbsent(
                        new Kind(spec.contactIndex(material, populations.get(b).material()), anchor), newTiers);
                if (filmGap > 0) {
                    films[a][b] = pairLists.computeIfAbsent(new Kind(film, anchor), newTiers);
                }
            }
            List<WallList> met = new ArrayList<>();
            for (int w = 0; w < builtWalls.size(); w++) {
                met.add(wallLists.computeIfAbsent(
                        new Kind(spec.contactIndex(material, spec.walls().get(w).material()), n + w), newWallList));
                if (filmGap > 0) {
                    met.add(wallLists.computeIfAbsent(new Kind(film, n + w), newWallList));
                }
            }
            wallsOf[a] = met.toArray(WallList[]::new);
        }
        distinct = pairLists.values().toArray(PairList[][]::new);
        active = new PairList[2 * TIERS * distinct.length];
        walls = wallLists.values().toArray(WallList[]::new);
    }

    /** The mean of the viscosities at the two particles of a film in the block. At a wall, it is the particle's. */
    private double filmViscosity(int k) {
        double[] medium = scratch.particles.medium();
        double own = medium[4 * scratch.first[k] + 1];
        boolean atWall = scratch.block.data[ContactBlock.RADIUS_J + k] == Double.POSITIVE_INFINITY;
        return atWall ? own : 0.5 * (own + medium[4 * scratch.second[k] + 1]);
    }

    /** What the entries of one list share. For anchors, see {@link StepTotals}. */
    private record Kind(int interaction, int anchor) {}

    /**
     * Starts a build for this thread's particles, and lists those near walls.
     *
     * @param elapsed the time for which the particles have just moved at their velocities; 0 between coupling steps
     */
    public void begin(int from, int to, double newSkin, double time, double elapsed) {
        fetches.elementsCount = 0;
        fetched = from;
        front = from;
        touchingPairs = 0;
        scratch.renumbered();
        scratch.from = from;
        scratch.to = to;
        skin = newSkin;
        tiersPerLength = TIERS / newSkin;
        for (WallList wall : walls) {
            wall.moveTo(time, elapsed);
        }
        for (int i = from; i < to && walls.length > 0; i++) {
            for (WallList wall : wallsOf[(int) scratch.particles.population[i]]) {
                wall.consider(i, newSkin);
            }
        }
    }

    @Override
    public void endChunk() {
        for (PairList[] tiers : distinct) {
            for (PairList list : tiers) {
                list.endChunk();
            }
        }
        // Where few particles touch, fetching them all would cost more than it saves.
        fetches.add(fetched, pairsInChunk > front - fetched ? front : fetched);
        fetched = front;
        touchingPairs += pairsInChunk;
        pairsInChunk = 0;
        scratch.block.dense = 2 * touchingPairs > scratch.to - scratch.from;
    }

    @Override
    public void add(int i, int j, double distance, boolean acrossFace) {
        if (!acrossFace && j >= front && j < scratch.to) {
            front = j + 1;
        }
        double[] x = scratch.particles.position();
        int a = (int) scratch.particles.population[i];
        int b = (int) scratch.particles.population[j];
        double contact = (x[4 * i + 3] + x[4 * j + 3]) * MARGIN;
        double range = contactsCrossGap
                ? contact + contacts[a][b][0].reach(Math.min(x[4 * i + 3], x[4 * j + 3])) * MARGIN
                : contact;
        add(contacts[a][b], i, j, distance - range, distance < range, acrossFace);
        if (filmGap > 0) {
            add(
                    films[a][b],
                    i,
                    j,
                    distance - contact - filmGap * Math.min(x[4 * i + 3], x[4 * j + 3]),
                    false,
                    acrossFace);
        }
    }

    private void add(PairList[] tiers, int i, int j, double gap, boolean inContact, boolean acrossFace) {
        if (gap < skin) {
            pairsInChunk += inContact ? 1 : 0;
            int tier = Math.max(0, Math.min(TIERS - 1, (int) (gap * tiersPerLength)));
            tiers[(j < scratch.particles.owned ? 0 : GHOSTS) + 2 * tier + (acrossFace ? 1 : 0)].add(i, j, inContact);
        }
    }

    /**
     * Adds the force and torque of every contact to this thread's particles, except those with ghosts.
     *
     * @param elapsed as in {@link #begin}
     * @param closing the most that any gap can have closed since the build
     */
    public void evaluate(double time, double dt, double elapsed, double closing) {
        scratch.begin(dt);
        int count = open(0, closing);
        for (int chunk = 0; chunk < fetches.size() / 2; chunk++) {
            scratch.prefetch(fetches.buffer[2 * chunk], fetches.buffer[2 * chunk + 1]);
            for (int list = 0; list < count; list++) {
                active[list].advance(chunk);
            }
        }
        for (WallList wall : walls) {
            wall.evaluate(time, elapsed, closing);
        }
    }

    /** Adds the rest, after {@link #evaluate}. */
    public void evaluateGhostPairs(double closing) {
        for (int list = 0, count = open(GHOSTS, closing); list < count; list++) {
            for (int chunk = 0; chunk < fetches.size() / 2; chunk++) {
                active[list].advance(chunk);
            }
        }
    }

    /** Starts the evaluation of the tiers whose gaps may have closed, and returns how many lists that makes active. */
    private int open(int firstList, double closing) {
        int lastTier = Math.min(TIERS - 1, (int) (closing * tiersPerLength));
        int count = 0;
        for (PairList[] tiers : distinct) {
            for (int list = firstList; list < firstList + 2 * (lastTier + 1); list++) {
                if (tiers[list].size() > 0) {
                    tiers[list].begin();
                    active[count++] = tiers[list];
                }
            }
        }
        return count;
    }

    /** Adds to the entry of each of this thread's particles the number of particles that it overlaps. */
    public void countTouching(int[] counts) {
        Stream.of(contacts)
                .flatMap(Stream::of)
                .flatMap(Stream::of)
                .distinct()
                .forEach(list -> list.countTouching(counts));
    }

    /** From now on, tells a listener of each contact that is evaluated. Null ends that. */
    public void reportTo(@Nullable ContactListener listener) {
        scratch.listener = listener;
    }

    /** Empties the lists, and leaves their history in the store. */
    public void storeHistory() {
        arena.clear();
        Arrays.fill(scratch.particles.history, scratch.from, scratch.to, HistoryStore.NONE);
        for (PairList[] tiers : distinct) {
            for (PairList list : tiers) {
                list.storeHistory(arena);
            }
        }
        for (WallList wall : walls) {
            wall.storeHistory(arena);
        }
    }

    /** Discards the history of every contact. */
    public void clearHistory() {
        for (PairList[] tiers : distinct) {
            for (PairList list : tiers) {
                list.clearHistory();
            }
        }
        for (WallList wall : walls) {
            wall.clearHistory();
        }
    }

    /** How many pairs are listed only because of the skin. */
    public long distantPairs() {
        long count = 0;
        for (PairList[] tiers : distinct) {
            for (int list = 2; list < 2 * TIERS; list++) {
                count += tiers[list].size() + tiers[GHOSTS + list].size();
            }
        }
        return count;
    }
}
