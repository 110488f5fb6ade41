package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;
import static dev.simoom.dem.contact.VectorStages.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.dem.state.Quanta;
import jdk.incubator.vector.DoubleVector;

/** Vector twins of the stages that every law shares. */
final class VectorMotion {
    private VectorMotion() {}

    record Geometry(PairGeometry periods) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            wrap(d, NX, block.size, periods.periodX());
            wrap(d, NY, block.size, periods.periodY());
            wrap(d, NZ, block.size, periods.periodZ());
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector x = fromArray(LANES, d, NX + k);
                DoubleVector y = fromArray(LANES, d, NY + k);
                DoubleVector z = fromArray(LANES, d, NZ + k);
                DoubleVector ri = fromArray(LANES, d, RADIUS_I + k);
                DoubleVector rj = fromArray(LANES, d, RADIUS_J + k);
                DoubleVector distance = x.mul(x).add(y.mul(y)).add(z.mul(z)).sqrt();
                DoubleVector inverse = DoubleVector.broadcast(LANES, 1.0).div(distance);
                DoubleVector radii = ri.add(rj);
                DoubleVector overlap = radii.sub(distance);
                DoubleVector half = overlap.mul(0.5);
                x.mul(inverse).intoArray(d, NX + k);
                y.mul(inverse).intoArray(d, NY + k);
                z.mul(inverse).intoArray(d, NZ + k);
                inverse.intoArray(d, INVERSE_DISTANCE + k);
                overlap.intoArray(d, OVERLAP + k);
                ri.mul(rj).div(radii).intoArray(d, EFFECTIVE_RADIUS + k);
                ri.sub(half).intoArray(d, LEVER_I + k);
                rj.sub(half).intoArray(d, LEVER_J + k);
            }
        }
    }

    private static void wrap(double[] d, int column, int size, double period) {
        for (int k = 0, n = period < Double.POSITIVE_INFINITY ? size : 0; k < n; k += LANES.length()) {
            DoubleVector x = fromArray(LANES, d, column + k);
            x.blend(x.sub(period), x.neg().lt(-0.5 * period))
                    .blend(x.add(period), x.lt(-0.5 * period))
                    .intoArray(d, column + k);
        }
    }

    record Round(Quantise scales) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            int whole = block.size & -LANES.length();
            boolean stable = isStable(d, whole);
            for (int k = whole; k < block.size; k++) {
                stable &= scales.isStable(d, k);
            }
            if (!stable) {
                scales.apply(block);
                return;
            }
            block.stable = true;
            for (int column = IX; column <= FZ; column += STRIDE) {
                round(d, block.quanta, column, block.size, column < FX ? scales.perTorque() : scales.perForce());
            }
        }

        private boolean isStable(double[] d, int size) {
            boolean stable = true;
            for (int k = 0; k < size; k += LANES.length()) {
                DoubleVector force = fromArray(LANES, d, FX + k)
                        .abs()
                        .add(fromArray(LANES, d, FY + k).abs())
                        .add(fromArray(LANES, d, FZ + k).abs());
                DoubleVector first = fromArray(LANES, d, IX + k)
                        .abs()
                        .add(fromArray(LANES, d, IY + k).abs())
                        .add(fromArray(LANES, d, IZ + k).abs());
                DoubleVector second = fromArray(LANES, d, JX + k)
                        .abs()
                        .add(fromArray(LANES, d, JY + k).abs())
                        .add(fromArray(LANES, d, JZ + k).abs());
                DoubleVector overlap = fromArray(LANES, d, OVERLAP + k);
                stable &= force.mul(scales.perForce())
                        .add(first.add(second).mul(scales.perTorque()))
                        .lt(Quanta.LARGE)
                        .and(overlap.lt(fromArray(LANES, d, RADIUS_I + k)))
                        .and(overlap.lt(fromArray(LANES, d, RADIUS_J + k)))
                        .allTrue();
            }
            return stable;
        }

        /** JDK 17 has no vector instruction from double to long, so this relies on the shift. */
        private static void round(double[] d, long[] quanta, int column, int size, double scale) {
            for (int k = 0; k < size; k += LANES.length()) {
                fromArray(LANES, d, column + k)
                        .mul(scale)
                        .add(Quantise.SHIFT)
                        .reinterpretAsLongs()
                        .sub(Quantise.SHIFT_BITS)
                        .intoArray(quanta, column + k);
            }
        }
    }

    record Split() implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector nx = fromArray(LANES, d, NX + k);
                DoubleVector ny = fromArray(LANES, d, NY + k);
                DoubleVector nz = fromArray(LANES, d, NZ + k);
                DoubleVector li = fromArray(LANES, d, LEVER_I + k);
                DoubleVector lj = fromArray(LANES, d, LEVER_J + k);
                DoubleVector ix = fromArray(LANES, d, IX + k);
                DoubleVector iy = fromArray(LANES, d, IY + k);
                DoubleVector iz = fromArray(LANES, d, IZ + k);
                DoubleVector jx = fromArray(LANES, d, JX + k);
                DoubleVector jy = fromArray(LANES, d, JY + k);
                DoubleVector jz = fromArray(LANES, d, JZ + k);
                DoubleVector ux = fromArray(LANES, d, UX + k);
                DoubleVector uy = fromArray(LANES, d, UY + k);
                DoubleVector uz = fromArray(LANES, d, UZ + k);
                DoubleVector wx = li.mul(ix).add(lj.mul(jx));
                DoubleVector wy = li.mul(iy).add(lj.mul(jy));
                DoubleVector wz = li.mul(iz).add(lj.mul(jz));
                DoubleVector un = ux.mul(nx).add(uy.mul(ny)).add(uz.mul(nz));
                DoubleVector tx = ux.sub(un.mul(nx));
                DoubleVector ty = uy.sub(un.mul(ny));
                DoubleVector tz = uz.sub(un.mul(nz));
                DoubleVector lag = fromArray(LANES, d, INVERSE_DISTANCE + k).mul(0.5 * block.dt);
                DoubleVector twist = lag.mul(wx.mul(nx).add(wy.mul(ny)).add(wz.mul(nz)));
                wx = wx.add(twist.mul(tx));
                wy = wy.add(twist.mul(ty));
                wz = wz.add(twist.mul(tz));
                tx.sub(wy.mul(nz).sub(wz.mul(ny))).intoArray(d, UX + k);
                ty.sub(wz.mul(nx).sub(wx.mul(nz))).intoArray(d, UY + k);
                tz.sub(wx.mul(ny).sub(wy.mul(nx))).intoArray(d, UZ + k);
                ix.sub(jx).intoArray(d, IX + k);
                iy.sub(jy).intoArray(d, IY + k);
                iz.sub(jz).intoArray(d, IZ + k);
                un.sub(lag.mul(tx.mul(tx).add(ty.mul(ty)).add(tz.mul(tz)))).intoArray(d, NORMAL_SPEED + k);
                DoubleVector.broadcast(LANES, 1.0)
                        .div(fromArray(LANES, d, MASS + k))
                        .intoArray(d, MASS + k);
            }
        }
    }

    record Sum(double rolling) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector nx = fromArray(LANES, d, NX + k);
                DoubleVector ny = fromArray(LANES, d, NY + k);
                DoubleVector nz = fromArray(LANES, d, NZ + k);
                DoubleVector fx = fromArray(LANES, d, FX + k);
                DoubleVector fy = fromArray(LANES, d, FY + k);
                DoubleVector fz = fromArray(LANES, d, FZ + k);
                DoubleVector tx = fy.mul(nz).sub(fz.mul(ny));
                DoubleVector ty = fz.mul(nx).sub(fx.mul(nz));
                DoubleVector tz = fx.mul(ny).sub(fy.mul(nx));
                DoubleVector mx = fromArray(LANES, d, JX + k).mul(rolling);
                DoubleVector my = fromArray(LANES, d, JY + k).mul(rolling);
                DoubleVector mz = fromArray(LANES, d, JZ + k).mul(rolling);
                DoubleVector li = fromArray(LANES, d, LEVER_I + k);
                DoubleVector lj = fromArray(LANES, d, LEVER_J + k);
                DoubleVector fn = fromArray(LANES, d, NORMAL_FORCE + k);
                li.mul(tx).add(mx).intoArray(d, IX + k);
                li.mul(ty).add(my).intoArray(d, IY + k);
                li.mul(tz).add(mz).intoArray(d, IZ + k);
                lj.mul(tx).sub(mx).intoArray(d, JX + k);
                lj.mul(ty).sub(my).intoArray(d, JY + k);
                lj.mul(tz).sub(mz).intoArray(d, JZ + k);
                fx.add(fn.mul(nx)).intoArray(d, FX + k);
                fy.add(fn.mul(ny)).intoArray(d, FY + k);
                fz.add(fn.mul(nz)).intoArray(d, FZ + k);
            }
        }
    }
}
