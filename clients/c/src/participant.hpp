#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <set>

#include "error.hpp"
#include "link.hpp"
#include "polyhedra.hpp"
#include "simoom.h"
#include "subset.hpp"

namespace simoom {

/** The protocol of fluid.proto, and the order of calls that it needs. simoom.h says what each call means. */
class Participant {
public:
    Participant(const std::string &name, int capabilities, int rank, int rank_count);
    ~Participant();

    void set_option(const std::string &key, const std::string &value);
    void connect(const std::string &address);
    bool needs(simoom_field field) const;
    void set_mesh(const MeshMessage &mesh);
    void set_checkpoint_hooks(std::function<void()> save, std::function<void(const std::string &)> restore);
    void set_sampler(std::function<void(const double *, size_t)> sampler);

    void write(simoom_field field, const double *values, size_t length);
    void write_boundary(simoom_field field, const double *values, size_t length);
    void write_state(const void *state, size_t bytes);
    void write_momentum(const double *momentum);
    void write_enthalpy(double joules);
    void add_boundary_impulse(const double *impulse);
    void add_implicit_impulse(const double *impulse);
    void add_boundary_heat(double joules);
    void mark_boundary_totals_unknown() { boundary_totals_unknown = true; }
    void warn(const std::string &warning);

    void initialize();
    bool is_coupling_ongoing() const;
    double max_time_step() const;
    double time() const { return step.time() + elapsed; }
    int64_t steps_done() const { return static_cast<int64_t>(step.step()); }
    size_t particle_count() const;
    void read(simoom_source source, double *into, size_t length);
    void advance(double time_step);

    /** Keeps the first error, tells the coupler of it, and closes the link. */
    void fail(const Error &error, v1::Failure::Kind kind);

    std::optional<Error> first_error;
    simoom_setup setup{};
    v1::Welcome welcome;

private:
    void await_start();
    void exchange(const std::string &when);
    bool obey(Message message);
    Message receive();
    void sample(const std::string &positions);
    void send_state(const std::string &when);
    void move_to(uint64_t steps, double time);
    void require_written(bool state, const std::string &when) const;
    void require_open(const std::string &name) const;
    void require_coupling(const std::string &what) const;
    const char *places_name() const { return setup.exchanges_points ? "points" : "cells"; }
    void add(const std::string &name, const double *vector, google::protobuf::RepeatedField<double> *sum) const;
    void rethrow_from_hook() const;

    v1::Hello hello;
    const bool checkpoints;
    Options options;
    std::unique_ptr<Link> link;
    std::function<void()> save_hook;
    std::function<void(const std::string &)> restore_hook;
    std::function<void(const double *, size_t)> sampler;
    std::optional<size_t> cell_count, boundary_faces, sampled_points;
    std::optional<std::string> saved;
    bool started = false, initialized = false, finished = false, exchanging = false, has_enthalpy = false;
    bool boundary_totals_unknown = false;

    Arrays fields, sources;
    /** The cells of this step's sources and of its answer, if not all. */
    std::optional<CellSubset> source_cells, field_cells;
    /** The whole fields, of which only a part was sent. The coupler may ask for them until the next step. */
    Arrays kept;
    /** The boundary values written so far. Each is due in every later state, or it would silently fall to its default. */
    std::set<std::string> boundary_arrays;
    std::set<std::string> warned;
    v1::FluidState totals;
    v1::FluidStep step;
    double elapsed = 0;
    std::chrono::steady_clock::time_point busy_since = std::chrono::steady_clock::now();
};

}  // namespace simoom
