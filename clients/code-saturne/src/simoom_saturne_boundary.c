#include "simoom_saturne_version.h"

#include "simoom_saturne_boundary.h"

static bool is_wall(cs_lnum_t f) { return cs_glob_bc_type[f] == CS_SMOOTHWALL || cs_glob_bc_type[f] == CS_ROUGHWALL; }

static double scalar_on(const cs_field_t *field, cs_lnum_t f) {
    return field->bc_coeffs->a[f] + field->bc_coeffs->b[f] * field->val[cs_glob_mesh->b_face_cells[f]];
}

/* A component of a + b u, with u the velocity in the face's cell. */
static double affine(const cs_real_t *a, const cs_real_t *b, cs_lnum_t f, int axis) {
    cs_lnum_t row = 3 * f + axis;
    return a[row] + cs_math_3_dot_product(b + 3 * row, CS_F_(vel)->val + 3 * cs_glob_mesh->b_face_cells[f]);
}

static void velocity_on(cs_lnum_t f, double *velocity) {
    const cs_field_bc_coeffs_t *on = CS_F_(vel)->bc_coeffs;
    const cs_real_3_t *friction = (const cs_real_3_t *)(on->bf + 9 * f);
    if (is_wall(f) && cs_math_33_determinant(friction) > 0) {
        /* With a wall function, a + b u slips. The wall's own velocity is the one at which the stress af + bf u is 0. */
        cs_real_t inverse[3][3];
        cs_math_33_inv_cramer(friction, inverse);
        for (int axis = 0; axis < 3; axis++) velocity[axis] = -cs_math_3_dot_product(inverse[axis], on->af + 3 * f);
    } else {
        for (int axis = 0; axis < 3; axis++) velocity[axis] = affine(on->a, on->b, f, axis);
    }
}

void simoom_saturne_estimate_boundary(simoom_saturne_boundary *boundary, const simoom_setup *setup) {
    double *pressure = boundary->values + 3 * boundary->faces, *temperature = pressure + boundary->faces;
    for (cs_lnum_t f = 0; f < (cs_lnum_t)boundary->faces; f++) {
        /* The periodic faces come last. Their values are not read, but must be valid. */
        cs_lnum_t c = f < cs_glob_mesh->n_b_faces ? cs_glob_mesh->b_face_cells[f] : 0;
        bool at_rest = f >= cs_glob_mesh->n_b_faces || is_wall(f);
        for (int axis = 0; axis < 3; axis++)
            boundary->values[3 * f + axis] = at_rest ? 0 : CS_F_(vel)->val[3 * c + axis];
        pressure[f] = CS_F_(p)->val[c];
        temperature[f] = setup->exchanges_heat ? CS_F_(t)->val[c] : 0;
    }
}

void simoom_saturne_evaluate_boundary(simoom_saturne_boundary *boundary, const simoom_setup *setup) {
    double *pressure = boundary->values + 3 * boundary->faces, *temperature = pressure + boundary->faces;
    for (cs_lnum_t f = 0; f < cs_glob_mesh->n_b_faces; f++) {
        velocity_on(f, boundary->values + 3 * f);
        pressure[f] = scalar_on(CS_F_(p), f);
        if (setup->exchanges_heat) temperature[f] = scalar_on(CS_F_(t), f);
    }
}

void simoom_saturne_write_boundary(simoom_participant *p, const simoom_saturne_boundary *boundary) {
    size_t faces = boundary->faces;
    simoom_write_boundary(p, SIMOOM_VELOCITY, boundary->values, 3 * faces);
    simoom_write_boundary(p, SIMOOM_PRESSURE, boundary->values + 3 * faces, faces);
    simoom_write_boundary(p, SIMOOM_TEMPERATURE, boundary->values + 4 * faces, faces);
}

void simoom_saturne_add_boundary_fluxes(simoom_participant *p, double step) {
    const simoom_setup *setup = simoom_get_setup(p);
    const cs_real_t *outflow =
        cs_field_by_id(cs_field_get_key_int(CS_F_(vel), cs_field_key_id("boundary_mass_flux_id")))->val;
    const cs_field_bc_coeffs_t *on_velocity = CS_F_(vel)->bc_coeffs;
    double impulse[3] = {0}, joules = 0;
    for (cs_lnum_t f = 0; f < cs_glob_mesh->n_b_faces; f++) {
        cs_lnum_t c = cs_glob_mesh->b_face_cells[f];
        double area = (setup->volume_averaged ? CS_F_(poro)->val[c] : 1) * cs_glob_mesh_quantities->b_face_surf[f];
        for (int axis = 0; axis < 3; axis++) {
            double carried =
                outflow[f] > 0 ? CS_F_(vel)->val[3 * c + axis] : affine(on_velocity->a, on_velocity->b, f, axis);
            impulse[axis] -= step * (outflow[f] * carried + area * affine(on_velocity->af, on_velocity->bf, f, axis));
        }
        if (setup->exchanges_heat) {
            const cs_field_bc_coeffs_t *on_temperature = CS_F_(t)->bc_coeffs;
            double inside = CS_F_(t)->val[c];
            double carried = outflow[f] > 0 ? inside : scalar_on(CS_F_(t), f);
            joules -= step * (outflow[f] * setup->heat_capacity * carried +
                              area * (on_temperature->af[f] + on_temperature->bf[f] * inside));
        }
    }
    simoom_add_boundary_impulse(p, impulse);
    simoom_add_boundary_heat(p, joules);
}
