// The cells near particles, which are all that most coupling steps exchange.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <vector>

#include "error.hpp"
#include "link.hpp"

namespace simoom {

/** Some of a rank's cells, as the ranges of a FluidStep give them. */
class CellSubset {
public:
    /** Absent if the arrays run over all cells. */
    static std::optional<CellSubset> in(const Arrays &arrays, const std::string &name, size_t cells) {
        auto array = arrays.find(name);
        if (array == arrays.end()) return std::nullopt;
        CellSubset subset;
        bool sound = array->second.size() % (2 * sizeof(uint64_t)) == 0;
        subset.ends.resize(sound ? array->second.size() / sizeof(uint64_t) : 0);
        array->second.copy(reinterpret_cast<char *>(subset.ends.data()), subset.ends.size() * sizeof(uint64_t));
        for (size_t at = 0; at < subset.ends.size(); at++) {
            sound = sound && subset.ends[at] <= cells && (at == 0 || subset.ends[at] >= subset.ends[at - 1]);
            if (at % 2 == 1) subset.count += subset.ends[at] - subset.ends[at - 1];
        }
        if (!sound) {
            throw Error(SIMOOM_RUN_FAILED, "the fluid solver cannot follow the coupler: " + name +
                                               " does not hold ascending ranges of its cells");
        }
        return subset;
    }

    size_t size() const { return count; }

    std::string gather(const std::string &whole, size_t components) const {
        const size_t row = components * sizeof(double);
        std::string part;
        part.reserve(row * count);
        for (size_t at = 0; at < ends.size(); at += 2)
            part.append(whole, row * ends[at], row * (ends[at + 1] - ends[at]));
        return part;
    }

    void scatter(const std::string &part, size_t components, double *whole) const {
        for (size_t at = 0, place = 0; at < ends.size(); at += 2) {
            const size_t bytes = components * sizeof(double) * (ends[at + 1] - ends[at]);
            std::memcpy(whole + components * ends[at], part.data() + place, bytes);
            place += bytes;
        }
    }

private:
    std::vector<uint64_t> ends;
    size_t count = 0;
};

}  // namespace simoom
