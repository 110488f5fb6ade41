#include "simoom_saturne_version.h"

#include "simoom_saturne.h"
#include "simoom_saturne_mass.h"

static const double *source;
static bool enabled, applied;

#if SIMOOM_SATURNE_VERSION >= 8
/* Version 8 never calls cs_user_simoom_mass.f90. It evaluates the injections that are defined for the pressure. */
static void evaluate(cs_real_t time, cs_lnum_t count, const cs_lnum_t *cells, const cs_real_t *centres, bool dense,
                     void *input, cs_real_t *rates) {
    CS_UNUSED(time);
    CS_UNUSED(centres);
    CS_UNUSED(input);
    for (cs_lnum_t i = 0; i < count; i++) {
        cs_lnum_t c = cells ? cells[i] : i;
        rates[dense ? i : c] = source ? source[c] : 0;
    }
    applied = true;
}
#endif

void simoom_saturne_enable_mass_source(void) {
    enabled = true;
#if SIMOOM_SATURNE_VERSION >= 8
    /* No other variable gets an injection, so the mass carries the cell's own velocity and temperature. */
    cs_equation_add_volume_mass_injection_by_analytic(cs_field_get_equation_param(CS_F_(p)), NULL, evaluate, NULL);
#endif
}

void simoom_saturne_set_mass_source(const double *rates) {
    source = rates;
    applied = false;
}

int simoom_saturne_mass_source_was_applied(void) { return applied; }

int simoom_saturne_mass_source_cells(void) { return enabled ? cs_glob_mesh->n_cells : 0; }

int simoom_saturne_pressure_variable(void) { return cs_field_get_key_int(CS_F_(p), cs_field_key_id("variable_id")); }

void simoom_saturne_mass_source_terms(double *rates) {
    for (cs_lnum_t c = 0; c < cs_glob_mesh->n_cells; c++) rates[c] = source ? source[c] : 0;
    applied = true;
}
