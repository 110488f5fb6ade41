package dev.simoom.fluid.flow;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.fluid.FaceCover;
import dev.simoom.core.spec.fluid.FluidBoundary;
import dev.simoom.core.spec.fluid.FluidSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A face of the domain whose boundary condition varies from cell to cell. A cell takes the conditions that share its
 * side in proportion to their areas. An index may have any coordinate along the face's normal.
 */
final class PatchedFace {
    private final Grid grid;
    private final FaceCover cover;
    private final int axis;
    /** Of each part, at the time last set. */
    private final Vec3[] velocities;
    /** Of each part along the axis, in the last substep. */
    private final double[] accelerations;

    /** Of the fluid that enters by each part, as a multiple of the initial density. */
    private final double[] densities;
    /** By index, its place in the cover, or -1 until it is needed. Threads that race to set one write the same value. */
    private final int[] places;

    PatchedFace(Grid grid, FaceCover cover, int face, FluidSpec fluid) {
        this.grid = grid;
        this.cover = cover;
        axis = face / 2;
        places = new int[grid.size()];
        Arrays.fill(places, -1);
        velocities = cover.parts().stream().map(part -> part.velocity(0)).toArray(Vec3[]::new);
        accelerations = new double[velocities.length];
        densities = cover.parts().stream()
                .mapToDouble(part -> fluid.densityAt(part) / fluid.density())
                .toArray();
    }

    /** Moves the parts' velocities to this time, which is dt after the last one. */
    void setTime(double time, double dt) {
        for (int part = 0; part < velocities.length; part++) {
            Vec3 next = parts().get(part).velocity(time);
            accelerations[part] = (next.get(axis) - velocities[part].get(axis)) / dt;
            velocities[part] = next;
        }
    }

    private List<FluidBoundary> parts() {
        return cover.parts();
    }

    /** The superficial velocity along the axis times the relative density, as a mean over a cell's side. */
    double normalVelocity(int c) {
        int place = place(c);
        double sum = 0;
        for (int part = 0; part < velocities.length; part++) {
            sum += cover.share(part, place) * densities[part] * velocities[part].get(axis);
        }
        return sum;
    }

    double normalAcceleration(int c) {
        int place = place(c);
        double sum = 0;
        for (int part = 0; part < velocities.length; part++) {
            sum += cover.share(part, place) * densities[part] * accelerations[part];
        }
        return sum;
    }

    /**
     * The ghost value of a velocity component that lies in the face.
     *
     * @param voidFraction divides an inlet's velocity, which is superficial; 1 for a field of superficial velocities
     */
    double ghostVelocity(int c, int component, double inside, double voidFraction) {
        int above = place(c);
        int below = place(c - grid.stride(component));
        double jump = 0;
        for (int part = 0; part < velocities.length; part++) {
            FluidBoundary.Type type = parts().get(part).type();
            if (type.hasVelocity()) {
                double value = velocities[part].get(component) / (type.isWall() ? 1 : voidFraction);
                jump += (cover.share(part, above) + cover.share(part, below)) * (value - inside);
            }
        }
        double open = cover.open(above) + cover.open(below);
        return open > 0 ? inside + 2 * jump / open : inside;
    }

    /** The mean relative density of the inlets on a cell's side, or the given value if it has none. */
    double inletDensity(int c, double otherwise) {
        int place = place(c);
        double area = 0;
        double mass = 0;
        for (int part = 0; part < densities.length; part++) {
            if (parts().get(part).type() == FluidBoundary.Type.INLET) {
                area += cover.share(part, place);
                mass += cover.share(part, place) * densities[part];
            }
        }
        return area > 0 ? mass / area : otherwise;
    }

    /** The fraction of a cell's side that walls leave open. */
    double open(int c) {
        return cover.open(place(c));
    }

    /** The fraction of a cell's side that sets the pressure. */
    double outletShare(int c) {
        int place = place(c);
        double sum = 0;
        for (int part = 0; part < velocities.length; part++) {
            sum += parts().get(part).type().setsPressure() ? cover.share(part, place) : 0;
        }
        return sum;
    }

    /** Whether an inlet on a cell's side is flowing at any time in a span. */
    boolean feeds(int c, double from, double to) {
        return IntStream.range(0, velocities.length)
                .anyMatch(part ->
                        cover.share(part, place(c)) > 0 && parts().get(part).fastest(axis, from, to) > 0);
    }

    /** Whether any of a cell's side has this type. */
    boolean has(FluidBoundary.Type type, int c) {
        return IntStream.range(0, velocities.length)
                .anyMatch(part -> parts().get(part).type() == type && cover.share(part, place(c)) > 0);
    }

    /** The condition that covers most of a cell's side. */
    FluidBoundary main(int c) {
        return cover.main(place(c));
    }

    /** The condition for a scalar, from that of each part. */
    Edge edge(List<? extends Edge> edges) {
        boolean anyHeld = edges.stream().anyMatch(Edge::held);
        return new Edge() {
            @Override
            public boolean held() {
                return anyHeld;
            }

            @Override
            public double ghost(int c, double inside) {
                int place = place(c);
                double ghost = inside;
                for (int part = 0; part < velocities.length; part++) {
                    ghost += cover.share(part, place) * (edges.get(part).ghost(c, inside) - inside);
                }
                return ghost;
            }

            @Override
            public double entering(int c, double meanSpeed) {
                int place = place(c);
                double flow = 0;
                double carried = 0;
                for (int part = 0; part < velocities.length; part++) {
                    double speed = Math.abs(velocities[part].get(axis));
                    double mass = cover.share(part, place) * densities[part] * speed;
                    flow += mass;
                    carried += mass * edges.get(part).entering(c, speed);
                }
                // The rest comes in by the outlets.
                double outlets = outletShare(c);
                double drawn = outlets > 0 ? Math.max(0, meanSpeed - flow) / outlets : 0;
                for (int part = 0; part < velocities.length && drawn > 0; part++) {
                    double mass = parts().get(part).type().setsPressure() ? cover.share(part, place) * drawn : 0;
                    flow += mass;
                    carried += mass * edges.get(part).entering(c, drawn / densities[part]);
                }
                return flow > 0 ? carried / flow : edges.get(0).entering(c, 0);
            }
        };
    }

    private int place(int c) {
        if (places[c] < 0) {
            places[c] = cover.place(grid.nearestCell(c, 0), grid.nearestCell(c, 1), grid.nearestCell(c, 2));
        }
        return places[c];
    }
}
