package dev.simoom.core.walls;

import dev.simoom.core.geometry.Vec3;

/** A ray in a shape's coordinates, and the nearest surface that it has been found to cross, from either side. */
final class Ray {
    /** Pieces of surface are this fraction larger, so that round-off lets no ray slip between two of them. */
    private static final double OVERLAP = 1e-10;

    final double[] from = new double[3];

    /** Of length 1. */
    final double[] along = new double[3];

    /** At the nearest crossing. Of any length, and to either side. */
    final double[] normal = new double[3];

    /** The distance to the nearest crossing; until there is one, the end of the search. */
    double length;

    // Set by clip.
    double enter;
    double leave;

    double at(int index, double distance) {
        return from[index] + distance * along[index];
    }

    /** Whether a crossing at this distance would be the nearest. False for NaN. */
    private boolean reaches(double distance) {
        return distance > 0 && distance < length;
    }

    private void cross(double distance, double nx, double ny, double nz) {
        length = distance;
        normal[0] = nx;
        normal[1] = ny;
        normal[2] = nz;
    }

    /** The distance to the plane on which a coordinate has this value. */
    double toPlane(int index, double value) {
        return (value - from[index]) / along[index];
    }

    /** Tries a face of a box about the origin. Faces are numbered 2 index + side, with the lower side first. */
    void tryFace(int face, Vec3 half) {
        int index = face / 2;
        double distance = toPlane(index, (face % 2 == 0 ? -1 : 1) * half.get(index));
        int next = (index + 1) % 3;
        int last = (index + 2) % 3;
        if (reaches(distance)
                && isWithin(at(next, distance), half.get(next))
                && isWithin(at(last, distance), half.get(last))) {
            crossPlane(index, distance);
        }
    }

    /** Crosses a plane at right angles to a coordinate, if it is reached. */
    void crossPlane(int index, double distance) {
        if (reaches(distance)) {
            cross(distance, index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0);
        }
    }

    /** Tries an end of a tube about the z axis. */
    void tryDisc(double z, double radius) {
        double distance = toPlane(2, z);
        double x = at(0, distance);
        double y = at(1, distance);
        if (isWithin(x * x + y * y, radius * radius)) {
            crossPlane(2, distance);
        }
    }

    /** Tries a tube along z, whose middle is at (x, y, 0). */
    void tryTube(double x, double y, double radius, double halfLength) {
        tryTube(x, y, 0, 0, 0, 1, radius, halfLength);
    }

    /** Tries a tube with its middle at (x, y, z), about the unit vector u. */
    void tryTube(double x, double y, double z, double ux, double uy, double uz, double radius, double halfLength) {
        double height = (from[0] - x) * ux + (from[1] - y) * uy + (from[2] - z) * uz;
        double climb = along[0] * ux + along[1] * uy + along[2] * uz;
        double px = from[0] - x - height * ux;
        double py = from[1] - y - height * uy;
        double pz = from[2] - z - height * uz;
        double dx = along[0] - climb * ux;
        double dy = along[1] - climb * uy;
        double dz = along[2] - climb * uz;
        double speed = dx * dx + dy * dy + dz * dz;
        double nearest = -(px * dx + py * dy + pz * dz) / speed;
        px += nearest * dx;
        py += nearest * dy;
        pz += nearest * dz;
        double half = Math.sqrt((radius * radius - px * px - py * py - pz * pz) / speed);
        for (int sign = -1; sign <= 1; sign += 2) {
            double past = sign * half;
            if (reaches(nearest + past) && isWithin(height + (nearest + past) * climb, halfLength)) {
                cross(nearest + past, px + past * dx, py + past * dy, pz + past * dz);
            }
        }
    }

    /** Tries a ball, from outside. */
    void tryBall(double x, double y, double z, double radius) {
        double nearest = (x - from[0]) * along[0] + (y - from[1]) * along[1] + (z - from[2]) * along[2];
        double px = at(0, nearest) - x;
        double py = at(1, nearest) - y;
        double pz = at(2, nearest) - z;
        double distance = nearest - Math.sqrt(radius * radius - px * px - py * py - pz * pz);
        if (reaches(distance)) {
            cross(distance, at(0, distance) - x, at(1, distance) - y, at(2, distance) - z);
        }
    }

    /** Tries the triangle whose nine coordinates start at this place, after Möller and Trumbore. */
    void tryTriangle(double[] corners, int at) {
        double ux = corners[at + 3] - corners[at];
        double uy = corners[at + 4] - corners[at + 1];
        double uz = corners[at + 5] - corners[at + 2];
        double vx = corners[at + 6] - corners[at];
        double vy = corners[at + 7] - corners[at + 1];
        double vz = corners[at + 8] - corners[at + 2];
        double nx = uy * vz - uz * vy;
        double ny = uz * vx - ux * vz;
        double nz = ux * vy - uy * vx;
        double px = corners[at] - from[0];
        double py = corners[at + 1] - from[1];
        double pz = corners[at + 2] - from[2];
        double scale = 1 / (nx * along[0] + ny * along[1] + nz * along[2]);
        double distance = (nx * px + ny * py + nz * pz) * scale;
        if (reaches(distance)) {
            double qx = py * along[2] - pz * along[1];
            double qy = pz * along[0] - px * along[2];
            double qz = px * along[1] - py * along[0];
            double u = (qx * vx + qy * vy + qz * vz) * scale;
            double v = -(qx * ux + qy * uy + qz * uz) * scale;
            if (u >= -OVERLAP && v >= -OVERLAP && u + v <= 1 + OVERLAP) {
                cross(distance, nx, ny, nz);
            }
        }
    }

    /** Finds where the ray enters and leaves a box about the origin, and tells whether it does. */
    boolean clip(Vec3 half) {
        enter = 0;
        leave = length;
        return narrow(0, 0, half.x()) && narrow(1, 0, half.y()) && narrow(2, 0, half.z());
    }

    /** As {@link #clip(Vec3)}, for the centre and half sizes that start at this place. */
    boolean clip(double[] boxes, int at) {
        enter = 0;
        leave = length;
        return narrow(0, boxes[at], boxes[at + 3])
                && narrow(1, boxes[at + 1], boxes[at + 4])
                && narrow(2, boxes[at + 2], boxes[at + 5]);
    }

    private boolean narrow(int index, double centre, double half) {
        double offset = centre - from[index];
        double reach = half + OVERLAP * (half + Math.abs(offset));
        if (along[index] == 0) {
            return Math.abs(offset) <= reach;
        }
        double inverse = 1 / along[index];
        double span = reach * Math.abs(inverse);
        enter = Math.max(enter, offset * inverse - span);
        leave = Math.min(leave, offset * inverse + span);
        return enter <= leave;
    }

    private static boolean isWithin(double coordinate, double half) {
        return Math.abs(coordinate) <= half * (1 + OVERLAP);
    }
}
