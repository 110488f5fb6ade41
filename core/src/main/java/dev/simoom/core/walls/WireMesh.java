package dev.simoom.core.walls;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Origin;
import dev.simoom.core.spec.walls.WallShape;

/**
 * Round wires along x and y, a pitch apart. In a plain weave each runs straight from one crossing to the next, where
 * it lies a radius above or below z = 0 in turn. A mesh with edges ends at the last crossings that fit.
 */
final class WireMesh implements Shape {
    private final Frame frame;
    private final double radius;
    private final double crimp;
    private final double[] pitch = new double[2];

    /** The number of the last crossing along x and along y, to either side of the one at the origin. */
    private final double[] last = new double[2];

    WireMesh(WallShape.WireMesh spec, Domain domain, Origin origin) {
        radius = spec.wireDiameter() / 2;
        crimp = spec.woven() ? radius : 0;
        Frame sheet = Frame.of(spec.sheet(), 2 * (radius + crimp)).joinedUp(domain, 0, 1);
        int wires = spec.woven() ? 2 : 1;
        for (int index = 0; index < 2; index++) {
            pitch[index] = PeriodicFit.repeat(wires * spec.pitch(), sheet, index, domain, origin) / wires;
            last[index] = Math.floor(sheet.half().get(index) / pitch[index] + Frame.ALIGNED);
            if (last[index] < 1) {
                throw origin.error("needs a length and a width of at least two pitches, " + 2 * spec.pitch() + " m.");
            }
        }
        Vec3 half = new Vec3(last[0] * pitch[0] + radius, last[1] * pitch[1] + radius, radius + crimp);
        frame = new Frame(sheet.centre(), sheet.u(), sheet.v(), sheet.w(), half);
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public void touch(double x, double y, double z, double reach, ContactPoints into) {
        if (Math.abs(z) - radius - crimp < reach) {
            touchWires(0, x, y, z, reach, into);
            touchWires(1, y, x, z, reach, into);
        }
    }

    /** Reports the wires that run in one direction, one segment at a time. */
    private void touchWires(int index, double along, double across, double z, double reach, ContactPoints into) {
        double step = pitch[index];
        double gap = pitch[1 - index];
        // The nearest wires hide those that are further off than this.
        double range = Math.min(
                reach + radius,
                Math.abs(z)
                        + 2 * step
                        + Math.abs(Cuboid.beyond(along, last[index] * step))
                        + Math.abs(Cuboid.beyond(across, last[1 - index] * gap)));
        long lastWire = (long) Math.min(last[1 - index], Math.floor((across + range) / gap));
        long lastStart = (long) Math.min(last[index] - 1, Math.floor((along + range) / step));
        for (long wire = (long) Math.max(-last[1 - index], Math.ceil((across - range) / gap));
                wire <= lastWire;
                wire++) {
            for (long start = (long) Math.max(-last[index], Math.floor((along - range) / step));
                    start <= lastStart;
                    start++) {
                double height = height(index, wire, start);
                double a = along - start * step;
                double b = across - wire * gap;
                double c = z - height;
                double rise = -2 * height;
                double part = Math.max(0, Math.min(1, (a * step + c * rise) / (step * step + rise * rise)));
                a -= part * step;
                into.addRounded(index == 0 ? a : b, index == 0 ? b : a, c - part * rise, radius, reach);
            }
        }
    }

    private double height(int index, long wire, long crossing) {
        return ((index + wire + crossing) & 1) == 0 ? crimp : -crimp;
    }

    @Override
    public void cast(Ray ray) {
        if (!ray.clip(frame.half())) {
            return;
        }
        // A pitch at a time, so that a grazing ray tries only the wires beside its path.
        for (double from = ray.enter; from < Math.min(ray.leave, ray.length); from += pitch[0]) {
            double to = Math.min(ray.leave, from + pitch[0]);
            castAtWires(0, ray, from, to);
            castAtWires(1, ray, from, to);
        }
    }

    /** Tries the wires that run in one direction, where they are near a part of the ray. */
    private void castAtWires(int index, Ray ray, double from, double to) {
        int other = 1 - index;
        double step = pitch[index];
        double middle = 0.5 * (from + to);
        double along = ray.at(index, middle);
        double across = ray.at(other, middle);
        double alongRange = Math.abs(ray.along[index]) * (to - middle) + radius;
        double acrossRange = Math.abs(ray.along[other]) * (to - middle) + radius;
        double stretch = Math.sqrt(step * step + 4 * crimp * crimp);
        long firstWire = (long) Math.max(-last[other], Math.ceil((across - acrossRange) / pitch[other]));
        long lastWire = (long) Math.min(last[other], Math.floor((across + acrossRange) / pitch[other]));
        long firstStart = (long) Math.max(-last[index], Math.floor((along - alongRange) / step));
        long lastStart = (long) Math.min(last[index] - 1, Math.floor((along + alongRange) / step));
        double runX = index == 0 ? step : 0;
        double runY = step - runX;
        for (long wire = firstWire; wire <= lastWire; wire++) {
            for (long start = firstStart; start <= lastStart; start++) {
                double x = (index == 0 ? start : wire) * pitch[0];
                double y = (index == 0 ? wire : start) * pitch[1];
                double z = height(index, wire, start);
                ray.tryBall(x, y, z, radius);
                ray.tryBall(x + runX, y + runY, -z, radius);
                ray.tryTube(
                        x + runX / 2,
                        y + runY / 2,
                        0,
                        runX / stretch,
                        runY / stretch,
                        -2 * z / stretch,
                        radius,
                        stretch / 2);
            }
        }
    }

    @Override
    public void cover(SphereCover cover) {
        for (int index = 0; index < 2; index++) {
            int other = 1 - index;
            long wire = (long) Math.max(-last[other], Math.floor(cover.from(other, 0) / pitch[other]));
            for (; wire <= last[other] && (wire - 1) * pitch[other] < cover.to(other, 0); wire++) {
                coverWire(cover, index, wire);
            }
        }
    }

    private void coverWire(SphereCover cover, int index, long wire) {
        cover.along(index, radius, along -> {
            double crossings = along / pitch[index];
            double start = Math.floor(crossings);
            double z = height(index, wire, (long) start) * (1 - 2 * (crossings - start));
            cover.circle(SphereCover.shrunk(radius, cover.radius()), (side, up) -> {
                double across = wire * pitch[1 - index] + side;
                cover.offer(index == 0 ? along : across, index == 0 ? across : along, z + up);
            });
        });
    }

    /** Draws the wires straight. */
    @Override
    public void tessellation(Tessellation tessellation) {
        if (tessellation.span(0) / pitch[0] + tessellation.span(1) / pitch[1] > Tessellation.MOST_REPEATS) {
            tessellation.face(2, 0);
            return;
        }
        for (int index = 0; index < 2; index++) {
            int other = 1 - index;
            double gap = pitch[other];
            for (long wire = (long) Math.ceil(tessellation.from(other) / gap);
                    wire * gap <= tessellation.to(other);
                    wire++) {
                Vec3 start = Tessellation.point(index, tessellation.from(index), other, wire * gap);
                Vec3 end = Tessellation.point(index, tessellation.to(index), other, wire * gap);
                tessellation.band(index, start, radius, end, radius, 8);
            }
        }
    }
}
