package dev.simoom.core.spec.fluid;

import dev.simoom.core.input.Origin;

/** A part of a face of the domain that has a boundary condition of its own. */
public record FacePatch(String name, Outline outline, FluidBoundary boundary, Origin origin) {
    /** A shape in the plane of a face. For the face normal to axis n, a is axis n + 1 and b is axis n + 2, modulo 3. */
    public sealed interface Outline {
        /** The exact area that it shares with a rectangle. */
        double areaIn(Rectangle rectangle);

        /** The smallest rectangle around it. */
        Rectangle bounds();

        double hydraulicDiameter();

        default double area() {
            return areaIn(bounds());
        }

        /** Whether two outlines share more than round-off accounts for. */
        default boolean overlaps(Outline other) {
            if (this instanceof Circle one && other instanceof Circle two) {
                return StrictMath.hypot(one.a - two.a, one.b - two.b) < (1 - 1e-9) * (one.radius + two.radius);
            }
            double shared = other instanceof Rectangle rectangle ? areaIn(rectangle) : other.areaIn(bounds());
            return shared > 1e-9 * Math.min(area(), other.area());
        }
    }

    public record Rectangle(double minA, double maxA, double minB, double maxB) implements Outline {
        @Override
        public double areaIn(Rectangle other) {
            return Math.max(0, Math.min(maxA, other.maxA) - Math.max(minA, other.minA))
                    * Math.max(0, Math.min(maxB, other.maxB) - Math.max(minB, other.minB));
        }

        @Override
        public Rectangle bounds() {
            return this;
        }

        @Override
        public double hydraulicDiameter() {
            return 2 * area() / (maxA - minA + maxB - minB);
        }
    }

    public record Circle(double a, double b, double radius) implements Outline {
        @Override
        public double areaIn(Rectangle box) {
            double nearA = Math.max(0, Math.max(box.minA - a, a - box.maxA));
            double nearB = Math.max(0, Math.max(box.minB - b, b - box.maxB));
            if (nearA * nearA + nearB * nearB >= radius * radius) {
                return 0;
            }
            double upper = toCorner(box.maxA, box.maxB) - toCorner(box.minA, box.maxB);
            double lower = toCorner(box.maxA, box.minB) - toCorner(box.minA, box.minB);
            return Math.max(0, upper - lower);
        }

        /** The signed area within the rectangle that reaches from the centre to a corner. */
        private double toCorner(double cornerA, double cornerB) {
            double x = Math.min(1, Math.abs(cornerA - a) / radius);
            double y = Math.min(1, Math.abs(cornerB - b) / radius);
            double area = x * x + y * y <= 1 ? x * y : underArc(x) + underArc(y) - Math.PI / 4;
            return Math.signum(cornerA - a) * Math.signum(cornerB - b) * radius * radius * area;
        }

        /** The area under the unit circle from 0 to x. */
        private static double underArc(double x) {
            return 0.5 * (x * Math.sqrt((1 - x) * (1 + x)) + StrictMath.asin(x));
        }

        @Override
        public Rectangle bounds() {
            return new Rectangle(a - radius, a + radius, b - radius, b + radius);
        }

        @Override
        public double hydraulicDiameter() {
            return 2 * radius;
        }
    }
}
