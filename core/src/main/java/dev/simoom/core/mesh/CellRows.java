package dev.simoom.core.mesh;

/** Copies between an array over all cells and one over a list of them. */
public final class CellRows {
    private CellRows() {}

    public static double[] gather(double[] whole, int[] cells, int components) {
        return gather(whole, cells, components, CellThreads.ONE);
    }

    public static double[] gather(double[] whole, int[] cells, int components, CellThreads threads) {
        double[] part = new double[components * cells.length];
        threads.forRanges(cells.length, (from, to) -> {
            for (int k = from; components == 3 && k < to; k++) {
                part[3 * k] = whole[3 * cells[k]];
                part[3 * k + 1] = whole[3 * cells[k] + 1];
                part[3 * k + 2] = whole[3 * cells[k] + 2];
            }
            for (int c = 0; components != 3 && c < components; c++) {
                for (int k = from; k < to; k++) {
                    part[components * k + c] = whole[components * cells[k] + c];
                }
            }
        });
        return part;
    }

    public static void scatter(double[] part, int[] cells, int components, double[] whole) {
        scatter(part, cells, components, whole, CellThreads.ONE);
    }

    /** No cell may be listed twice. */
    public static void scatter(double[] part, int[] cells, int components, double[] whole, CellThreads threads) {
        threads.forRanges(cells.length, (from, to) -> {
            for (int c = 0; c < components; c++) {
                for (int k = from; k < to; k++) {
                    whole[components * cells[k] + c] = part[components * k + c];
                }
            }
        });
    }
}
