package dev.simoom.coupler.report;

import dev.simoom.core.frames.StoredFrame;
import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.monitor.FluidPlane;
import dev.simoom.coupler.monitor.Sample;
import dev.simoom.coupler.monitor.StoredScene;
import dev.simoom.coupler.results.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A frame in up to three panels: all particles, the particles behind a plane through the middle, and the fluid on that
 * plane. Particles are read a batch at a time, so memory does not grow with their number.
 */
final class FramePicture {
    private static final int TALLEST = 440;
    private static final int WIDEST = 900;
    private static final int FIXED_COLOUR = 0x9aa3ad;

    private final StoredFrame frame;
    private final boolean byTemperature;
    private final Bounds bounds = new Bounds();
    private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    private final List<WallDrawing> walls;
    private final List<String> notes = new ArrayList<>();

    private FramePicture(StoredFrame frame, StoredScene scene, boolean byTemperature) {
        this.frame = frame;
        this.byTemperature = byTemperature;
        walls = scene.walls().stream()
                .map(sketch -> new WallDrawing(sketch.wall(), frame.time()))
                .toList();
        frame.forEach(batch -> {
            for (int i = 0; i < batch.size(); i++) {
                Vec3 at = batch.vector(i, ParticleBatch.X);
                double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER);
                bounds.include(at.x() - radius, at.y() - radius, at.z() - radius);
                bounds.include(at.x() + radius, at.y() + radius, at.z() + radius);
                if (isColoured(batch, i)) {
                    range.accept(value(batch, i));
                }
            }
        });
    }

    /** @throws InputException if the frame's particles cannot be read */
    static void add(Page page, StoredFrame frame, StoredScene scene, boolean byTemperature) {
        FramePicture picture = new FramePicture(frame, scene, byTemperature);
        Optional<Sample.Fluid> fluid = Optional.empty();
        try {
            fluid = scene.fluid(frame);
        } catch (InputException e) {
            picture.notes.add("The fluid is not shown: " + e.getMessage());
        }
        picture.notes.addAll(scene.omissions());
        picture.draw(page, fluid);
    }

    /** The normal of the plane that shows most of a box: a vertical one, unless the box is a thin horizontal layer. */
    private static int planeAxis(Box box) {
        return box.size(2) < 0.1 * Math.min(box.size(0), box.size(1)) ? 2 : box.size(0) < box.size(1) ? 0 : 1;
    }

    private void draw(Page page, Optional<Sample.Fluid> fluid) {
        Box box = fluid.isPresent() || frame.count() == 0 ? frame.domain().box() : aroundParticles();
        int axis = planeAxis(box);
        int side = axis == 1 ? 0 : 1;
        double wide =
                box.size(FluidPlane.across(side)) + (fluid.isPresent() ? 2 : 1) * box.size(FluidPlane.across(axis));
        double scale = Math.min(TALLEST / box.size(FluidPlane.up(axis)), WIDEST / wide);
        String plane = Axis.label(axis) + " = " + Page.number(box.centre().get(axis)) + " m";
        List<String> caption = new ArrayList<>(List.of("t = " + Page.number(frame.time()) + " s."));
        if (frame.count() == 0) {
            caption.add("The frame holds no particles.");
        } else {
            drawParticles(page, new Panel(box, side, scale), new Panel(box, axis, scale), plane);
            caption.add("The cut leaves out the particles in front of its plane.");
            if (frame.hasParcels()) {
                caption.add("The spheres are parcels.");
            }
            if (range.getCount() < frame.count()) {
                caption.add("Fixed particles are grey.");
            }
        }
        fluid.ifPresent(present -> caption.add(drawFluid(page, present, new Panel(box, axis, scale), plane)));
        if (!walls.isEmpty()) {
            caption.add("Walls are shaded, and dark where the plane cuts them.");
        }
        page.note(String.join(" ", caption));
        notes.forEach(page::note);
    }

    private void drawParticles(Page page, Panel whole, Panel cut, String plane) {
        ColourScale colours = new ColourScale(
                byTemperature ? "particle temperature (K)" : "particle speed (m/s)", ColourScale.PARTICLES, range);
        for (WallDrawing wall : walls) {
            wall.shade(whole, false);
            wall.shade(cut, true);
        }
        frame.forEach(batch -> {
            for (int i = 0; i < batch.size(); i++) {
                Vec3 at = batch.vector(i, ParticleBatch.X);
                double diameter = batch.get(i, ParticleBatch.DIAMETER);
                int colour = isColoured(batch, i) ? colours.colour(value(batch, i)) : FIXED_COLOUR;
                whole.sphere(at, diameter, colour);
                if (cut.project(at).z() >= -1e-6) {
                    cut.sphere(at, diameter, colour);
                }
            }
        });
        walls.forEach(wall -> wall.section(cut));
        page.drawing(whole.svg("Seen along " + Axis.label(whole.axis), colours));
        page.drawing(cut.svg("Cut at " + plane, colours));
    }

    /** Shows the temperature if it varies, and otherwise the speed. Returns a sentence for the caption. */
    private String drawFluid(Page page, Sample.Fluid fluid, Panel panel, String where) {
        FluidPlane plane = FluidPlane.of(fluid, panel.axis, panel.box.centre().get(panel.axis), true);
        double[] velocity = plane.fields().getOrDefault(FluidField.VELOCITY, new double[0]);
        if (velocity.length == 0) {
            return "The frame lacks the fluid's velocity.";
        }
        double[] values = plane.fields().getOrDefault(FluidField.TEMPERATURE, new double[0]);
        ColourScale colours = fieldScale(Units.label("fluid_temperature"), values);
        if (values.length == 0 || !colours.varies()) {
            values = IntStream.range(0, velocity.length / 3)
                    .mapToDouble(point -> Vec3.at(velocity, 3 * point).length())
                    .toArray();
            colours = fieldScale("fluid speed (m/s)", values);
        }
        panel.field(plane.columnEdges(), plane.rowEdges(), values, colours);
        double longest = panel.arrows(plane.columnEdges(), plane.rowEdges(), velocity);
        walls.forEach(wall -> wall.section(panel));
        page.drawing(panel.svg("Fluid at " + where, colours));
        return longest > 0
                ? "Arrows show the flow in the plane, and the longest is " + Page.number(longest) + " m/s."
                : "The fluid does not move in the plane.";
    }

    static ColourScale fieldScale(String label, double[] values) {
        return new ColourScale(
                label,
                label.endsWith("(K)") ? ColourScale.TEMPERATURES : ColourScale.FIELDS,
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics());
    }

    /** The particles and the walls near them, so that a small heap in a large domain is not a speck. */
    private Box aroundParticles() {
        Box domain = frame.domain().box();
        Box own = bounds.box();
        Box near = own.grow(0.25 * own.diagonal());
        return new Box(
                Vec3.of(axis -> Math.min(
                        own.min().get(axis),
                        Math.max(domain.min().get(axis), near.min().get(axis)))),
                Vec3.of(axis -> Math.max(
                        own.max().get(axis),
                        Math.min(domain.max().get(axis), near.max().get(axis)))));
    }

    private boolean isColoured(ParticleBatch batch, int i) {
        return byTemperature || !frame.fixed().get(batch.population(i));
    }

    private double value(ParticleBatch batch, int i) {
        return byTemperature
                ? batch.get(i, ParticleBatch.TEMPERATURE)
                : batch.vector(i, ParticleBatch.VX).length();
    }
}
