package dev.simoom.fluid.flow;

/**
 * A symmetric seven-point operator A on one grid, with zero pressure on outlets and open faces and no gradient across
 * the others. The diagonal holds the boundary conditions, so ghosts must be zero except along periodic axes.
 */
interface PressureOperator {
    /** Over-relaxation, which makes red-black sweeps smooth better in three dimensions. */
    double RELAXATION = 1.2;

    /** Sets {@code out} to A x, and returns x · A x. */
    double multiply(double[] x, double[] out);

    /** One red-black relaxation sweep of A x = b, over the cells of one colour (0 or 1). */
    void relax(double[] x, double[] b, int colour);

    /** The same as relaxing colour 0 from x = 0, but without reading x. */
    void relaxFromZero(double[] x, double[] b);
}
