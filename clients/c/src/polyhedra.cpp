#include "polyhedra.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "error.hpp"

namespace simoom {
namespace {

[[noreturn]] void invalid(const std::string &mistake) {
    throw Error(SIMOOM_BAD_ARGUMENT, "the fluid's mesh is invalid: " + mistake);
}

/** The solver's mesh, with indices from 0. Messages count as the solver does. */
class Polyhedra {
public:
    explicit Polyhedra(const simoom_polyhedral_mesh &mesh) : mesh(mesh) {
        if (mesh.first_index != 0 && mesh.first_index != 1)
            invalid("first_index must be 0 or 1, not " + std::to_string(mesh.first_index));
        require_array("centres", mesh.centres, mesh.cell_count);
        require_array("volumes", mesh.volumes, mesh.cell_count);
        require_array("vertices", mesh.vertices, mesh.vertex_count);
        require_array("patches", mesh.patches, mesh.patch_count);
        check_coordinates();
        check_patches();
        offsets = from_zero("face_offsets", mesh.face_offsets, mesh.face_count + 1);
        check_offsets();
        corners = from_zero("face_vertices", mesh.face_vertices, offsets.back());
        owner = from_zero("face_owner", mesh.face_owner, mesh.face_count);
        neighbour = from_zero("face_neighbour", mesh.face_neighbour, mesh.face_count);
        patch = from_zero("face_patch", mesh.face_patch, mesh.face_count);
        for (size_t face = 0; face < mesh.face_count; face++) check_face(face);
        check_cells();
    }

    MeshMessage message() const {
        v1::MeshPart part;
        part.set_kind(v1::MeshPart::KIND_UNSTRUCTURED);
        add_bounds(part);
        for (size_t i = 0; i < mesh.patch_count; i++) {
            v1::MeshPatch *added = part.add_patches();
            added->set_name(mesh.patches[i].name);
            added->set_kind(static_cast<v1::MeshPatch::Kind>(mesh.patches[i].kind));
        }
        return {part,
                {{"centres", bytes_of(mesh.centres, 3 * mesh.cell_count)},
                 {"volumes", bytes_of(mesh.volumes, mesh.cell_count)},
                 {"vertices", bytes_of(mesh.vertices, 3 * mesh.vertex_count)},
                 {"face_offsets", bytes_of(offsets.data(), offsets.size())},
                 {"face_vertices", bytes_of(corners.data(), corners.size())},
                 {"face_owner", bytes_of(owner.data(), owner.size())},
                 {"face_neighbour", bytes_of(neighbour.data(), neighbour.size())},
                 {"face_patch", bytes_of(patch.data(), patch.size())}},
                mesh.cell_count,
                mesh.face_count - std::count(patch.begin(), patch.end(), NONE)};
    }

private:
    using Indices = std::vector<int64_t>;
    static constexpr int64_t NONE = -1;

    static void require_array(const std::string &name, const void *array, size_t length) {
        if (!array && length > 0) invalid(name + " is NULL");
    }

    std::string shown(int64_t index) const { return std::to_string(index + mesh.first_index); }

    Indices from_zero(const std::string &name, const int *given, size_t length) const {
        require_array(name, given, length);
        Indices indices(given, given + length);
        for (int64_t &index : indices) index -= mesh.first_index;
        return indices;
    }

    void check_coordinates() const {
        for (size_t i = 0; i < 3 * mesh.vertex_count; i++) {
            if (!std::isfinite(mesh.vertices[i]))
                invalid("vertex " + shown(i / 3) + " has the coordinate " + std::to_string(mesh.vertices[i]));
        }
    }

    void check_patches() const {
        std::set<std::string> names;
        for (size_t i = 0; i < mesh.patch_count; i++) {
            std::string name = mesh.patches[i].name ? mesh.patches[i].name : "";
            int kind = mesh.patches[i].kind;
            if (name.empty()) invalid("patch " + shown(i) + " has no name");
            if (!names.insert(name).second) invalid("two patches are named '" + name + "'");
            if (kind < SIMOOM_PATCH_WALL || kind > SIMOOM_PATCH_EMPTY)
                invalid("patch '" + name + "' has the kind " + std::to_string(kind) + ", which is no simoom_patch_kind");
        }
    }

    void check_offsets() const {
        if (offsets[0] != 0) invalid("face_offsets must start at " + shown(0) + ", not " + shown(offsets[0]));
        for (size_t face = 0; face < mesh.face_count; face++) {
            int64_t count = offsets[face + 1] - offsets[face];
            if (count < 3) {
                invalid("face_offsets gives face " + shown(face) + " only " + std::to_string(count) +
                        " vertices, but it needs 3");
            }
        }
    }

    void check_face(size_t face) const {
        auto refuse = [&](const std::string &mistake) { invalid("face " + shown(face) + " has " + mistake); };
        auto check = [&](const char *what, int64_t index, size_t count, const char *things) {
            if (index >= 0 && static_cast<size_t>(index) < count) return;
            refuse(what + (" " + shown(index)) + ", but this rank has " + std::to_string(count) + " " + things +
                   ", counted from " + shown(0));
        };
        for (int64_t i = offsets[face]; i < offsets[face + 1]; i++)
            check("vertex", corners[i], mesh.vertex_count, "vertices");
        check("owner", owner[face], mesh.cell_count, "cells");
        if (neighbour[face] != NONE) check("neighbour", neighbour[face], mesh.cell_count, "cells");
        if (patch[face] != NONE) check("patch", patch[face], mesh.patch_count, "patches");
        if (neighbour[face] == owner[face]) refuse("cell " + shown(owner[face]) + " on both sides");
        if (neighbour[face] != NONE && patch[face] != NONE)
            refuse("both a neighbour and a patch. List a baffle or a cyclic pair as two faces");
    }

    void check_cells() const {
        std::vector<int> faces(mesh.cell_count);
        for (size_t face = 0; face < mesh.face_count; face++) {
            faces[owner[face]]++;
            if (neighbour[face] != NONE) faces[neighbour[face]]++;
        }
        for (size_t cell = 0; cell < mesh.cell_count; cell++) {
            if (faces[cell] < 4)
                invalid("cell " + shown(cell) + " has only " + std::to_string(faces[cell]) + " faces, but it needs 4");
        }
    }

    /** Only the vertices in use count, since a rank may list other ranks' vertices too. */
    void add_bounds(v1::MeshPart &part) const {
        double box[6] = {};
        for (size_t i = 0; i < corners.size(); i++) {
            for (int axis = 0; axis < 3; axis++) {
                double x = mesh.vertices[3 * corners[i] + axis];
                box[axis] = i == 0 ? x : std::min(box[axis], x);
                box[3 + axis] = i == 0 ? x : std::max(box[3 + axis], x);
            }
        }
        part.mutable_bounds()->Add(box, box + 6);
    }

    const simoom_polyhedral_mesh &mesh;
    Indices offsets, corners, owner, neighbour, patch;
};

}  // namespace

MeshMessage encode(const simoom_polyhedral_mesh &mesh) { return Polyhedra(mesh).message(); }

}  // namespace simoom
