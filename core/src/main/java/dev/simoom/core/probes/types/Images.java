package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.function.Consumer;

/** A sphere's periodic images. */
final class Images {
    private Images() {}

    /** Gives the centre of the sphere and of each image, of those that may reach into the box. */
    static void forEach(Box box, Domain domain, Vec3 centre, double radius, Consumer<Vec3> action) {
        for (double x : reaching(box, domain, 0, centre.x(), radius)) {
            for (double y : reaching(box, domain, 1, centre.y(), radius)) {
                for (double z : reaching(box, domain, 2, centre.z(), radius)) {
                    action.accept(new Vec3(x, y, z));
                }
            }
        }
    }

    /** Where along an axis the sphere and its images lie, of those that reach into the box. */
    static double[] reaching(Box box, Domain domain, int axis, double centre, double radius) {
        int reach = domain.isPeriodic(axis) ? 1 + (int) (radius / domain.box().size(axis)) : 0;
        double[] found = new double[2 * reach + 1];
        int count = 0;
        for (int shift = -reach; shift <= reach; shift++) {
            double image = centre + shift * domain.box().size(axis);
            if (image + radius > box.min().get(axis)
                    && image - radius < box.max().get(axis)) {
                found[count++] = image;
            }
        }
        return Arrays.copyOf(found, count);
    }
}
