package dev.simoom.coupler.solver;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.coupler.fluid.JoinedMesh;
import dev.simoom.coupler.fluid.JoinedPolyhedra;
import dev.simoom.coupler.fluid.PolyhedralPart;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.MeshPart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and checks the parts of the mesh that a solver's ranks describe. */
public final class MeshParts {

    /** The share of the mesh's size by which its numbers may be off. */
    private static final double SLACK = 1e-5;

    /** @param grid present if its cells were given as rectangular */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    private record Part(Box bounds, Optional<RectilinearMesh> grid, double[] centres, double[] volumes) {}

    private final SolverRanks ranks;
    private final List<Part> parts = new ArrayList<>();
    private final Box bounds;
    private final Optional<JoinedPolyhedra> polyhedra;

    /**
     * Waits for the parts. It needs no domain, so a case can take its domain from them.
     *
     * @throws InputException if they are unsound
     */
    public MeshParts(SolverRanks ranks, boolean points) {
        this.ranks = ranks;
        Bounds all = new Bounds();
        List<PolyhedralPart> shaped = new ArrayList<>();
        long cells = 0;
        long corners = 0;
        for (Message message : ranks.meshParts()) {
            Part part;
            try {
                MeshPart head = message.envelope().getMeshPart();
                part = read(head, message.payload(), points);
                if (head.getKind() == MeshPart.Kind.KIND_UNSTRUCTURED && FaceArrays.areIn(message.payload())) {
                    shaped.add(FaceArrays.read(
                            ranks.name(parts.size()), head, message.payload(), part.centres, part.volumes));
                    corners += message.payload().length("face_vertices");
                }
            } catch (ProtocolException e) {
                throw new InputException("the mesh of " + ranks.name(parts.size()) + " is unsound: " + e.getMessage());
            }
            parts.add(part);
            cells += part.grid.isPresent() ? part.grid.get().cellCount() : part.volumes.length;
            MeshLimits.require(ranks.name(), points && shaped.isEmpty() ? 0 : cells, corners);
            if (points || part.grid.isPresent() || part.volumes.length > 0) {
                Stream.of(part.bounds.min(), part.bounds.max()).forEach(at -> all.include(at.x(), at.y(), at.z()));
            }
        }
        if (!(all.box().size(0) > 0)) {
            throw new InputException("the mesh of " + ranks.name() + " has no cells");
        }
        if (!shaped.isEmpty() && shaped.size() < parts.size()) {
            throw new InputException("only " + shaped.size() + " of the " + parts.size() + " ranks of " + ranks.name()
                    + " sent the faces of their cells. All must send them, or none.");
        }
        polyhedra = shaped.isEmpty() ? Optional.empty() : Optional.of(JoinedPolyhedra.of(shaped));
        bounds = polyhedra().map(Polyhedra::bounds).orElse(all.box());
    }

    /** The cells' shapes and the boundary's patches, if the solver sent them. */
    public Optional<Polyhedra> polyhedra() {
        return polyhedra.map(JoinedPolyhedra::shapes);
    }

    public Box bounds() {
        return bounds;
    }

    public Box bounds(int rank) {
        return parts.get(rank).bounds;
    }

    /** The parts as one mesh, for mapping in this domain. */
    public JoinedMesh join(Domain domain) {
        if (polyhedra.isPresent()) {
            requireNoOverlap(IntStream.range(0, polyhedra.get().shapes().cellCount())
                    .mapToDouble(polyhedra.get().shapes()::volume)
                    .sum());
            return JoinedMesh.of(polyhedra.get(), domain);
        } else if (parts.size() == 1 && parts.get(0).grid.isPresent()) {
            double[][] faces = IntStream.range(0, 3)
                    .mapToObj(parts.get(0).grid.get()::faces)
                    .toArray(double[][]::new);
            return JoinedMesh.of(new RectilinearMesh(faces, domain)).asDeclaredGrid();
        }
        List<Part> listed = parts.stream().map(MeshParts::listed).toList();
        requireNoOverlap(listed.stream()
                .flatMapToDouble(part -> DoubleStream.of(part.volumes))
                .sum());
        JoinedMesh joined = JoinedMesh.of(
                listed.stream().map(Part::centres).toList(),
                listed.stream().map(Part::volumes).toList(),
                bounds,
                domain);
        return parts.stream().allMatch(part -> part.grid.isPresent()) ? joined.asDeclaredGrid() : joined;
    }

    private void requireNoOverlap(double volume) {
        if (volume > bounds.volume() * (1 + 100 * SLACK)) {
            throw new InputException("the cells of " + ranks.name() + " add up to " + volume + " m3, but its bounds, "
                    + bounds + ", hold only " + bounds.volume()
                    + " m3. Each cell belongs to one rank: leave out ghosts.");
        }
    }

    private static Part listed(Part part) {
        return part.grid
                .map(grid -> new Part(
                        part.bounds,
                        part.grid,
                        IntStream.range(0, 3 * grid.cellCount())
                                .mapToDouble(at -> grid.centre(at / 3, at % 3))
                                .toArray(),
                        IntStream.range(0, grid.cellCount())
                                .mapToDouble(grid::volume)
                                .toArray()))
                .orElse(part);
    }

    /** @throws InputException if the mesh does not span the domain along a periodic axis */
    public void requirePeriods(Domain domain) {
        Box box = domain.box();
        for (int axis = 0; axis < 3; axis++) {
            double off = Math.max(
                    Math.abs(bounds.min().get(axis) - box.min().get(axis)),
                    Math.abs(bounds.max().get(axis) - box.max().get(axis)));
            if (domain.isPeriodic(axis) && off > SLACK * box.size(axis)) {
                throw new InputException("the mesh of " + ranks.name() + " spans " + bounds + ", but the domain spans "
                        + box + " and is periodic in " + Axis.label(axis) + ". Make them agree along that axis.");
            }
        }
    }

    private static Part read(MeshPart part, Payload arrays, boolean points) {
        return switch (part.getKind()) {
            case KIND_CARTESIAN -> {
                require(
                        part.getCellsCount() == 3
                                && part.getCellsList().stream().allMatch(count -> count > 0),
                        "cells is " + part.getCellsList() + ", not three counts above 0");
                requireCount((double) part.getCells(0) * part.getCells(1) * part.getCells(2));
                int[] counts = {part.getCells(0), part.getCells(1), part.getCells(2)};
                yield gridded(RectilinearMesh.uniform(box(part), counts, closed(box(part))));
            }
            case KIND_STRETCHED -> {
                double[][] faces = new double[3][];
                Arrays.setAll(faces, axis -> faces(arrays, Axis.label(axis) + "_faces"));
                requireCount((faces[0].length - 1.0) * (faces[1].length - 1.0) * (faces[2].length - 1.0));
                yield gridded(new RectilinearMesh(faces, closed(new Bounds().box())));
            }
            case KIND_UNSTRUCTURED -> unstructured(box(part), arrays.doubles("centres"), arrays.doubles("volumes"));
            case KIND_BOUNDS -> {
                require(points, "it has only bounds, but fluid.exchange: cells needs its cells");
                yield new Part(box(part), Optional.empty(), new double[0], new double[0]);
            }
            default -> throw new ProtocolException("its kind is none that this coupler knows");
        };
    }

    /** A part alone is not periodic. */
    private static Domain closed(Box box) {
        return new Domain(box, false, false, false);
    }

    private static Part gridded(RectilinearMesh grid) {
        return new Part(grid.bounds(), Optional.of(grid), new double[0], new double[0]);
    }

    private static Part unstructured(Box box, double[] centres, double[] volumes) {
        require(
                centres.length == 3L * volumes.length,
                "centres has " + centres.length + " values, but " + volumes.length + " volumes need "
                        + 3L * volumes.length);
        for (int cell = 0; cell < volumes.length; cell++) {
            Vec3 centre = new Vec3(centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2]);
            if (!(volumes[cell] > 0 && Double.isFinite(volumes[cell]))) {
                throw new ProtocolException(
                        "volumes has " + volumes[cell] + " for cell " + cell + ", which is not above 0");
            } else if (!box.contains(centre.x(), centre.y(), centre.z())) {
                throw new ProtocolException(
                        "centres has " + centre + " for cell " + cell + ", outside the bounds " + box);
            }
        }
        return new Part(box, Optional.empty(), centres, volumes);
    }

    private static Box box(MeshPart part) {
        List<Double> corners = part.getBoundsList();
        require(
                corners.size() == 6
                        && corners.stream().allMatch(Double::isFinite)
                        && IntStream.range(0, 3).allMatch(axis -> corners.get(axis) < corners.get(axis + 3)),
                "bounds is " + corners + ", not a lower corner and then a higher one");
        return Bounds.of(corners).box();
    }

    private static double[] faces(Payload arrays, String name) {
        double[] faces = arrays.doubles(name);
        require(faces.length >= 2, name + " needs at least 2 values");
        for (int k = 1; k < faces.length; k++) {
            if (!(faces[k] > faces[k - 1] && Double.isFinite(faces[k] - faces[0]))) {
                throw new ProtocolException(name + " must rise, but has " + faces[k - 1] + " and then " + faces[k]);
            }
        }
        return faces;
    }

    private static void requireCount(double cells) {
        require(cells <= MeshLimits.CELLS, "it has " + cells + " cells, and the limit is " + MeshLimits.CELLS);
    }

    private static void require(boolean sound, String problem) {
        if (!sound) {
            throw new ProtocolException(problem);
        }
    }
}
