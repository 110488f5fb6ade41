/* code_saturne's fields and boundary values as a Simoom checkpoint. */
#ifndef SIMOOM_SATURNE_STATE_H
#define SIMOOM_SATURNE_STATE_H

#include "simoom_saturne_boundary.h"

void simoom_saturne_save_fields(simoom_participant *p, const simoom_saturne_boundary *boundary);

/* Returns 0, and changes nothing, if the state is of another mesh, partition or set of fields. */
int simoom_saturne_restore_fields(const void *state, size_t bytes, simoom_saturne_boundary *boundary,
                                  const simoom_setup *setup);

#endif
