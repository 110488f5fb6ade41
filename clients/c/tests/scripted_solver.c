/*
 * Takes the paths that the dummy solver does not. Usage: scripted_solver HOST:PORT SCRIPT [OPTION VALUE]...
 * The fluid is one well-mixed mass. The scripts are: points, large (arrays of several chunks), short, nan and early.
 * With uneven, each cell's velocity depends on its number and its force.
 */
#include <math.h>
#include <simoom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double mass, momentum[3];

static void write_fields(void *p, const double *positions, size_t places) {
    (void)positions;
    double *values = calloc(3 * places + 1, sizeof *values);
    simoom_write(p, SIMOOM_PRESSURE, values, places);
    for (size_t i = 0; i < 3 * places; i++) values[i] = momentum[i % 3] / mass;
    simoom_write(p, SIMOOM_VELOCITY, values, 3 * places);
    free(values);
}

int main(int argc, char **argv) {
    const char *script = argv[2];
    int points = !strcmp(script, "points"), uneven = !strcmp(script, "uneven");
    int side = !strcmp(script, "large") ? 48 : uneven ? 32 : 2;
    size_t cells = (size_t)side * side * side;
    simoom_participant *p = simoom_create("scripted solver", SIMOOM_CAN_POINTS, 0, 1);
    for (int i = 3; i + 1 < argc; i += 2) simoom_set_option(p, argv[i], argv[i + 1]);
    simoom_connect(p, argv[1]);
    const simoom_setup *setup = simoom_get_setup(p);
    double faces[3][49];
    mass = setup->density;
    for (int axis = 0; axis < 3; axis++) {
        double span = setup->domain_max[axis] - setup->domain_min[axis];
        mass *= span;
        for (int i = 0; i <= side; i++) faces[axis][i] = setup->domain_min[axis] + span * i / side;
    }
    if (points) {
        simoom_set_mesh_bounds(p, setup->domain_min, setup->domain_max);
        simoom_set_sampler(p, write_fields, p);
    } else {
        simoom_set_mesh_stretched(p, faces[0], faces[1], faces[2], (int[]){side, side, side});
        write_fields(p, NULL, cells);
    }
    simoom_write_momentum(p, momentum);
    if (!strcmp(script, "early")) simoom_advance(p, 1);
    simoom_initialize(p);
    while (simoom_is_coupling_ongoing(p)) {
        size_t length = 3 * (points ? simoom_get_particle_count(p) : cells);
        double *force = calloc(length + 1, sizeof *force);
        double dt = fmin(0.6 * setup->coupling_step, simoom_get_max_time_step_size(p));
        simoom_read(p, SIMOOM_FORCE, force, length);
        for (size_t i = 0; i < length; i++) momentum[i % 3] += dt * force[i];
        if (!points) write_fields(p, NULL, cells);
        if (uneven) {
            for (size_t i = 0; i < length; i++) force[i] = 1e3 * force[i] + 1e-5 * (double)i;
            simoom_write(p, SIMOOM_VELOCITY, force, length);
        }
        if (!strcmp(script, "short")) simoom_write(p, SIMOOM_VELOCITY, force, length - 1);
        if (!strcmp(script, "nan")) {
            force[16] = NAN;
            simoom_write(p, SIMOOM_VELOCITY, force, length);
        }
        free(force);
        simoom_warn(p, "the fluid is well mixed.");
        simoom_write_momentum(p, momentum);
        simoom_advance(p, dt);
    }
    int failed = simoom_error(p) != NULL;
    if (failed) fprintf(stderr, "error: %s\n", simoom_error(p));
    simoom_finalize(p);
    return failed;
}
