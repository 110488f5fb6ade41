package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;

/**
 * Splits the relative motion: un = u.n, ut = u - un n - (li wi + lj wj) x n, and the relative spin wi - wj.
 *
 * <p>The velocities are half a step older than the positions, so they are split along the normal of that time. With
 * the current normal, a sphere that rolls between two others seems to slip, and its tangential springs wind up until
 * they hold it there (Vyas et al., "Improved velocity-Verlet algorithm for the discrete element method"). The older
 * normal is n - t dt / (2 distance), where t = u - (u.n) n. The result is kept in the current tangent plane.
 */
record Kinematics() implements Stage {
    @Override
    public void apply(ContactBlock block) {
        double[] d = block.data;
        double halfStep = 0.5 * block.dt;
        for (int k = 0, n = block.size; k < n; k++) {
            double nx = d[NX + k];
            double ny = d[NY + k];
            double nz = d[NZ + k];
            double li = d[LEVER_I + k];
            double lj = d[LEVER_J + k];
            double wx = li * d[IX + k] + lj * d[JX + k];
            double wy = li * d[IY + k] + lj * d[JY + k];
            double wz = li * d[IZ + k] + lj * d[JZ + k];
            double un = d[UX + k] * nx + d[UY + k] * ny + d[UZ + k] * nz;
            double tx = d[UX + k] - un * nx;
            double ty = d[UY + k] - un * ny;
            double tz = d[UZ + k] - un * nz;
            double lag = d[INVERSE_DISTANCE + k] * halfStep;
            double twist = lag * (wx * nx + wy * ny + wz * nz);
            wx += twist * tx;
            wy += twist * ty;
            wz += twist * tz;
            d[UX + k] = tx - (wy * nz - wz * ny);
            d[UY + k] = ty - (wz * nx - wx * nz);
            d[UZ + k] = tz - (wx * ny - wy * nx);
            d[IX + k] -= d[JX + k];
            d[IY + k] -= d[JY + k];
            d[IZ + k] -= d[JZ + k];
            d[NORMAL_SPEED + k] = un - lag * (tx * tx + ty * ty + tz * tz);
            d[MASS + k] = 1 / d[MASS + k];
        }
    }
}
