package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.Arrays;

/**
 * The slope of a bed's top, in degrees. The top is a map of heights seen from above. A cone is fitted to the mean
 * height of rings about the heap's centre, between 20% and 80% of its height, which leaves out the rounded tip, the toe
 * and stray particles on the floor. A plane is fitted to every covered point.
 */
final class ReposeGauge extends Gauge.Scalar {
    private static final int PIXELS = 400;
    private static final double RING_PIXELS = 2;
    private static final double TOE = 0.2;
    private static final double TIP = 0.8;
    private static final double BARE = Double.NEGATIVE_INFINITY;

    private final ProbeSpec.AngleOfRepose spec;
    private final Domain domain;
    private final int uAxis;
    private final int vAxis;
    private final Pixels us;
    private final Pixels vs;
    private final double[] tops;
    private double floor;

    ReposeGauge(ProbeSpec.AngleOfRepose spec, Domain domain) {
        super(spec.selection(), "angle", " deg");
        this.spec = spec;
        this.domain = domain;
        uAxis = (spec.up() + 1) % 3;
        vAxis = (spec.up() + 2) % 3;
        Box box = spec.selection().box();
        double pixel = Math.max(box.size(uAxis), box.size(vAxis)) / PIXELS;
        us = Pixels.filling(box.min().get(uAxis), box.size(uAxis), pixel);
        vs = Pixels.filling(box.min().get(vAxis), box.size(vAxis), pixel);
        tops = new double[us.count() * vs.count()];
    }

    @Override
    void clear() {
        Arrays.fill(tops, BARE);
        floor = Double.POSITIVE_INFINITY;
    }

    @Override
    void add(ParticleBatch batch, int i) {
        Box box = selection.box();
        Vec3 centre = batch.vector(i, ParticleBatch.X);
        double height = centre.get(spec.up());
        if (height < box.min().get(spec.up()) || height > box.max().get(spec.up())) {
            return;
        }
        double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER);
        for (double u : Images.reaching(box, domain, uAxis, centre.get(uAxis), radius)) {
            for (double v : Images.reaching(box, domain, vAxis, centre.get(vAxis), radius)) {
                floor = Math.min(floor, height - radius);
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
                    tops[pixel] = Math.max(tops[pixel], height + Math.sqrt(rise));
                }
            }
        }
    }

    @Override
    double read() {
        return Math.toDegrees(StrictMath.atan(spec.surface() == ProbeSpec.Surface.CONE ? coneSlope() : planeSlope()));
    }

    private double coneSlope() {
        // Cubes of heights find the centre of the heap, whatever lies scattered around it.
        double weight = 0;
        double u0 = 0;
        double v0 = 0;
        for (int pixel = 0; pixel < tops.length; pixel++) {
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
        for (int pixel = 0; pixel < tops.length; pixel++) {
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
        for (int pixel = 0; pixel < tops.length; pixel++) {
            if (tops[pixel] != BARE) {
                plane.add(u(pixel), v(pixel), height(pixel));
            }
        }
        return plane.steepness();
    }

    private double height(int pixel) {
        return Math.max(0, tops[pixel] - floor);
    }

    private double u(int pixel) {
        return (pixel % us.count() + 0.5) * us.size();
    }

    private double v(int pixel) {
        int row = pixel / us.count();
        return (row + 0.5) * vs.size();
    }
}
