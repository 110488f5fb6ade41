/* If your case already has one of these functions, delete it here and add its one call to the end of yours. */
#include "simoom_saturne_version.h"

#include "simoom_saturne.h"

void cs_user_model(void) { simoom_saturne_model(); }

void cs_user_parameters(cs_domain_t *domain) {
    CS_UNUSED(domain);
    simoom_saturne_parameters();
}

void cs_user_physical_properties(cs_domain_t *domain) {
    CS_UNUSED(domain);
    simoom_saturne_physical_properties();
}

void cs_user_source_terms(cs_domain_t *domain, int f_id, cs_real_t *st_exp, cs_real_t *st_imp) {
    CS_UNUSED(domain);
    simoom_saturne_source_terms(f_id, st_exp, st_imp);
}

void cs_user_extra_operations_initialize(cs_domain_t *domain) {
    CS_UNUSED(domain);
    simoom_saturne_prepare();
}

void cs_user_postprocess_activate(int nt_max_abs, int nt_cur_abs, double t_cur_abs) {
    CS_UNUSED(nt_max_abs);
    CS_UNUSED(nt_cur_abs);
    CS_UNUSED(t_cur_abs);
    simoom_saturne_postprocess_activate();
}

void cs_user_extra_operations(cs_domain_t *domain) {
    CS_UNUSED(domain);
    simoom_saturne_extra_operations();
}

void cs_user_extra_operations_finalize(cs_domain_t *domain) {
    CS_UNUSED(domain);
    simoom_saturne_extra_operations_finalize();
}
