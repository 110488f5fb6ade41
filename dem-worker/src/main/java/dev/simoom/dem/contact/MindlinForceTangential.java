package dev.simoom.dem.contact;

import static dev.simoom.dem.contact.ContactBlock.*;

/**
 * A stored elastic force s that grows by -kt ut dt, and shrinks with kt while the contact unloads so that it makes no
 * energy. Ft = s - ct ut, cut to friction |Fn| (Thornton, Cummins and Cleary). Its history is s, already turned into
 * the tangent plane, and the last kt.
 */
record MindlinForceTangential(double friction, int column) implements Stage {
    static final int HISTORY_SIZE = 4;

    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        for (int k = 0, n = block.size; k < n; k++) {
            double kt = d[TANGENTIAL_STIFFNESS + k];
            double previous = d[column + 3 * STRIDE + k];
            double restore = kt < previous ? kt / previous : 1;
            double damping = d[TANGENTIAL_DAMPING + k];
            double resistance = kt * block.dt + damping;
            double fx = d[column + k] * restore - resistance * d[UX + k];
            double fy = d[column + STRIDE + k] * restore - resistance * d[UY + k];
            double fz = d[column + 2 * STRIDE + k] * restore - resistance * d[UZ + k];
            double force = Math.sqrt(fx * fx + fy * fy + fz * fz);
            double limit = Math.abs(d[NORMAL_FORCE + k]) * friction;
            double cut = force > limit ? limit / force : 1;
            block.put(FX, k, fx * cut, fy * cut, fz * cut);
            block.put(
                    column,
                    k,
                    fx * cut + damping * d[UX + k],
                    fy * cut + damping * d[UY + k],
                    fz * cut + damping * d[UZ + k]);
            d[column + 3 * STRIDE + k] = kt;
        }
    }
}
