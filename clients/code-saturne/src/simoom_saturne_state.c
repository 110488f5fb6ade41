#include "simoom_saturne_version.h"

#include "simoom_saturne_state.h"

#include <string.h>

/* The fields follow the header. Format 2 adds the boundary values, since their coefficients are not in any field. */
typedef struct {
    int64_t format, cells, bytes;
} header;

/* Saves the arrays if there is a participant, restores them if there is a state, and returns their size. */
static size_t visit_fields(simoom_participant *p, const char *state) {
    size_t at = 0;
    for (int id = 0; id < cs_field_n_fields(); id++) {
        const cs_field_t *field = cs_field_by_id(id);
        size_t bytes = sizeof(cs_real_t) * field->dim * cs_mesh_location_get_n_elts(field->location_id)[2];
        for (int level = 0; field->val && level < field->n_time_vals; level++, at += bytes) {
            cs_real_t *values = level == 0 ? field->val : field->vals[level];
            if (p) simoom_write_state(p, values, bytes);
            if (state) memcpy(values, state + at, bytes);
        }
    }
    return at;
}

static header own_header(int format) {
    return (header){format, cs_glob_mesh->n_cells, (int64_t)visit_fields(NULL, NULL)};
}

static size_t bytes_of(const simoom_saturne_boundary *boundary) {
    return sizeof(double) * SIMOOM_SATURNE_VALUES_PER_FACE * boundary->faces;
}

void simoom_saturne_save_fields(simoom_participant *p, const simoom_saturne_boundary *boundary) {
    header head = own_header(2);
    simoom_write_state(p, &head, sizeof head);
    visit_fields(p, NULL);
    simoom_write_state(p, boundary->values, bytes_of(boundary));
}

int simoom_saturne_restore_fields(const void *state, size_t bytes, simoom_saturne_boundary *boundary,
                                  const simoom_setup *setup) {
    for (int format = 1; format <= 2; format++) {
        header head = own_header(format);
        size_t fields_end = sizeof head + (size_t)head.bytes, rest = format == 2 ? bytes_of(boundary) : 0;
        if (bytes != fields_end + rest || memcmp(state, &head, sizeof head) != 0) continue;
        visit_fields(NULL, (const char *)state + sizeof head);
        simoom_saturne_estimate_boundary(boundary, setup);
        memcpy(boundary->values, (const char *)state + fields_end, rest);
        return 1;
    }
    return 0;
}
