/* What code_saturne's boundary conditions give: the fields' values on the boundary, and the fluxes through it. */
#ifndef SIMOOM_SATURNE_BOUNDARY_H
#define SIMOOM_SATURNE_BOUNDARY_H

#include <simoom.h>

/* The values on Simoom's boundary faces: all velocities, then all pressures, then all temperatures. */
typedef struct {
    size_t faces;
    double *values;
} simoom_saturne_boundary;

enum { SIMOOM_SATURNE_VALUES_PER_FACE = 5 };

/* Before the first step there are no boundary coefficients. Walls are then at rest, and the rest is as in the cells. */
void simoom_saturne_estimate_boundary(simoom_saturne_boundary *boundary, const simoom_setup *setup);
void simoom_saturne_evaluate_boundary(simoom_saturne_boundary *boundary, const simoom_setup *setup);
void simoom_saturne_write_boundary(simoom_participant *p, const simoom_saturne_boundary *boundary);

/* Reports the impulse and heat that flow, stress and conduction carried through the boundary in a time step. */
void simoom_saturne_add_boundary_fluxes(simoom_participant *p, double step);

#endif
