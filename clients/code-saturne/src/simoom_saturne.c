#include "simoom_saturne_version.h"

#include "simoom_saturne.h"
#include "simoom_saturne_boundary.h"
#include "simoom_saturne_mass.h"
#include "simoom_saturne_mesh.h"
#include "simoom_saturne_state.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static simoom_participant *participant;
static simoom_setup constants;
static const simoom_setup *const setup = &constants;
static bool own_thermal_model, coupled, has_faces;
static simoom_saturne_boundary boundary;
/* The case's own time step, and the step being taken, which divides the coupling step. */
static double longest_step, step;
/* The coupling step that start_velocity belongs to, and its length. */
static int64_t coupling_step = -1;
static double duration;
static cs_real_3_t *force, *start_velocity, *gradient, *old_gradient;
static cs_real_t *drag_coefficient, *heat, *void_fraction, *mass_source;

static void exit_on_error(void) {
    if (!simoom_error(participant)) return;
    bft_printf("\nSimoom: %s\n", simoom_error(participant));
    fprintf(stderr, "error: %s\n", simoom_error(participant));
    cs_exit(EXIT_FAILURE);
}

static void refuse(const char *message) {
    simoom_report_bad_input(participant, message);
    exit_on_error();
}

static void *allocate(size_t count, size_t size) {
    void *zeros = calloc(count, size);
    if (!zeros) refuse("code_saturne is out of memory");
    return zeros;
}

static double void_fraction_of(cs_lnum_t c) { return setup->volume_averaged ? CS_F_(poro)->val[c] : 1; }

static double fluid_volume(cs_lnum_t c) { return void_fraction_of(c) * cs_glob_mesh_quantities->cell_vol[c]; }

/* Boussinesq's force on a cell, along gravity (kg). A case with its own law for the density has it already. */
static double buoyant_mass(cs_lnum_t c) {
    if (!setup->exchanges_heat || cs_glob_fluid_properties->irovar) return 0;
    return -setup->density * setup->thermal_expansion * (CS_F_(t)->val[c] - setup->temperature) * fluid_volume(c);
}

const simoom_setup *simoom_saturne_setup(void) {
    if (setup->coupling_step > 0) return setup;
    static const char *const options[][2] = {{"token_file", "SIMOOM_TOKEN_FILE"}, {"tls_ca", "SIMOOM_TLS_CA"},
                                             {"tls_cert", "SIMOOM_TLS_CERT"},     {"tls_key", "SIMOOM_TLS_KEY"},
                                             {"tls_name", "SIMOOM_TLS_NAME"},     {"insecure", "SIMOOM_INSECURE"}};
    int capabilities =
        SIMOOM_CAN_CHECKPOINTS | SIMOOM_CAN_VOIDAGE | SIMOOM_CAN_HEAT | SIMOOM_CAN_IMPLICIT_DRAG | SIMOOM_CAN_OWN_MESH;
    participant = simoom_create("code_saturne", capabilities, CS_MAX(cs_glob_rank_id, 0), cs_glob_n_ranks);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (getenv(options[i][1])) simoom_set_option(participant, options[i][0], getenv(options[i][1]));
    }
    simoom_connect(participant, getenv("SIMOOM_COUPLER") ? getenv("SIMOOM_COUPLER") : "127.0.0.1:7600");
    exit_on_error();
    constants = *simoom_get_setup(participant);
    return setup;
}

void simoom_saturne_model(void) {
    simoom_saturne_setup();
    if (cs_glob_turb_model->iturb < 0) cs_get_glob_turb_model()->iturb = 0;
    if (setup->volume_averaged) {
        if (cs_glob_porous_model > 0)
            refuse("the code_saturne case has a porous model, which the void fraction would replace");
        cs_glob_porous_model = 1;
    }
    if (setup->exchanges_heat) {
        cs_thermal_model_t *thermal = cs_get_glob_thermal_model();
        own_thermal_model = thermal->itherm <= CS_THERMAL_MODEL_NONE;
        if (own_thermal_model) {
            thermal->itherm = CS_THERMAL_MODEL_TEMPERATURE;
            thermal->itpscl = CS_TEMPERATURE_SCALE_KELVIN;
        } else if (thermal->itherm != CS_THERMAL_MODEL_TEMPERATURE || thermal->itpscl != CS_TEMPERATURE_SCALE_KELVIN) {
            refuse("to exchange heat, code_saturne's thermal model must be the temperature in kelvin, or none");
        }
    }
}

void simoom_saturne_parameters(void) {
    cs_fluid_properties_t *fluid = cs_get_glob_fluid_properties();
    fluid->ro0 = setup->density;
    fluid->viscl0 = setup->viscosity;
    if (setup->exchanges_heat) {
        fluid->cp0 = setup->heat_capacity;
        fluid->t0 = setup->temperature;
    }
    /* diffusivity_ref would be overwritten later, so the conductivity is given as a field. */
    if (own_thermal_model) cs_field_set_key_int(CS_F_(t), cs_field_key_id("diffusivity_id"), 0);
    if (setup->volume_averaged) simoom_saturne_enable_mass_source();

    /* As a field it goes into checkpoints. It could not be computed again before the boundary conditions are set. */
    cs_field_create("simoom_pressure_gradient", CS_FIELD_INTENSIVE | CS_FIELD_PROPERTY, CS_MESH_LOCATION_CELLS, 3,
                    false);

    cs_time_step_t *time = cs_get_glob_time_step();
    longest_step = time->dt_ref > 0 ? fmin(time->dt_ref, setup->coupling_step) : setup->coupling_step;
    time->dt_ref = longest_step;
    time->nt_max = INT_MAX - 1;
    time->t_max = -1;
    /* Otherwise the first steps after a restore would reset the pressure. */
    time->nt_ini = 0;
    cs_get_glob_time_step_options()->idtvar = 0;
}

void simoom_saturne_physical_properties(void) {
    if (!own_thermal_model) return;
    cs_field_t *conductivity = cs_field_by_id(cs_field_get_key_int(CS_F_(t), cs_field_key_id("diffusivity_id")));
    cs_field_set_values(conductivity, setup->conductivity);
}

static void describe_mesh(bool boundary_types_are_set) {
    const char *reason = boundary_types_are_set ? simoom_saturne_send_polyhedra(participant, &boundary.faces)
                                                : "its cs_user_simoom.c is from Simoom 0.1.0";
    has_faces = !reason;
    if (reason) {
        char message[256];
        snprintf(message, sizeof message, "code_saturne can send only its cell centres, because %s. %s", reason,
                 "The Simoom case must then give its own domain and walls");
        if (!simoom_has_domain(participant)) refuse(message);
        bft_printf("\nSimoom: %s\n", message);
        if (cs_glob_rank_id <= 0) fprintf(stderr, "warning: %s\n", message);
        simoom_saturne_send_centres(participant);
    }
    boundary.values = allocate(SIMOOM_SATURNE_VALUES_PER_FACE * boundary.faces + 1, sizeof(double));
}

/* Updates the fluid volumes from the porosity. */
static void apply_porosity(void) {
    if (!setup->volume_averaged) return;
    cs_mesh_sync_var_scal(CS_F_(poro)->val);
    for (cs_lnum_t c = 0; c < cs_glob_mesh->n_cells_with_ghosts; c++)
        cs_glob_mesh_quantities->cell_f_vol[c] = fluid_volume(c);
    cs_mesh_quantities_fluid_vol_reductions(cs_glob_mesh, cs_glob_mesh_quantities);
}

static void write_fields(void) {
    size_t cells = cs_glob_mesh->n_cells;
    double momentum[3] = {0}, enthalpy = 0;
    for (size_t c = 0; c < cells; c++) {
        double mass = (cs_glob_fluid_properties->irovar ? CS_F_(rho)->val[c] : setup->density) * fluid_volume(c);
        for (int axis = 0; axis < 3; axis++) momentum[axis] += mass * CS_F_(vel)->val[3 * c + axis];
        if (setup->exchanges_heat) enthalpy += mass * setup->heat_capacity * CS_F_(t)->val[c];
    }
    simoom_write(participant, SIMOOM_VELOCITY, CS_F_(vel)->val, 3 * cells);
    simoom_write(participant, SIMOOM_PRESSURE, CS_F_(p)->val, cells);
    simoom_write(participant, SIMOOM_PRESSURE_GRADIENT, *gradient, 3 * cells);
    if (has_faces) simoom_saturne_write_boundary(participant, &boundary);
    simoom_write_momentum(participant, momentum);
    if (setup->exchanges_heat) {
        simoom_write(participant, SIMOOM_TEMPERATURE, CS_F_(t)->val, cells);
        simoom_write_enthalpy(participant, enthalpy);
    }
}

static void save(void *context) {
    CS_UNUSED(context);
    simoom_saturne_save_fields(participant, &boundary);
}

static void restore(void *context, const void *state, size_t bytes) {
    CS_UNUSED(context);
    if (!simoom_saturne_restore_fields(state, bytes, &boundary, setup)) {
        refuse("the checkpoint is of another code_saturne case or number of ranks. Resume with the same ones.");
    }
    cs_get_glob_time_step()->t_cur = simoom_get_time(participant);
    coupling_step = -1;
    apply_porosity();
    write_fields();
}

/* Sets up the solver's next step, or makes the one just taken its last. */
static void prepare_step(void) {
    cs_time_step_t *time = cs_get_glob_time_step();
    size_t cells = cs_glob_mesh->n_cells;
    if (!simoom_is_coupling_ongoing(participant)) {
        exit_on_error();
        time->nt_max = time->nt_cur;
        return;
    }
    double left = simoom_get_max_time_step_size(participant);
    if (coupling_step != simoom_get_step(participant)) {
        coupling_step = simoom_get_step(participant);
        duration = left;
        simoom_read(participant, SIMOOM_FORCE, *force, 3 * cells);
        simoom_read(participant, SIMOOM_DRAG_COEFFICIENT, drag_coefficient, cells);
        simoom_read(participant, SIMOOM_HEAT, heat, cells);
        simoom_read(participant, SIMOOM_VOID_FRACTION, void_fraction, cells);
        exit_on_error();
        for (size_t i = 0; i < 3 * cells; i++) start_velocity[i / 3][i % 3] = CS_F_(vel)->val[i];
    }
    step = left / fmax(1, ceil(left / longest_step - 1e-6));
    time->dt_ref = step;
    cs_field_set_values(CS_F_(dt), step);
    for (size_t c = 0; setup->volume_averaged && c < cells; c++) {
        double change = (void_fraction[c] - CS_F_(poro)->val[c]) * step / left;
        CS_F_(poro)->val[c] += change;
        mass_source[c] = -setup->density * change / (step * CS_F_(poro)->val[c]);
    }
    simoom_saturne_set_mass_source(mass_source);
    apply_porosity();
}

void simoom_saturne_prepare(void) {
    size_t padded = cs_glob_mesh->n_cells_with_ghosts;
    gradient = (cs_real_3_t *)cs_field_by_name("simoom_pressure_gradient")->val;
    old_gradient = allocate(padded, sizeof *old_gradient);
    force = allocate(padded, sizeof *force);
    start_velocity = allocate(padded, sizeof *start_velocity);
    drag_coefficient = allocate(padded, sizeof *drag_coefficient);
    heat = allocate(padded, sizeof *heat);
    void_fraction = allocate(padded, sizeof *void_fraction);
    mass_source = allocate(padded, sizeof *mass_source);
    if (own_thermal_model && !cs_restart_present()) cs_field_set_values(CS_F_(t), setup->temperature);
}

/* The totals count pressure, stress, flow and Boussinesq's buoyancy, but none of these forces and sources. */
static bool has_uncounted_terms(void) {
    /* In version 8 the adapter's own mass source is a zone too. */
    int own_zones = SIMOOM_SATURNE_VERSION >= 8 && setup->volume_averaged;
    return cs_glob_turb_model->iturb > 0 || cs_glob_fluid_properties->irovar || cs_glob_physical_constants->icorio ||
           cs_volume_zone_n_type_zones(CS_VOLUME_ZONE_HEAD_LOSS | CS_VOLUME_ZONE_MASS_SOURCE_TERM) > own_zones;
}

static void start_coupling(bool boundary_types_are_set) {
    coupled = true;
    describe_mesh(boundary_types_are_set);
    simoom_set_checkpoint_hooks(participant, save, restore, NULL);
    if (has_uncounted_terms()) simoom_mark_boundary_totals_unknown(participant);
    if (setup->volume_averaged) simoom_read(participant, SIMOOM_VOID_FRACTION, CS_F_(poro)->val, cs_glob_mesh->n_cells);
    exit_on_error();
    apply_porosity();
    simoom_saturne_estimate_boundary(&boundary, setup);
    write_fields();
    simoom_initialize(participant);
    prepare_step();
}

/* This is the only user function that runs after the boundary types are set and before the first time step. */
void simoom_saturne_postprocess_activate(void) {
    if (!coupled && gradient) start_coupling(true);
}

void simoom_saturne_extra_operations_initialize(void) {
    simoom_saturne_prepare();
    start_coupling(false);
}

/* The case's own source terms are in the arrays already, and the totals do not count them. */
static void note_own_sources(int dim, const double *explicit_part, const double *implicit_part) {
    bool any = false;
    for (cs_lnum_t i = 0; i < dim * cs_glob_mesh->n_cells; i++) any |= fabs(explicit_part[i]) > 0;
    for (cs_lnum_t i = 0; i < dim * dim * cs_glob_mesh->n_cells; i++) any |= fabs(implicit_part[i]) > 0;
    if (any) simoom_mark_boundary_totals_unknown(participant);
}

void simoom_saturne_source_terms(int field_id, double *explicit_part, double *implicit_part) {
    if (!coupled) refuse("code_saturne's cs_user_postprocess_activate must call simoom_saturne_postprocess_activate");
    if (field_id == CS_F_(vel)->id) {
        note_own_sources(3, explicit_part, implicit_part);
        double buoyancy[3] = {0};
        for (cs_lnum_t c = 0; c < cs_glob_mesh->n_cells; c++) {
            for (int axis = 0; axis < 3; axis++) {
                double lift = buoyant_mass(c) * setup->gravity[axis];
                explicit_part[3 * c + axis] += force[c][axis] + drag_coefficient[c] * start_velocity[c][axis] + lift;
                implicit_part[9 * c + 4 * axis] -= drag_coefficient[c];
                buoyancy[axis] += step * lift;
            }
        }
        simoom_add_boundary_impulse(participant, buoyancy);
    } else if (setup->exchanges_heat && field_id == CS_F_(t)->id) {
        note_own_sources(1, explicit_part, implicit_part);
        for (cs_lnum_t c = 0; c < cs_glob_mesh->n_cells; c++) explicit_part[c] += heat[c] / duration;
    }
}

/* Reports the impulse of the pressure and of the implicit part of the drag in this step. */
static void account_for_cells(void) {
    double by_pressure[3] = {0}, by_particles[3] = {0};
    for (cs_lnum_t c = 0; c < cs_glob_mesh->n_cells; c++) {
        for (int axis = 0; axis < 3; axis++) {
            double push = cs_glob_mesh_quantities->cell_vol[c] * gradient[c][axis];
            /* The drag acted on the predicted velocity, which the change in pressure then corrected. */
            double predicted =
                CS_F_(vel)->val[3 * c + axis] + step * (gradient[c][axis] - old_gradient[c][axis]) / CS_F_(rho)->val[c];
            by_pressure[axis] -= step * push;
            by_particles[axis] +=
                step * ((1 - void_fraction_of(c)) * push - drag_coefficient[c] * (predicted - start_velocity[c][axis]));
        }
    }
    simoom_add_boundary_impulse(participant, by_pressure);
    simoom_add_implicit_impulse(participant, by_particles);
}

void simoom_saturne_extra_operations(void) {
    exit_on_error();
    if (!simoom_is_coupling_ongoing(participant)) return;
    if (setup->volume_averaged && !simoom_saturne_mass_source_was_applied())
        refuse("code_saturne did not apply the change in void fraction. Version 6.0 needs cs_user_simoom_mass.f90");
    for (cs_lnum_t i = 0; i < 3 * cs_glob_mesh->n_cells; i++) old_gradient[i / 3][i % 3] = gradient[i / 3][i % 3];
#if SIMOOM_SATURNE_VERSION >= 8
    cs_field_gradient_scalar(CS_F_(p), false, 1, gradient);
#else
    cs_field_gradient_scalar(CS_F_(p), false, 1, true, gradient);
#endif
    account_for_cells();
    simoom_saturne_add_boundary_fluxes(participant, step);
    if (has_faces) simoom_saturne_evaluate_boundary(&boundary, setup);
    write_fields();
    simoom_advance(participant, step);
    prepare_step();
}

void simoom_saturne_extra_operations_finalize(void) {
    simoom_finalize(participant);
    participant = NULL;
    void *arrays[] = {old_gradient, force, start_velocity, drag_coefficient, heat, void_fraction, mass_source,
                      boundary.values};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
}
