#pragma once

#include <optional>

#include "link.hpp"
#include "simoom.h"

namespace simoom {

/** A mesh as fluid.proto describes it. */
struct MeshMessage {
    v1::MeshPart part;
    Arrays arrays;
    size_t cells = 0;
    /** Absent if the mesh has no faces. */
    std::optional<size_t> boundary_faces = std::nullopt;
};

/** Checks the lengths and indices, and throws an Error that names the first mistake. The coupler checks the geometry. */
MeshMessage encode(const simoom_polyhedral_mesh &mesh);

}  // namespace simoom
