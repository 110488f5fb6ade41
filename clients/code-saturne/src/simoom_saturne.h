/*
 * Couples code_saturne to a Simoom run. Each function belongs in the user function with the same ending, which is
 * where cs_user_simoom.c calls it. README.md is the guide.
 */
#ifndef SIMOOM_SATURNE_H
#define SIMOOM_SATURNE_H

#include <simoom.h>

void simoom_saturne_model(void);
void simoom_saturne_parameters(void);
void simoom_saturne_physical_properties(void);
void simoom_saturne_source_terms(int field_id, double *explicit_part, double *implicit_part);
/* Belongs in cs_user_extra_operations_initialize. */
void simoom_saturne_prepare(void);
void simoom_saturne_postprocess_activate(void);
void simoom_saturne_extra_operations(void);
void simoom_saturne_extra_operations_finalize(void);

/* User files of 0.1.0 call this in place of prepare and postprocess_activate. It sends only the cell centres. */
void simoom_saturne_extra_operations_initialize(void);

/* For 6.0's cs_user_mass_source_terms: how many cells have a source, and its rate in each (kg/s per m3 of fluid). */
int simoom_saturne_mass_source_cells(void);
void simoom_saturne_mass_source_terms(double *rates);
/* The pressure's number among the variables, from 1. */
int simoom_saturne_pressure_variable(void);

/* The Simoom case's constants. The first call joins the coupler. */
const simoom_setup *simoom_saturne_setup(void);

#endif
