/* The case for a mesh from write-mesh, whose groups of faces are numbered by their conditions. */
#include "simoom_saturne_version.h"

#include "simoom_saturne.h"

#include <stdlib.h>

#if SIMOOM_SATURNE_VERSION != 6
#error "The box example sets its boundary conditions as code_saturne 6.0 does. With version 8, use a case of your own."
#endif

/* The zones give the patches their names. */
void cs_user_zones(void) {
    const char *names[] = {"wall", "slip", "inlet", "outlet"}, *groups[] = {"1", "2", "3", "4"};
    for (int i = 0; i < 4; i++) cs_boundary_zone_define(names[i], groups[i], 0);
}

void cs_user_periodicity(void) {
    const simoom_setup *setup = simoom_saturne_setup();
    const char *groups[] = {"5", "6", "7"};
    for (int axis = 0; axis < 3; axis++) {
        double shift[3] = {0};
        shift[axis] = setup->domain_max[axis] - setup->domain_min[axis];
        if (setup->periodic[axis]) cs_join_perio_add_translation(groups[axis], 0.1, 25, 0, 0, shift);
    }
}

void cs_user_finalize_setup(cs_domain_t *domain) {
    CS_UNUSED(domain);
    for (int id = 0; id < cs_field_n_fields(); id++) {
        cs_field_t *field = cs_field_by_id(id);
        if (!(field->type & CS_FIELD_VARIABLE)) continue;
        cs_var_cal_opt_t options;
        cs_field_get_key_struct(field, cs_field_key_id("var_cal_opt"), &options);
        /* The cells are orthogonal, so gradients need no correction. */
        options.nswrgr = 1;
        options.ircflu = 0;
        if (field != CS_F_(p)) options.epsilo = 1e-12;
        cs_field_set_key_struct(field, cs_field_key_id("var_cal_opt"), &options);
    }
    cs_glob_log_frequency = 100;
}

void cs_user_initialization(cs_domain_t *domain) {
    CS_UNUSED(domain);
    for (cs_lnum_t i = 0; i < 3 * cs_glob_mesh->n_cells; i++)
        CS_F_(vel)->val[i] = simoom_saturne_setup()->velocity[i % 3];
}

/* Without a setup.xml, code_saturne insists on this one even where the C function does the work. */
void cs_f_user_boundary_conditions_(void);
void cs_f_user_boundary_conditions_(void) {}

/* An inlet lets in the case's fluid.velocity, as a superficial velocity, at its fluid.temperature. */
void cs_user_boundary_conditions(int nvar, int bc_type[], int icodcl[], cs_real_t rcodcl[]) {
    CS_UNUSED(nvar);
    CS_UNUSED(icodcl);
    const simoom_setup *setup = simoom_saturne_setup();
    const cs_mesh_t *mesh = cs_glob_mesh;
    const int types[] = {CS_SMOOTHWALL, CS_SYMMETRY, CS_INLET, CS_OUTLET};
    cs_lnum_t faces = mesh->n_b_faces;
    int variable = cs_field_key_id("variable_id");
    for (cs_lnum_t f = 0; f < faces; f++) {
        /* A face has one group. A selector would find it too, but warns in every step of each group that is absent. */
        int group = -mesh->family_item[mesh->b_face_family[f] - 1] - 1;
        int number = atoi(mesh->group + mesh->group_idx[group]);
        if (number < 1 || number > 4)
            bft_error(__FILE__, __LINE__, 0, "A periodic face needs a case whose domain is periodic on that axis.");
        bc_type[f] = types[number - 1];
        if (bc_type[f] != CS_INLET) continue;
        double void_fraction = setup->volume_averaged ? CS_F_(poro)->val[mesh->b_face_cells[f]] : 1;
        for (int axis = 0; axis < 3; axis++) {
            rcodcl[(cs_field_get_key_int(CS_F_(vel), variable) - 1 + axis) * faces + f] =
                setup->velocity[axis] / void_fraction;
        }
        if (setup->exchanges_heat)
            rcodcl[(cs_field_get_key_int(CS_F_(t), variable) - 1) * faces + f] = setup->temperature;
    }
}
