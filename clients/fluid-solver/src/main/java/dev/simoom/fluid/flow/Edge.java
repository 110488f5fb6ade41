package dev.simoom.fluid.flow;

import dev.simoom.core.spec.fluid.FluidBoundary;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The boundary condition for a scalar on one face of the domain. An index c names a cell's side on that face. */
interface Edge {
    /** Whether any of the face has a fixed value (Dirichlet), and so conducts. */
    boolean held();

    /** The value in the ghost cell beside a cell that has this value. */
    double ghost(int c, double inside);

    /** The value of fluid that enters at this speed. */
    double entering(int c, double speed);

    /** @param value of entering fluid, as a function of its speed */
    record Uniform(boolean held, DoubleUnaryOperator value) implements Edge {
        @Override
        public double ghost(int c, double inside) {
            return held ? 2 * value.applyAsDouble(0) - inside : inside;
        }

        @Override
        public double entering(int c, double speed) {
            return value.applyAsDouble(speed);
        }
    }

    /** The conditions on the six faces, from a rule for each face or patch. */
    static Edge[] onFaces(Grid grid, Function<FluidBoundary, Uniform> rule) {
        Edge[] edges = new Edge[6];
        for (int face = 0; face < 6; face++) {
            List<Uniform> parts = grid.parts(face).stream().map(rule).toList();
            PatchedFace patched = grid.patched(face);
            edges[face] = patched == null ? parts.get(0) : patched.edge(parts);
        }
        return edges;
    }
}
