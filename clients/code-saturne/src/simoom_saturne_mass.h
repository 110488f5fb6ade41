/* code_saturne leaves the rate of change of porosity out of continuity, so it enters as a mass source in every cell. */
#ifndef SIMOOM_SATURNE_MASS_H
#define SIMOOM_SATURNE_MASS_H

/* Call it while the parameters are set, if the case is volume-averaged. */
void simoom_saturne_enable_mass_source(void);

/* Sets the source of the next time step, in kg/s for each m3 of fluid. The array is not copied. */
void simoom_saturne_set_mass_source(const double *rates);

/* Whether code_saturne has read the source since it was set. */
int simoom_saturne_mass_source_was_applied(void);

#endif
