package dev.simoom.core.contact;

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
    // The spin of i, which becomes its spin relative to j, and finally the torque on i.
    public static final int IX = 6 * STRIDE;
    public static final int IY = 7 * STRIDE;
    public static final int IZ = 8 * STRIDE;
    // The spin of j, which becomes the rolling torque on i, and finally the torque on j.
    public static final int JX = 9 * STRIDE;
    public static final int JY = 10 * STRIDE;
    public static final int JZ = 11 * STRIDE;
    // The tangential force on i, and finally the whole force.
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

    /** Positive while the bodies move apart. */
    public static final int NORMAL_SPEED = 22 * STRIDE;
    /** Positive where it pushes the bodies apart. */
    public static final int NORMAL_FORCE = 23 * STRIDE;

    public static final int NORMAL_STIFFNESS = 24 * STRIDE;
    public static final int TANGENTIAL_STIFFNESS = 25 * STRIDE;
    public static final int TANGENTIAL_DAMPING = 26 * STRIDE;
    /** Only where a law sets the friction limit. Friction laws read {@link #criticalForce} instead. */
    public static final int CRITICAL_FORCE = 27 * STRIDE;

    /** One over the distance between the centres; 0 for a wall. */
    public static final int INVERSE_DISTANCE = 28 * STRIDE;

    /** The first of the columns that a contact keeps from step to step. They are zero in a new contact. */
    public static final int HISTORY = 29 * STRIDE;

    public final double[] data;

    /** The final force and torques as whole quanta, at the same places as in {@link #data}. */
    public final long[] quanta = new long[FZ + STRIDE];

    /** False if a contact's force or torque is large enough to be watched, or its overlap is past a radius. */
    public boolean stable;

    /** Whether there are so many contacts per particle that the laws take much of the run time. */
    public boolean dense;

    public int size;

    /** The time since the last evaluation. */
    public double dt;

    /** The column that bounds friction; see {@link Pipeline#criticalColumn}. */
    public int criticalColumn = NORMAL_FORCE;

    public ContactBlock(int historyColumns) {
        data = new double[HISTORY + historyColumns * STRIDE];
    }

    /** The force that a friction coefficient multiplies to give contact k's limit of sliding or rolling friction. */
    public double criticalForce(int k) {
        return Math.abs(data[criticalColumn + k]);
    }

    /** Writes a vector into three consecutive columns. */
    public void put(int column, int k, double x, double y, double z) {
        data[column + k] = x;
        data[column + STRIDE + k] = y;
        data[column + 2 * STRIDE + k] = z;
    }
}
