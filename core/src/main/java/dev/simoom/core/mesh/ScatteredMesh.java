package dev.simoom.core.mesh;

import com.carrotsearch.hppc.LongHashSet;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cells of any shape, known by their centres and volumes.
 *
 * <p>A point's eight nearest centres have weights in proportion to a (1 - r^2/R^2)^2, with R the distance to the ninth.
 * A cell therefore enters and leaves the stencil with no weight. Each cell's factor a is fitted so that matter spread
 * evenly through the mesh lands in the cells in proportion to their volumes.
 */
public final class ScatteredMesh implements FluidMesh {
    static final double TAG = 2;
    private static final int SIZE = NearestWeights.SIZE;
    private static final int HEAD = 7;
    private static final int FITS = 3;
    /** The fit samples a cell this far from its centre along each axis, in cube roots of its volume. */
    private static final double FIT_OFFSET = 0.4;

    private static final int PROBES_PER_AXIS = 8;

    private final double[] centres;
    private final double[] volumes;
    private final Box bounds;
    private final Domain domain;
    private final NearestWeights weights;
    private final CentreTree tree;
    private final double[] factors;

    /** Keeps the arrays. */
    public ScatteredMesh(double[] centres, double[] volumes, Box bounds, Domain domain) {
        this(centres, volumes, volumes.clone(), bounds, domain);
        fitFactors();
    }

    private ScatteredMesh(double[] centres, double[] volumes, double[] factors, Box bounds, Domain domain) {
        this.centres = centres;
        this.volumes = volumes;
        this.factors = factors;
        this.bounds = bounds;
        this.domain = domain;
        weights = new NearestWeights(centres, factors, domain);
        tree = weights.tree;
    }

    static ScatteredMesh fromDoubles(double[] values, Domain domain) {
        int count = (values.length - HEAD) / 5;
        return new ScatteredMesh(
                Arrays.copyOfRange(values, HEAD, HEAD + 3 * count),
                Arrays.copyOfRange(values, HEAD + 3 * count, HEAD + 4 * count),
                Arrays.copyOfRange(values, HEAD + 4 * count, values.length),
                new Box(Vec3.of(axis -> values[1 + axis]), Vec3.of(axis -> values[4 + axis])),
                domain);
    }

    @Override
    public double[] toDoubles() {
        Vec3 min = bounds.min();
        Vec3 max = bounds.max();
        return Stream.of(
                        new double[] {TAG, min.x(), min.y(), min.z(), max.x(), max.y(), max.z()},
                        centres,
                        volumes,
                        factors)
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    @Override
    public int cellCount() {
        return volumes.length;
    }

    @Override
    public Box bounds() {
        return bounds;
    }

    @Override
    public double volume(int cell) {
        return volumes[cell];
    }

    @Override
    public double centre(int cell, int axis) {
        return centres[3 * cell + axis];
    }

    @Override
    public Nodes nodes() {
        return Nodes.ofCells(cellCount());
    }

    @Override
    public boolean spreadsSources() {
        return false;
    }

    @Override
    public Stencil newStencil() {
        return weights.newStencil();
    }

    @Override
    public MeshPiece piece(Box region) {
        int[] cells = nodesAround(
                RegionPiece.widened(region, axis -> region.size(axis) == Double.POSITIVE_INFINITY, domain.box()));
        return new RegionPiece(
                region,
                cells,
                new NearestWeights(CellRows.gather(centres, cells, 3), CellRows.gather(factors, cells, 1), domain));
    }

    @Override
    public BitSet adjacent(BitSet cells) {
        BitSet around = new BitSet();
        CentreTree.Search search = tree.new Search(SIZE + 1, false);
        cells.stream().forEach(cell -> {
            search.around(centre(cell, 0), centre(cell, 1), centre(cell, 2));
            IntStream.of(search.cells).forEach(around::set);
        });
        return around;
    }

    @Override
    public int[] nodesAround(Box box) {
        if (box.size(0) < 0) {
            return new int[0];
        }
        // No point's stencil reaches further than that of the probe nearest to it, plus the way to that probe.
        CentreTree.Search search = tree.new Search(SIZE + 1, false);
        Vec3 pitch = Vec3.of(axis -> box.size(axis) / PROBES_PER_AXIS);
        double squared = 0;
        for (int probe = 0; probe < PROBES_PER_AXIS * PROBES_PER_AXIS * PROBES_PER_AXIS; probe++) {
            int row = probe / PROBES_PER_AXIS;
            int layer = row / PROBES_PER_AXIS;
            search.around(
                    box.min().x() + pitch.x() * (probe % PROBES_PER_AXIS + 0.5),
                    box.min().y() + pitch.y() * (row % PROBES_PER_AXIS + 0.5),
                    box.min().z() + pitch.z() * (layer + 0.5));
            squared = Math.max(squared, search.squaredDistances[SIZE]);
        }
        double reach = 1.001 * (Math.sqrt(squared) + 0.5 * pitch.length());
        return IntStream.range(0, cellCount())
                .filter(cell ->
                        isNear(cell, 0, box, reach) && isNear(cell, 1, box, reach) && isNear(cell, 2, box, reach))
                .toArray();
    }

    private boolean isNear(int cell, int axis, Box box, double reach) {
        return Domain.isNear(
                centre(cell, axis), reach, box.min().get(axis), box.max().get(axis), domain.period(axis));
    }

    /** The faces are not known, so a cell's neighbours are the six nearest. */
    @Override
    public void forEachNeighbours(Neighbours action) {
        CentreTree.Search search = tree.new Search(7, false);
        LongHashSet seen = new LongHashSet();
        for (int cell = 0; cell < cellCount(); cell++) {
            search.around(centre(cell, 0), centre(cell, 1), centre(cell, 2));
            for (int k = 0; k < search.cells.length; k++) {
                int other = search.cells[k];
                double distance = Math.sqrt(search.squaredDistances[k]);
                if (other != cell
                        && distance < Double.POSITIVE_INFINITY
                        && seen.add((long) Math.min(cell, other) << 32 | Math.max(cell, other))) {
                    action.accept(cell, other, distance);
                }
            }
        }
    }

    /** Deposits each cell's volume from four points in it, and corrects the factors by what the cells receive. */
    private void fitFactors() {
        int[][] cells = new int[Stencil.CORNERS * cellCount()][];
        double[][] shapes = new double[cells.length][];
        NearestWeights.Nearest nearest = weights.newStencil();
        for (int point = 0; point < cells.length; point++) {
            int cell = point / Stencil.CORNERS;
            int corner = point % Stencil.CORNERS;
            double offset = FIT_OFFSET * StrictMath.cbrt(volumes[cell]);
            Vec3 at = Vec3.of(axis -> domain.wrap(axis, centre(cell, axis) + Stencil.corner(corner, axis) * offset));
            nearest.shape(at.x(), at.y(), at.z());
            cells[point] = nearest.nodes.clone();
            shapes[point] = nearest.weights.clone();
        }
        for (int fit = 0; fit < FITS; fit++) {
            double[] received = new double[cellCount()];
            for (int point = 0; point < cells.length; point++) {
                double sum = 0;
                for (int k = 0; k < SIZE; k++) {
                    sum += shapes[point][k] * factors[cells[point][k]];
                }
                double scale = volumes[point / Stencil.CORNERS] / Stencil.CORNERS / sum;
                for (int k = 0; k < SIZE; k++) {
                    received[cells[point][k]] += scale * shapes[point][k] * factors[cells[point][k]];
                }
            }
            // A thin cell's points may all miss it, so no one round may change a factor much.
            Arrays.setAll(factors, cell -> factors[cell] * Math.max(0.5, Math.min(2, volumes[cell] / received[cell])));
        }
    }
}
