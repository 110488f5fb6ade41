package dev.simoom.core.probes.types;

/** Equal pixels along one edge of a picture. Each stands for the point at its centre. */
record Pixels(double start, double size, int count) {
    /** The fewest pixels no wider than {@code largest} that fill a length. */
    static Pixels filling(double start, double length, double largest) {
        int count = (int) Math.max(1, Math.ceil(length / largest - 1e-9));
        return new Pixels(start, length / count, count);
    }

    double centre(int pixel) {
        return start + (pixel + 0.5) * size;
    }

    /** The first pixel whose centre is at or past a coordinate; {@code count} if there is none. */
    int firstFrom(double coordinate) {
        return (int) Math.max(0, Math.min(count, Math.ceil((coordinate - start) / size - 0.5)));
    }
}
