#include "simoom_saturne_version.h"

#include "simoom_saturne_mesh.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A boundary face is of one of the first four kinds. Periodic faces are interior faces to code_saturne. */
enum { NONE = -1, KINDS = SIMOOM_PATCH_SYMMETRY, NAME_LENGTH = 256 };
static const char *const kind_names[KINDS] = {"wall", "inlet", "outlet", "symmetry"};

typedef char patch_name[NAME_LENGTH];

/* The patches so far, and the faces in the form that Simoom takes. */
typedef struct {
    int patch_count, face_count;
    simoom_patch *patches;
    patch_name *names;
    int *offsets, *vertices, *owner, *neighbour, *patch;
} polyhedra;

/* Returns 0 for a type that Simoom has no kind for. */
static int kind_of(cs_lnum_t face) {
    switch (cs_glob_bc_type[face]) {
    case CS_SMOOTHWALL:
    case CS_ROUGHWALL:
        return SIMOOM_PATCH_WALL;
    case CS_INLET:
    case CS_CONVECTIVE_INLET:
    case CS_ESICF:
    case CS_EPHCF:
    case CS_EQHCF:
        return SIMOOM_PATCH_INLET;
    case CS_OUTLET:
    case CS_FREE_INLET:
    case CS_SSPCF:
    case CS_SOPCF:
    case CS_COUPLED:
    case CS_COUPLED_FD:
        return SIMOOM_PATCH_OUTLET;
    case CS_SYMMETRY:
    case CS_FREE_SURFACE:
        return SIMOOM_PATCH_SYMMETRY;
    default:
        return 0;
    }
}

/* The axis along which a periodicity translates, or NONE if it is not such a translation. They count from 0. */
static int periodic_axis(int periodicity) {
    double matrix[3][4];
    fvm_periodicity_get_matrix(cs_glob_mesh->periodicity, 2 * periodicity, matrix);
    double length = hypot(matrix[0][3], hypot(matrix[1][3], matrix[2][3]));
    for (int axis = 0; axis < 3 && !cs_glob_mesh->have_rotation_perio; axis++) {
        if (fabs(matrix[axis][3]) > (1 - 1e-12) * length) return axis;
    }
    return NONE;
}

static const char *unsupported_boundary(void) {
    for (int periodicity = 0; periodicity < cs_glob_mesh->n_init_perio; periodicity++) {
        if (periodic_axis(periodicity) == NONE) return "a periodicity is not a translation along x, y or z";
    }
    int unknown = 0;
    for (cs_lnum_t f = 0; f < cs_glob_mesh->n_b_faces; f++) unknown |= !kind_of(f);
    cs_parall_max(1, CS_INT_TYPE, &unknown);
    return unknown ? "a boundary face has an undefined or user-defined type" : NULL;
}

/* A label is a boundary zone or, after those, a group of the mesh. Label 0, the default zone, has no name. */
static const char *label_name(int label) {
    int group = label - cs_boundary_zone_n_zones();
    if (group >= 0) return cs_glob_mesh->group + cs_glob_mesh->group_idx[group];
    return label == 0 ? "" : cs_boundary_zone_by_id(label)->name;
}

/* A face's zone, or else its first group. */
static int label_of(cs_lnum_t face) {
    const cs_mesh_t *mesh = cs_glob_mesh;
    int zone = cs_boundary_zone_face_zone_id()[face], family = mesh->b_face_family[face];
    if (zone > 0 || family < 1 || mesh->n_max_family_items < 1) return zone;
    int item = mesh->family_item[family - 1];
    return item < 0 ? cs_boundary_zone_n_zones() - item - 1 : 0;
}

/* Finds or adds the patch. If another kind has taken the name, the number of this kind is put in front. */
static int patch_named(polyhedra *out, const char *name, simoom_patch_kind kind) {
    for (int i = 0; i < out->patch_count; i++) {
        if (strcmp(out->names[i], name) != 0) continue;
        if (out->patches[i].kind == kind) return i;
        char longer[NAME_LENGTH];
        snprintf(longer, sizeof longer, "%d_%.240s", kind, name);
        return patch_named(out, longer, kind);
    }
    snprintf(out->names[out->patch_count], NAME_LENGTH, "%s", name);
    out->patches[out->patch_count] = (simoom_patch){out->names[out->patch_count], kind};
    return out->patch_count++;
}

/* Fills in the patch of each pair of label and kind. The ranks agree on which pairs exist, and so on the names. */
static void name_boundary_patches(polyhedra *out, int labels, int *patch_of) {
    memset(patch_of, 0, sizeof *patch_of * KINDS * labels);
    for (cs_lnum_t f = 0; f < cs_glob_mesh->n_b_faces; f++) patch_of[KINDS * label_of(f) + kind_of(f) - 1] = 1;
    cs_parall_max(KINDS * labels, CS_INT_TYPE, patch_of);
    for (int label = 0; label < labels; label++) {
        int *row = patch_of + KINDS * label, kinds = 0;
        for (int k = 0; k < KINDS; k++) kinds += row[k];
        for (int k = 0; k < KINDS; k++) {
            if (!row[k]) continue;
            char name[NAME_LENGTH];
            const char *suffix = label == 0 || kinds > 1 ? kind_names[k] : "";
            snprintf(name, sizeof name, "%.200s%s%s", label_name(label), label > 0 && kinds > 1 ? "_" : "", suffix);
            row[k] = patch_named(out, name, (simoom_patch_kind)(SIMOOM_PATCH_WALL + k));
        }
    }
}

static int periodic_patch(polyhedra *out, int periodicity, cs_lnum_t face, cs_lnum_t cell) {
    int axis = periodic_axis(periodicity);
    const cs_mesh_quantities_t *geometry = cs_glob_mesh_quantities;
    int upper = geometry->i_face_cog[3 * face + axis] > geometry->cell_cen[3 * cell + axis];
    char name[NAME_LENGTH];
    snprintf(name, sizeof name, "periodic_%c_%s", "xyz"[axis], upper ? "max" : "min");
    return patch_named(out, name, SIMOOM_PATCH_CYCLIC);
}

static void add_face(polyhedra *out, const cs_lnum_t *range, const cs_lnum_t *vertices, int owner, int neighbour,
                     int patch) {
    int face = out->face_count++, at = out->offsets[face];
    for (cs_lnum_t i = range[0]; i < range[1]; i++) out->vertices[at++] = vertices[i];
    out->offsets[face + 1] = at;
    out->owner[face] = owner;
    out->neighbour[face] = neighbour;
    out->patch[face] = patch;
}

/* A face beside a ghost cell is periodic, or borders another rank. */
static void add_interior_faces(polyhedra *out) {
    const cs_mesh_t *mesh = cs_glob_mesh;
    int *periodicity;
    BFT_MALLOC(periodicity, mesh->n_i_faces, int);
    cs_mesh_get_face_perio_num(mesh, periodicity);
    for (cs_lnum_t f = 0; f < mesh->n_i_faces; f++) {
        const cs_lnum_t *cells = mesh->i_face_cells[f];
        cs_lnum_t own = CS_MIN(cells[0], cells[1]), other = CS_MAX(cells[0], cells[1]);
        int patch = periodicity[f] ? periodic_patch(out, CS_ABS(periodicity[f]) - 1, f, own) : NONE;
        add_face(out, mesh->i_face_vtx_idx + f, mesh->i_face_vtx_lst, own, other < mesh->n_cells ? other : NONE, patch);
    }
    BFT_FREE(periodicity);
}

const char *simoom_saturne_send_polyhedra(simoom_participant *p, size_t *boundary_faces) {
    const char *reason = unsupported_boundary();
    if (reason) return reason;
    const cs_mesh_t *mesh = cs_glob_mesh;
    int labels = cs_boundary_zone_n_zones() + mesh->n_groups, *patch_of;
    int most_patches = KINDS * labels + 2 * mesh->n_init_perio;
    cs_lnum_t faces = mesh->n_b_faces + mesh->n_i_faces;
    polyhedra out = {0};
    BFT_MALLOC(patch_of, KINDS * labels, int);
    BFT_MALLOC(out.patches, most_patches, simoom_patch);
    BFT_MALLOC(out.names, most_patches, patch_name);
    BFT_MALLOC(out.offsets, faces + 1, int);
    BFT_MALLOC(out.vertices, mesh->b_face_vtx_connect_size + mesh->i_face_vtx_connect_size, int);
    BFT_MALLOC(out.owner, faces, int);
    BFT_MALLOC(out.neighbour, faces, int);
    BFT_MALLOC(out.patch, faces, int);

    name_boundary_patches(&out, labels, patch_of);
    out.offsets[0] = 0;
    for (cs_lnum_t f = 0; f < mesh->n_b_faces; f++) {
        add_face(&out, mesh->b_face_vtx_idx + f, mesh->b_face_vtx_lst, mesh->b_face_cells[f], NONE,
                 patch_of[KINDS * label_of(f) + kind_of(f) - 1]);
    }
    add_interior_faces(&out);
    *boundary_faces = 0;
    for (cs_lnum_t f = 0; f < faces; f++) *boundary_faces += out.patch[f] != NONE;
    simoom_set_mesh_polyhedral(p, &(simoom_polyhedral_mesh){.cell_count = mesh->n_cells,
                                                            .vertex_count = mesh->n_vertices,
                                                            .face_count = faces,
                                                            .patch_count = out.patch_count,
                                                            .centres = cs_glob_mesh_quantities->cell_cen,
                                                            .volumes = cs_glob_mesh_quantities->cell_vol,
                                                            .vertices = mesh->vtx_coord,
                                                            .face_offsets = out.offsets,
                                                            .face_vertices = out.vertices,
                                                            .face_owner = out.owner,
                                                            .face_neighbour = out.neighbour,
                                                            .face_patch = out.patch,
                                                            .patches = out.patches});

    void *arrays[] = {patch_of, out.patches, out.names, out.offsets, out.vertices, out.owner, out.neighbour, out.patch};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) BFT_FREE(arrays[i]);
    return NULL;
}

void simoom_saturne_send_centres(simoom_participant *p) {
    const cs_mesh_t *mesh = cs_glob_mesh;
    double min[3] = {HUGE_VAL, HUGE_VAL, HUGE_VAL}, max[3] = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (cs_lnum_t i = 0; i < 3 * mesh->n_vertices; i++) {
        min[i % 3] = fmin(min[i % 3], mesh->vtx_coord[i]);
        max[i % 3] = fmax(max[i % 3], mesh->vtx_coord[i]);
    }
    simoom_set_mesh_unstructured(p, cs_glob_mesh_quantities->cell_cen, cs_glob_mesh_quantities->cell_vol, mesh->n_cells,
                                 min, max);
}
