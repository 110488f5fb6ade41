package dev.simoom.dem.contact;

/**
 * Scratch columns for a block of contacts, small enough to stay in the first-level cache. Contact k's value in a
 * column is {@code data[COLUMN + k]}. The normal points from body j to body i.
 */
public final class ContactBlock {
    /** A multiple of every vector width, so that vector loops may run past {@link #size}. */
    public static final int CAPACITY = 64;

    /** Longer than the capacity, so that the columns do not compete for the same cache sets. */
    public static final int STRIDE = CAPACITY + 8;

    // The offset from j to i, which becomes the unit normal.
    public static final int NX = 0;
    public static final int NY = STRIDE;
    public static final int NZ = 2 * STRIDE;
    // The velocity of i relative to j, which becomes the slip velocity in the tangent plane.
    public static final int UX = 3 * STRIDE;
    public static final int UY = 4 * STRIDE;
    public static final int UZ = 5 * STRIDE;
    // The spin of i, which becomes its spin relative to j, and at last the torque on i.
    public static final int IX = 6 * STRIDE;
    public static final int IY = 7 * STRIDE;
    public static final int IZ = 8 * STRIDE;
    // The spin of j, which becomes the rolling torque on i, and at last the torque on j.
    public static final int JX = 9 * STRIDE;
    public static final int JY = 10 * STRIDE;
    public static final int JZ = 11 * STRIDE;
    // The tangential force on i, and at last the whole force.
    public static final int FX = 12 * STRIDE;
    public static final int FY = 13 * STRIDE;
    public static final int FZ = 14 * STRIDE;

    public static final int RADIUS_I = 15 * STRIDE;
    /** Infinite for a wall. */
    public static final int RADIUS_J = 16 * STRIDE;
    /** 1/m*, which becomes m*. */
    public static final int MASS = 17 * STRIDE;
    /** Negative across a gap. */
    public static final int OVERLAP = 18 * STRIDE;

    public static final int EFFECTIVE_RADIUS = 19 * STRIDE;
    public static final int LEVER_I = 20 * STRIDE;
    public static final int LEVER_J = 21 * STRIDE;

    static final int NORMAL_SPEED = 22 * STRIDE;
    static final int NORMAL_FORCE = 23 * STRIDE;
    static final int NORMAL_STIFFNESS = 24 * STRIDE;
    static final int TANGENTIAL_STIFFNESS = 25 * STRIDE;
    static final int TANGENTIAL_DAMPING = 26 * STRIDE;

    /** The first of the columns that a contact keeps from step to step. They are zero in a new contact. */
    public static final int HISTORY = 27 * STRIDE;

    private static final int MAX_HISTORY = 11;

    public final double[] data = new double[HISTORY + MAX_HISTORY * STRIDE];

    /** The final force and torques as whole quanta, at the same places as in {@link #data}. */
    public final long[] quanta = new long[FZ + STRIDE];

    /** False if a contact's force may be out of range, or its overlap past a radius. */
    public boolean stable;

    /** Whether contacts are so many beside the particles that the laws take much of the time. */
    public boolean crowded;

    public int size;

    /** The time since the last evaluation. */
    public double dt;

    /** Copies three consecutive values into three consecutive columns. */
    public void put(int column, int k, double x, double y, double z) {
        data[column + k] = x;
        data[column + STRIDE + k] = y;
        data[column + 2 * STRIDE + k] = z;
    }
}
