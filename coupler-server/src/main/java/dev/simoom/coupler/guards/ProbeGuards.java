package dev.simoom.coupler.guards;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.probes.SampleGrid;
import dev.simoom.core.probes.Slabs;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WallQuery;
import dev.simoom.coupler.plan.CaseFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Warns of a probe that divides by volumes of which walls take a part at the start. */
final class ProbeGuards {
    private static final double TOLERATED = 0.02;

    /** A profile is tested on this many planes, with as many points along each side. */
    private static final int PLANES = 12;

    /** A field is tested in this many cells, with some points along each axis. */
    private static final int CELLS = 200;

    private static final int POINTS_IN_CELL = 5;

    private final List<WallQuery> walls;

    private ProbeGuards(CaseFile file) {
        walls = file.walls().stream()
                .filter(wall -> wall.isPresent(0))
                .map(Wall::query)
                .toList();
        walls.forEach(wall -> wall.moveTo(0));
    }

    static List<Finding> of(CaseFile file) {
        List<Finding> findings = new ArrayList<>();
        for (ProbeSpec probe : file.hasDomain() ? file.spec().probes() : List.<ProbeSpec>of()) {
            if (probe.measure() instanceof Measure.OfSlabs profile && profile.dividesByVolume()) {
                finding(probe, new ProbeGuards(file).ofPlanes(profile), "slabs", "its solid fraction is too low")
                        .ifPresent(findings::add);
            } else if (probe.measure() instanceof Measure.OfCells field) {
                finding(
                                probe,
                                new ProbeGuards(file).ofCells(field.grid()),
                                "cells",
                                "the solid fraction and stress are too low in the cells that walls cut")
                        .ifPresent(findings::add);
            }
        }
        return findings;
    }

    /** Parts that are wholly solid, as under a floor, are left out: their value of zero misleads nobody. */
    private static Optional<Finding> finding(ProbeSpec probe, DoubleStream solidShares, String parts, String effect) {
        double share = solidShares.filter(solid -> solid < 1).average().orElse(0);
        return Optional.of(new Finding(
                        "walls in " + probe.name(),
                        "probe " + probe.name() + ": about " + Math.round(100 * share) + "% of its " + parts
                                + "' volume lies" + " behind walls and counts as empty, so " + effect
                                + ". Give it a box that lies inside the walls."))
                .filter(unused -> share > TOLERATED);
    }

    private DoubleStream ofPlanes(Measure.OfSlabs profile) {
        Slabs slabs = profile.slabs();
        List<Integer> points = IntStream.range(0, 3)
                .mapToObj(axis -> axis == slabs.axis() ? 1 : PLANES)
                .toList();
        double width = slabs.distance(slabs.to()) / PLANES;
        return IntStream.range(0, PLANES)
                .mapToObj(plane -> slabs.part(profile.selection().box(), plane * width, (plane + 1) * width))
                .mapToDouble(part -> solidShare(new SampleGrid(part, points)));
    }

    private DoubleStream ofCells(SampleGrid grid) {
        // Picked at random, since every nth cell could lie in one column.
        IntStream cells = grid.cellCount() <= CELLS
                ? IntStream.range(0, grid.cellCount())
                : new Random(1).ints(CELLS, 0, grid.cellCount());
        return cells.mapToObj(cell -> new Box(grid.point(cell, 0), grid.point(cell, 1)))
                .mapToDouble(cell -> solidShare(new SampleGrid(cell, Collections.nCopies(3, POINTS_IN_CELL))));
    }

    private double solidShare(SampleGrid points) {
        long solid = IntStream.range(0, points.cellCount())
                .mapToObj(point -> points.point(point, 0.5))
                .filter(at -> walls.stream().anyMatch(wall -> wall.distance(at.x(), at.y(), at.z(), 0) < 0))
                .count();
        return (double) solid / points.cellCount();
    }
}
