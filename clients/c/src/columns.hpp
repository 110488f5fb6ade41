// The arrays that a solver writes and reads: their names and sizes, and the checks of their values.
#pragma once

#include <cmath>
#include <sstream>
#include <string>

#include "error.hpp"

namespace simoom {

struct Column {
    std::string name;
    size_t components;
};

inline const Column FIELDS[] = {
    {"velocity", 3}, {"pressure", 1}, {"pressure_gradient", 3}, {"temperature", 1}, {"k", 1},
    {"epsilon", 1},  {"density", 1},  {"viscosity", 1},         {"found", 1}};
inline const Column SOURCES[] = {
    {"impulse", 3}, {"force", 3},           {"drag_coefficient", 1}, {"void_fraction", 1},
    {"heat", 1},    {"sample_position", 3}, {"position", 3},         {"particle_velocity", 3},
    {"diameter", 1}};

template <size_t N>
const Column &column(const Column (&table)[N], int index, const std::string &type) {
    if (index < 0 || index >= static_cast<int>(N))
        throw Error(SIMOOM_BAD_ARGUMENT, std::to_string(index) + " is not a " + type);
    return table[index];
}

inline bool is_optional(simoom_field field) {
    return field == SIMOOM_DENSITY || field == SIMOOM_VISCOSITY || field == SIMOOM_FOUND;
}

inline std::string words(double value) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(12);
    text << value;
    return std::isnan(value) ? "NaN" : text.str();
}

inline double finite_value(const std::string &name, double value) {
    if (!std::isfinite(value)) throw NotFinite(name + " is " + words(value));
    return value;
}

inline void check_length(const std::string &name, const double *values, size_t length, size_t components,
                         size_t places, const char *places_name) {
    if (!values && length > 0) throw Error(SIMOOM_BAD_ARGUMENT, "the array for " + name + " is NULL");
    if (length != components * places) {
        throw Error(SIMOOM_BAD_ARGUMENT, "the array for " + name + " has " + std::to_string(length) + " values, but " +
                                             std::to_string(places) + " " + places_name + " need " +
                                             std::to_string(components * places));
    }
}

inline void check_finite(const std::string &name, const double *values, size_t length, size_t components,
                         const char *where) {
    for (size_t i = 0; i < length; i++) {
        if (!std::isfinite(values[i]))
            throw NotFinite(name + " is " + words(values[i]) + " " + where + " " + std::to_string(i / components));
    }
}

}  // namespace simoom
