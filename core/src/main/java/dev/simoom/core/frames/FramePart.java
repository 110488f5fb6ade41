package dev.simoom.core.frames;

import dev.simoom.core.particles.ParticleBatch;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import java.util.List;
import java.util.stream.IntStream;

/** The particles of one frame file, gathered into the arrays that jhdf takes. */
public final class FramePart {
    private static final int CHUNK_ROWS = 1 << 15;

    private final long[] ids;
    private final int[] populations;

    // By field; each field uses one of the two.
    private final double[][] scalars = new double[FrameLayout.FIELDS.size()][];
    private final double[][][] vectors = new double[FrameLayout.FIELDS.size()][][];
    private final List<FrameLayout.Extra> extras;
    // By extra, in the same way.
    private final int[][] counts;
    private final double[][][] extraVectors;
    private int size;

    public FramePart(int capacity, List<FrameLayout.Extra> extras) {
        this.extras = extras;
        counts = extras.stream()
                .map(extra -> new int[extra.isCount() ? capacity : 0])
                .toArray(int[][]::new);
        extraVectors = extras.stream()
                .map(extra -> new double[extra.isCount() ? 0 : capacity][extra.width()])
                .toArray(double[][][]::new);
        ids = new long[capacity];
        populations = new int[capacity];
        for (int f = 0; f < scalars.length; f++) {
            int width = FrameLayout.FIELDS.get(f).width();
            scalars[f] = new double[width == 1 ? capacity : 0];
            vectors[f] = new double[width == 1 ? 0 : capacity][width];
        }
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == ids.length;
    }

    public void add(ParticleBatch batch, int i) {
        ids[size] = batch.id(i);
        populations[size] = batch.population(i);
        for (int f = 0; f < scalars.length; f++) {
            FrameLayout.Field field = FrameLayout.FIELDS.get(f);
            if (field.width() == 1) {
                scalars[f][size] = batch.get(i, field.column());
            } else {
                for (int c = 0; c < field.width(); c++) {
                    vectors[f][size][c] = batch.get(i, field.column() + c);
                }
            }
        }
        for (int e = 0, word = 0; e < counts.length; e++) {
            if (extras.get(e).isCount()) {
                counts[e][size] = (int) batch.carried(i, word++);
            } else {
                for (int c = 0; c < extras.get(e).width(); c++) {
                    extraVectors[e][size][c] = Double.longBitsToDouble(batch.carried(i, word++));
                }
            }
        }
        size++;
    }

    void putInto(WritableHdfFile file) {
        if (size == 0) {
            return; // jhdf cannot write an empty dataset.
        }
        file.putDataset(FrameLayout.ID, ids);
        file.putDataset(FrameLayout.POPULATION, populations);
        // HDF5 stores the last chunk at full size, so make the chunks equal to waste no space.
        int chunks = (size + CHUNK_ROWS - 1) / CHUNK_ROWS;
        for (int f = 0; f < scalars.length; f++) {
            FrameLayout.Field field = FrameLayout.FIELDS.get(f);
            if (field.width() == 1) {
                put(file, field.name(), field.units(), scalars[f]);
            } else {
                put(file, field.name(), field.units(), vectors[f], (size + chunks - 1) / chunks, field.width());
            }
        }
        for (int e = 0; e < counts.length; e++) {
            FrameLayout.Extra extra = extras.get(e);
            if (extra.isCount()) {
                file.putDataset(extra.name(), counts[e]);
            } else {
                put(file, extra.name(), extra.units(), extraVectors[e], (size + chunks - 1) / chunks, extra.width());
            }
        }
    }

    /** @param factors by population */
    void putCoarseGraining(WritableHdfFile file, double[] factors) {
        file.putAttribute(FrameLayout.COARSE_GRAINING, factors);
        if (size > 0) {
            file.putDataset(
                    FrameLayout.COARSE_GRAINING,
                    IntStream.of(populations).mapToDouble(p -> factors[p]).toArray());
        }
    }

    /** An array of several dimensions needs a chunk shape, or jhdf makes a system call for each row. */
    public static void put(WritableHdfFile file, String name, String units, Object array, int... chunk) {
        DatasetCreationOptions options = chunk.length == 0
                ? DatasetCreationOptions.DEFAULT
                : DatasetCreationOptions.builder().chunkDimensions(chunk).build();
        file.putDataset(name, array, options).putAttribute("units", units);
    }
}
