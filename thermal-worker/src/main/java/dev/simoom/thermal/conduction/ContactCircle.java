package dev.simoom.thermal.conduction;

import dev.simoom.core.contact.CohesionLaw;
import dev.simoom.core.contact.ContactSpec;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.materials.Material;
import org.jspecify.annotations.Nullable;

/**
 * How the real contact of two materials differs from the circle where the DEM's spheres intersect.
 *
 * @param softening the factor on the circle's radius that corrects for a softened modulus
 * @param contact null if the case has no law for the two materials
 */
record ContactCircle(double softening, @Nullable ContactSpec contact, double coarseGraining) {
    static ContactCircle between(Case spec, Material a, Material b, double coarseGraining) {
        int index = spec.contactIndex(a, b);
        ContactSpec contact = index < 0 ? null : spec.contacts().get(index);
        double moduli = contact == null ? ContactSpec.softening(a, b) : contact.softening();
        // By Hertz's law, the radius goes as E^(-1/5) at a given speed of impact, and as E^(-1/3) under a given force.
        double exponent =
                switch (spec.heat().orElseThrow().softeningCorrection()) {
                    case IMPACT -> 0.2;
                    case LOAD -> 1.0 / 3;
                };
        return new ContactCircle(StrictMath.pow(moduli, exponent), contact, coarseGraining);
    }

    /**
     * Adhesion widens a contact. This gives the distance at which a contact without it would be as wide. A neck across a
     * gap is left out, since positions do not show whether it exists.
     */
    double distanceWithoutAdhesion(double distance, double overlap, double effectiveRadius) {
        if (overlap > 0 && contact != null && contact.cohesion() instanceof CohesionLaw law) {
            double real = overlap / coarseGraining;
            return distance
                    - coarseGraining * (law.hertzOverlap(contact, effectiveRadius / coarseGraining, real) - real);
        }
        return distance;
    }
}
