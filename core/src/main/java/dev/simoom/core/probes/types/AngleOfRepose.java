package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Option;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Maxima;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.Arrays;
import java.util.List;

/**
 * The slope of a bed's top, in degrees. The top is a map of heights seen from above. A cone is fitted to the mean
 * height of rings about the heap's centre, between 20% and 80% of its height, which leaves out the rounded tip, the toe
 * and stray particles on the floor. A plane is fitted to every covered point.
 *
 * @param up the axis along which heights are taken
 */
record AngleOfRepose(Selection selection, int up, Surface surface) implements Measure.OfParticles {
    private static final int PIXELS = 400;
    private static final double RING_PIXELS = 2;
    private static final double TOE = 0.2;
    private static final double TIP = 0.8;
    private static final double BARE = Double.NEGATIVE_INFINITY;

    private static final Key<Axis> UP =
            Key.of("axis", Choice.of(Axis.class), "The upward axis.").orElse(Axis.Z);
    private static final Key<Surface> SURFACE = Key.of(
                    "surface",
                    Choice.of(Surface.class, AngleOfRepose::option),
                    "The shape that is fitted to the bed's top.")
            .orElse(Surface.CONE);

    static final ProbeType TYPE = new ProbeType(
            "angle-of-repose",
            "The slope of a bed's surface, in degrees.",
            List.of(ProbeKeys.INCLUDE_FIXED, UP, SURFACE),
            List.of(Column.of("angle", "deg")),
            keys -> new AngleOfRepose(
                    keys.selection(ProbeKeys.INCLUDE_FIXED),
                    keys.mapping().get(UP).index(),
                    keys.mapping().get(SURFACE)));

    enum Surface {
        CONE,
        PLANE
    }

    private static Option<Surface> option(Surface surface) {
        return switch (surface) {
            case CONE -> Option.of(surface, "For a heap on a flat floor, which lies wholly inside the box.");
            case PLANE -> Option.of(surface, "For a drum's flowing surface, or one flank of a ridge.");
        };
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new HeightMap(context.domain());
    }

    private final class HeightMap implements Sampler.Series, ParticleSampler {
        private final Domain domain;
        private final int uAxis;
        private final int vAxis;
        private final Pixels us;
        private final Pixels vs;
        private final Maxima tops;

        /** Of the lowest point of any sphere, measured downwards. */
        private final Maxima depth = new Maxima(1);

        HeightMap(Domain domain) {
            this.domain = domain;
            uAxis = (up + 1) % 3;
            vAxis = (up + 2) % 3;
            Box box = selection.box();
            double pixel = Math.max(box.size(uAxis), box.size(vAxis)) / PIXELS;
            us = Pixels.filling(box.min().get(uAxis), box.size(uAxis), pixel);
            vs = Pixels.filling(box.min().get(vAxis), box.size(vAxis), pixel);
            tops = new Maxima(us.count() * vs.count());
        }

        @Override
        public Tally tally() {
            return Tally.of(tops, depth);
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Box box = selection.box();
            Vec3 centre = batch.vector(i, ParticleBatch.X);
            double height = centre.get(up);
            if (height < box.min().get(up) || height > box.max().get(up)) {
                return;
            }
            double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER);
            for (double u : Images.reaching(box, domain, uAxis, centre.get(uAxis), radius)) {
                for (double v : Images.reaching(box, domain, vAxis, centre.get(vAxis), radius)) {
                    depth.add(0, radius - height);
                    draw(u, v, height, radius);
                }
            }
        }

        private void draw(double u, double v, double height, double radius) {
            int lastRow = vs.firstFrom(v + radius);
            int lastColumn = us.firstFrom(u + radius);
            for (int row = vs.firstFrom(v - radius); row < lastRow; row++) {
                for (int column = us.firstFrom(u - radius); column < lastColumn; column++) {
                    double du = us.centre(column) - u;
                    double dv = vs.centre(row) - v;
                    double rise = radius * radius - du * du - dv * dv;
                    int pixel = row * us.count() + column;
                    if (rise > 0) {
                        tops.add(pixel, height + Math.sqrt(rise));
                    }
                }
            }
        }

        @Override
        public List<Double> read(StepData data) {
            double slope =
                    switch (surface) {
                        case CONE -> coneSlope();
                        case PLANE -> planeSlope();
                    };
            return List.of(Math.toDegrees(StrictMath.atan(slope)));
        }

        private double coneSlope() {
            // Cubes of heights find the centre of the heap, whatever lies scattered around it.
            double weight = 0;
            double u0 = 0;
            double v0 = 0;
            for (int pixel = 0; pixel < tops.size(); pixel++) {
                double cube = height(pixel) * height(pixel) * height(pixel);
                weight += cube;
                u0 += cube * u(pixel);
                v0 += cube * v(pixel);
            }
            if (weight == 0) {
                return Double.NaN;
            }
            double ringWidth = RING_PIXELS * Math.max(us.size(), vs.size());
            double[] heights = new double[PIXELS];
            double[] radii = new double[PIXELS];
            int[] counts = new int[PIXELS];
            for (int pixel = 0; pixel < tops.size(); pixel++) {
                double du = u(pixel) - u0 / weight;
                double dv = v(pixel) - v0 / weight;
                double radius = Math.sqrt(du * du + dv * dv);
                int ring = (int) (radius / ringWidth);
                heights[ring] += height(pixel);
                radii[ring] += radius;
                counts[ring]++;
            }
            Arrays.setAll(heights, ring -> heights[ring] / Math.max(1, counts[ring]));
            double peak = Arrays.stream(heights).max().orElseThrow();
            // The flank is one run of rings. Choosing rings one by one by height would flatten the fit.
            int first = PIXELS - 1;
            while (first > 0 && heights[first - 1] <= TIP * peak) {
                first--;
            }
            SlopeFit flank = new SlopeFit();
            for (int ring = first; ring < PIXELS && heights[ring] >= TOE * peak; ring++) {
                flank.add(radii[ring] / counts[ring], 0, heights[ring]);
            }
            return flank.steepness();
        }

        private double planeSlope() {
            SlopeFit plane = new SlopeFit();
            for (int pixel = 0; pixel < tops.size(); pixel++) {
                if (tops.get(pixel) != BARE) {
                    plane.add(u(pixel), v(pixel), height(pixel));
                }
            }
            return plane.steepness();
        }

        private double height(int pixel) {
            return Math.max(0, tops.get(pixel) + depth.get(0));
        }

        private double u(int pixel) {
            return (pixel % us.count() + 0.5) * us.size();
        }

        private double v(int pixel) {
            int row = pixel / us.count();
            return (row + 0.5) * vs.size();
        }
    }
}
