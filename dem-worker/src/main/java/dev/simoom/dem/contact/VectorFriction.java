package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;
import static dev.simoom.dem.contact.VectorStages.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.contact.laws.Epsd2Rolling;
import dev.simoom.core.contact.laws.MindlinForceTangential;
import dev.simoom.core.contact.laws.MindlinTangential;
import dev.simoom.core.contact.laws.SdsRolling;
import dev.simoom.core.contact.laws.TurnIntoPlane;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** Vector twins of the tangential and rolling laws. */
final class VectorFriction {
    private VectorFriction() {}

    record Mindlin(MindlinTangential.Kernel law) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            int column = law.column();
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector nx = fromArray(LANES, d, NX + k);
                DoubleVector ny = fromArray(LANES, d, NY + k);
                DoubleVector nz = fromArray(LANES, d, NZ + k);
                DoubleVector ux = fromArray(LANES, d, UX + k);
                DoubleVector uy = fromArray(LANES, d, UY + k);
                DoubleVector uz = fromArray(LANES, d, UZ + k);
                DoubleVector sx = fromArray(LANES, d, column + k).add(ux.mul(block.dt));
                DoubleVector sy = fromArray(LANES, d, column + STRIDE + k).add(uy.mul(block.dt));
                DoubleVector sz = fromArray(LANES, d, column + 2 * STRIDE + k).add(uz.mul(block.dt));
                DoubleVector along = sx.mul(nx).add(sy.mul(ny)).add(sz.mul(nz));
                sx = sx.sub(along.mul(nx));
                sy = sy.sub(along.mul(ny));
                sz = sz.sub(along.mul(nz));
                DoubleVector kt = fromArray(LANES, d, TANGENTIAL_STIFFNESS + k);
                DoubleVector spring =
                        sx.mul(sx).add(sy.mul(sy)).add(sz.mul(sz)).sqrt().mul(kt);
                DoubleVector limit =
                        fromArray(LANES, d, block.criticalColumn + k).abs().mul(law.friction());
                VectorMask<Double> slides = limit.lt(spring);
                DoubleVector cut = DoubleVector.broadcast(LANES, 1.0).blend(limit.div(spring), slides);
                DoubleVector damping =
                        fromArray(LANES, d, TANGENTIAL_DAMPING + k).blend(0.0, slides);
                sx = sx.mul(cut);
                sy = sy.mul(cut);
                sz = sz.mul(cut);
                sx.intoArray(d, column + k);
                sy.intoArray(d, column + STRIDE + k);
                sz.intoArray(d, column + 2 * STRIDE + k);
                kt.mul(sx).add(damping.mul(ux)).neg().intoArray(d, FX + k);
                kt.mul(sy).add(damping.mul(uy)).neg().intoArray(d, FY + k);
                kt.mul(sz).add(damping.mul(uz)).neg().intoArray(d, FZ + k);
            }
        }
    }

    record Turn(TurnIntoPlane law) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            int column = law.column();
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector nx = fromArray(LANES, d, NX + k);
                DoubleVector ny = fromArray(LANES, d, NY + k);
                DoubleVector nz = fromArray(LANES, d, NZ + k);
                DoubleVector x = fromArray(LANES, d, column + k);
                DoubleVector y = fromArray(LANES, d, column + STRIDE + k);
                DoubleVector z = fromArray(LANES, d, column + 2 * STRIDE + k);
                DoubleVector before = x.mul(x).add(y.mul(y)).add(z.mul(z));
                DoubleVector along = x.mul(nx).add(y.mul(ny)).add(z.mul(nz));
                x = x.sub(along.mul(nx));
                y = y.sub(along.mul(ny));
                z = z.sub(along.mul(nz));
                DoubleVector after = x.mul(x).add(y.mul(y)).add(z.mul(z));
                DoubleVector zero = DoubleVector.zero(LANES);
                DoubleVector stretch = zero.blend(before.div(after).sqrt(), zero.lt(after));
                x.mul(stretch).intoArray(d, column + k);
                y.mul(stretch).intoArray(d, column + STRIDE + k);
                z.mul(stretch).intoArray(d, column + 2 * STRIDE + k);
            }
        }
    }

    record MindlinForce(MindlinForceTangential.Kernel law) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            int column = law.column();
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector ux = fromArray(LANES, d, UX + k);
                DoubleVector uy = fromArray(LANES, d, UY + k);
                DoubleVector uz = fromArray(LANES, d, UZ + k);
                DoubleVector one = DoubleVector.broadcast(LANES, 1.0);
                DoubleVector kt = fromArray(LANES, d, TANGENTIAL_STIFFNESS + k);
                DoubleVector previous = fromArray(LANES, d, column + 3 * STRIDE + k);
                DoubleVector restore = one.blend(kt.div(previous), kt.lt(previous));
                DoubleVector damping = fromArray(LANES, d, TANGENTIAL_DAMPING + k);
                DoubleVector resistance = kt.mul(block.dt).add(damping);
                DoubleVector fx = fromArray(LANES, d, column + k).mul(restore).sub(resistance.mul(ux));
                DoubleVector fy =
                        fromArray(LANES, d, column + STRIDE + k).mul(restore).sub(resistance.mul(uy));
                DoubleVector fz = fromArray(LANES, d, column + 2 * STRIDE + k)
                        .mul(restore)
                        .sub(resistance.mul(uz));
                DoubleVector force = fx.mul(fx).add(fy.mul(fy)).add(fz.mul(fz)).sqrt();
                DoubleVector limit =
                        fromArray(LANES, d, block.criticalColumn + k).abs().mul(law.friction());
                DoubleVector cut = one.blend(limit.div(force), limit.lt(force));
                fx = fx.mul(cut);
                fy = fy.mul(cut);
                fz = fz.mul(cut);
                fx.intoArray(d, FX + k);
                fy.intoArray(d, FY + k);
                fz.intoArray(d, FZ + k);
                fx.add(damping.mul(ux)).intoArray(d, column + k);
                fy.add(damping.mul(uy)).intoArray(d, column + STRIDE + k);
                fz.add(damping.mul(uz)).intoArray(d, column + 2 * STRIDE + k);
                kt.intoArray(d, column + 3 * STRIDE + k);
            }
        }
    }

    record Sds(SdsRolling.Kernel law) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            int column = law.column();
            double resistance = law.stiffness() * block.dt + law.damping();
            double compliance = -1 / law.stiffness();
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector radius = fromArray(LANES, d, EFFECTIVE_RADIUS + k);
                DoubleVector nx = fromArray(LANES, d, NX + k).mul(radius);
                DoubleVector ny = fromArray(LANES, d, NY + k).mul(radius);
                DoubleVector nz = fromArray(LANES, d, NZ + k).mul(radius);
                DoubleVector wx = fromArray(LANES, d, IX + k);
                DoubleVector wy = fromArray(LANES, d, IY + k);
                DoubleVector wz = fromArray(LANES, d, IZ + k);
                DoubleVector ux = wy.mul(nz).sub(wz.mul(ny));
                DoubleVector uy = wz.mul(nx).sub(wx.mul(nz));
                DoubleVector uz = wx.mul(ny).sub(wy.mul(nx));
                DoubleVector fx =
                        fromArray(LANES, d, column + k).mul(-law.stiffness()).sub(ux.mul(resistance));
                DoubleVector fy = fromArray(LANES, d, column + STRIDE + k)
                        .mul(-law.stiffness())
                        .sub(uy.mul(resistance));
                DoubleVector fz = fromArray(LANES, d, column + 2 * STRIDE + k)
                        .mul(-law.stiffness())
                        .sub(uz.mul(resistance));
                DoubleVector force = fx.mul(fx).add(fy.mul(fy)).add(fz.mul(fz)).sqrt();
                DoubleVector limit =
                        fromArray(LANES, d, block.criticalColumn + k).abs().mul(law.friction());
                DoubleVector cut = DoubleVector.broadcast(LANES, 1.0).blend(limit.div(force), limit.lt(force));
                fx = fx.mul(cut);
                fy = fy.mul(cut);
                fz = fz.mul(cut);
                fx.add(ux.mul(law.damping())).mul(compliance).intoArray(d, column + k);
                fy.add(uy.mul(law.damping())).mul(compliance).intoArray(d, column + STRIDE + k);
                fz.add(uz.mul(law.damping())).mul(compliance).intoArray(d, column + 2 * STRIDE + k);
                ny.mul(fz).sub(nz.mul(fy)).intoArray(d, JX + k);
                nz.mul(fx).sub(nx.mul(fz)).intoArray(d, JY + k);
                nx.mul(fy).sub(ny.mul(fx)).intoArray(d, JZ + k);
            }
        }
    }

    record Epsd2(Epsd2Rolling.Kernel law) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            int column = law.column();
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector nx = fromArray(LANES, d, NX + k);
                DoubleVector ny = fromArray(LANES, d, NY + k);
                DoubleVector nz = fromArray(LANES, d, NZ + k);
                DoubleVector wx = fromArray(LANES, d, IX + k);
                DoubleVector wy = fromArray(LANES, d, IY + k);
                DoubleVector wz = fromArray(LANES, d, IZ + k);
                DoubleVector radius = fromArray(LANES, d, EFFECTIVE_RADIUS + k);
                DoubleVector rate = fromArray(LANES, d, TANGENTIAL_STIFFNESS + k)
                        .mul(radius)
                        .mul(radius)
                        .mul(block.dt);
                DoubleVector twist = wx.mul(nx).add(wy.mul(ny)).add(wz.mul(nz));
                DoubleVector mx = fromArray(LANES, d, column + k).sub(rate.mul(wx.sub(twist.mul(nx))));
                DoubleVector my = fromArray(LANES, d, column + STRIDE + k).sub(rate.mul(wy.sub(twist.mul(ny))));
                DoubleVector mz = fromArray(LANES, d, column + 2 * STRIDE + k).sub(rate.mul(wz.sub(twist.mul(nz))));
                DoubleVector torque = mx.mul(mx).add(my.mul(my)).add(mz.mul(mz)).sqrt();
                DoubleVector limit = fromArray(LANES, d, block.criticalColumn + k)
                        .abs()
                        .mul(law.friction())
                        .mul(radius);
                DoubleVector cut = DoubleVector.broadcast(LANES, 1.0).blend(limit.div(torque), limit.lt(torque));
                mx = mx.mul(cut);
                my = my.mul(cut);
                mz = mz.mul(cut);
                mx.intoArray(d, column + k);
                my.intoArray(d, column + STRIDE + k);
                mz.intoArray(d, column + 2 * STRIDE + k);
                mx.intoArray(d, JX + k);
                my.intoArray(d, JY + k);
                mz.intoArray(d, JZ + k);
            }
        }
    }
}
