/*
 * Sends the mesh and the steady velocities in a file. Usage: polyhedral_solver_c HOST:PORT FILE RANK RANKS
 * The test class PrismMesh writes the file.
 */
#include <simoom.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 256 };
static FILE *file;
static double centres[MOST], volumes[MOST], vertices[MOST], velocity[MOST], boundary_velocity[MOST], zeros[MOST];
static int counts[6], offsets[MOST], corners[MOST], owner[MOST], neighbour[MOST], patch[MOST], kinds[MOST];

static void read_doubles(double *into, int count) {
    for (int i = 0; i < count; i++) {
        if (i >= MOST || fscanf(file, "%lf", into + i) != 1) abort();
    }
}

static void read_ints(int *into, int count) {
    for (int i = 0; i < count; i++) {
        if (i >= MOST || fscanf(file, "%d", into + i) != 1) abort();
    }
}

static void write_fields(simoom_participant *p) {
    simoom_write(p, SIMOOM_VELOCITY, velocity, 3 * counts[0]);
    simoom_write(p, SIMOOM_PRESSURE, zeros, counts[0]);
    simoom_write_boundary(p, SIMOOM_VELOCITY, boundary_velocity, 3 * counts[5]);
    simoom_write_momentum(p, zeros);
}

int main(int argc, char **argv) {
    if (argc != 5 || !(file = fopen(argv[2], "r"))) return 2;
    read_ints(counts, 6);
    int cells = counts[0], points = counts[1], faces = counts[2], patch_count = counts[4];
    read_doubles(centres, 3 * cells);
    read_doubles(volumes, cells);
    read_doubles(vertices, 3 * points);
    read_doubles(velocity, 3 * cells);
    read_doubles(boundary_velocity, 3 * counts[5]);
    read_ints(offsets, faces + 1);
    read_ints(corners, counts[3]);
    read_ints(owner, faces);
    read_ints(neighbour, faces);
    read_ints(patch, faces);
    read_ints(kinds, patch_count);
    static char names[MOST][32];
    simoom_patch patches[MOST];
    for (int i = 0; i < patch_count; i++) {
        if (fscanf(file, "%31s", names[i]) != 1) abort();
        patches[i] = (simoom_patch){names[i], kinds[i]};
    }

    simoom_participant *p = simoom_create("polyhedra", SIMOOM_CAN_OWN_MESH, atoi(argv[3]), atoi(argv[4]));
    simoom_connect(p, argv[1]);
    puts(simoom_has_domain(p) ? "has a domain" : "has no domain");
    simoom_set_mesh_polyhedral(p, &(simoom_polyhedral_mesh){cells, points, faces, patch_count, centres, volumes, vertices,
                                                            offsets, corners, owner, neighbour, patch, patches, 0});
    simoom_mark_boundary_totals_unknown(p);
    write_fields(p);
    simoom_initialize(p);
    while (simoom_is_coupling_ongoing(p)) {
        write_fields(p);
        simoom_advance(p, simoom_get_max_time_step_size(p));
    }
    int failed = simoom_error(p) != NULL;
    if (failed) fprintf(stderr, "error: %s\n", simoom_error(p));
    simoom_finalize(p);
    return failed;
}
