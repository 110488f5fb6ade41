/* Describes code_saturne's mesh to Simoom. */
#ifndef SIMOOM_SATURNE_MESH_H
#define SIMOOM_SATURNE_MESH_H

#include <simoom.h>

/*
 * Sends the cells with their faces and patches, and returns NULL. If Simoom has no kind of patch for a part of the
 * boundary, it sends nothing and returns the reason. All ranks call it, after the boundary types have been set.
 * Simoom's boundary faces, which it counts, are code_saturne's in their own order, and then the periodic faces.
 */
const char *simoom_saturne_send_polyhedra(simoom_participant *p, size_t *boundary_faces);

/* Sends only the cells' centres and volumes. */
void simoom_saturne_send_centres(simoom_participant *p);

#endif
