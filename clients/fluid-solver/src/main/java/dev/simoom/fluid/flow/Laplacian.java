package dev.simoom.fluid.flow;

import java.util.Arrays;

/**
 * A symmetric seven-point operator, (A x)ᵢ = Σ c (xᵢ − xⱼ), with a coupling c on each face. Ghosts must be zero except
 * along periodic axes, so a coupling on a boundary ties the point beside it to zero.
 */
final class Laplacian {
    private final Level level;
    private final LaplacianChunk[] chunks;

    /** @param couplings by rank. Call {@link #refresh} whenever they have changed. */
    Laplacian(Level level, double[][] couplings) {
        this.level = level;
        double[] relaxedInverse = new double[level.size];
        chunks = new LaplacianChunk[level.points.chunks()];
        Arrays.setAll(chunks, chunk -> new LaplacianChunk(level, chunk, couplings, relaxedInverse));
    }

    void refresh() {
        level.points.forChunks(chunk -> chunks[chunk].refresh());
    }

    /** A quicker {@link #refresh}, if only those couplings have changed that were NaN at the last one. */
    void update() {
        level.points.forChunks(chunk -> chunks[chunk].update());
    }

    /** In place of every {@link #refresh}, if the couplings vary everywhere and it only has to multiply. */
    void assumeVaried() {
        level.points.forChunks(chunk -> chunks[chunk].assumeVaried());
    }

    /** Sets {@code out} to A x, and returns x · A x. */
    double multiply(double[] x, double[] out) {
        level.wrap(x);
        return level.points.sumByChunk(chunk -> chunks[chunk].multiply(x, out));
    }

    /** One red-black relaxation sweep of A x = b, over the points of one colour (0 or 1). */
    void relax(double[] x, double[] b, int colour) {
        level.wrap(x);
        level.points.forChunks(chunk -> chunks[chunk].relax(x, b, colour));
    }

    /** The same as relaxing colour 0 from x = 0, but without reading x. */
    void relaxFromZero(double[] x, double[] b) {
        level.points.forChunks(chunk -> chunks[chunk].relaxFromZero(x, b));
    }
}
