#include "participant.hpp"

#include <algorithm>
#include <cstring>
#include <vector>

#include "columns.hpp"

namespace simoom {
namespace {

constexpr uint32_t PROTOCOL_VERSION = 1;
/** A remainder below this fraction of a coupling step is round-off from adding up smaller steps. */
constexpr double SLACK = 1e-9;

void require(bool rule, const std::string &message) {
    if (!rule) throw Error(SIMOOM_OUT_OF_ORDER, message);
}

void expect(bool rule, const std::string &what) {
    if (!rule) throw Error(SIMOOM_RUN_FAILED, "the fluid solver cannot follow the coupler: " + what);
}

simoom_setup setup_of(const v1::FluidSetup &fluid) {
    bool has_domain = fluid.domain_size() == 6;
    expect((has_domain || fluid.domain().empty()) && fluid.periodic_size() == 3 && fluid.velocity_size() == 3 &&
               fluid.gravity_size() == 3,
           "its Welcome does not describe a fluid");
    simoom_setup setup{};
    setup.exchanges_points = fluid.points();
    setup.volume_averaged = fluid.volume_averaged();
    setup.exchanges_heat = fluid.heat();
    setup.density = fluid.density();
    setup.viscosity = fluid.viscosity();
    setup.temperature = fluid.temperature();
    setup.conductivity = fluid.conductivity();
    setup.heat_capacity = fluid.heat_capacity();
    setup.thermal_expansion = fluid.thermal_expansion();
    setup.coupling_step = fluid.coupling_step();
    setup.end_time = fluid.end_time();
    for (int axis = 0; axis < 3; axis++) {
        setup.periodic[axis] = fluid.periodic(axis);
        setup.cells[axis] = axis < fluid.cells_size() ? static_cast<int>(fluid.cells(axis)) : 0;
        setup.velocity[axis] = fluid.velocity(axis);
        setup.domain_min[axis] = has_domain ? fluid.domain(axis) : 0;
        setup.domain_max[axis] = has_domain ? fluid.domain(3 + axis) : 0;
        setup.gravity[axis] = fluid.gravity(axis);
    }
    return setup;
}

}  // namespace

Participant::Participant(const std::string &name, int capabilities, int rank, int rank_count)
    : checkpoints(capabilities & SIMOOM_CAN_CHECKPOINTS) {
    hello.set_protocol_version(PROTOCOL_VERSION);
    hello.set_role(v1::ROLE_FLUID);
    hello.set_name(name);
    hello.set_rank(rank);
    hello.set_rank_count(rank_count);
    hello.add_capabilities(v1::FLUID_CAPABILITY_CELL_RANGES);
    for (int capability = 1; capability <= v1::FLUID_CAPABILITY_OWN_MESH; capability++) {
        if (capabilities & (1 << (capability - 1)))
            hello.add_capabilities(static_cast<v1::FluidCapability>(capability));
    }
}

Participant::~Participant() {
    if (!link) return;
    v1::Envelope envelope;
    envelope.mutable_abort()->set_reason("the fluid solver left before the run had ended");
    link->send(envelope);
}

void Participant::fail(const Error &error, v1::Failure::Kind kind) {
    if (!first_error) first_error = error;
    if (!link) return;
    v1::Envelope envelope;
    envelope.mutable_failure()->set_kind(kind);
    envelope.mutable_failure()->set_message(error.what());
    link->send(envelope);
    link.reset();
}

void Participant::set_option(const std::string &key, const std::string &value) {
    require(!link && !finished, "simoom_set_option must be called before simoom_connect");
    options.set(key, value);
}

void Participant::connect(const std::string &address) {
    require(!link && !finished, "simoom_connect must be called once");
    auto opened = std::make_unique<Link>(address, options);
    v1::Envelope envelope;
    *envelope.mutable_hello() = hello;
    opened->send(envelope);
    v1::Envelope answer = opened->receive().envelope;
    if (answer.has_failure()) throw Error(SIMOOM_RUN_FAILED, "the coupler refused: " + answer.failure().message());
    if (answer.has_finish()) throw Error(SIMOOM_RUN_FAILED, "the coupler has finished its run");
    expect(answer.welcome().protocol_version() == PROTOCOL_VERSION, "it speaks another protocol version");
    welcome = answer.welcome();
    setup = setup_of(welcome.fluid());
    link = std::move(opened);
    link->watch(welcome.silence_limit());
}

bool Participant::needs(simoom_field field) const {
    const auto &needed = welcome.fluid().fields();
    return std::count(needed.begin(), needed.end(), column(FIELDS, field, "simoom_field").name) > 0;
}

void Participant::set_mesh(const MeshMessage &mesh) {
    require(link && !cell_count, "the mesh must be set once, after simoom_connect and before simoom_initialize");
    cell_count = mesh.cells;
    boundary_faces = mesh.boundary_faces;
    v1::Envelope envelope;
    *envelope.mutable_mesh_part() = mesh.part;
    link->send(envelope, mesh.arrays);
}

void Participant::set_checkpoint_hooks(std::function<void()> save, std::function<void(const std::string &)> restore) {
    require(checkpoints, "simoom_set_checkpoint_hooks needs SIMOOM_CAN_CHECKPOINTS to be passed to simoom_create");
    require(!initialized, "simoom_set_checkpoint_hooks must be called before simoom_initialize");
    save_hook = std::move(save);
    restore_hook = std::move(restore);
}

void Participant::set_sampler(std::function<void(const double *, size_t)> hook) {
    require(!initialized, "simoom_set_sampler must be called before simoom_initialize");
    sampler = std::move(hook);
}

void Participant::write(simoom_field field, const double *values, size_t length) {
    const auto &[name, components] = column(FIELDS, field, "simoom_field");
    require_open(name);
    require(cell_count.has_value(), name + " was written before the mesh was set");
    require(sampled_points || !(setup.exchanges_points || field == SIMOOM_FOUND),
            name + " was written outside the sampler of a case with points exchange");
    check_length(name, values, length, components, sampled_points.value_or(*cell_count), places_name());
    if (!needs(field) && !is_optional(field)) return;
    check_finite(name, values, length, components, sampled_points ? "at point" : "in cell");
    fields[name] = bytes_of(values, length);
}

void Participant::write_boundary(simoom_field field, const double *values, size_t length) {
    const auto &[cell_name, components] = column(FIELDS, field, "simoom_field");
    const std::string name = "boundary_" + cell_name;
    require_open(name);
    require(cell_count.has_value(), name + " was written before the mesh was set");
    require(!setup.exchanges_points, name + " is not part of points exchange");
    require(boundary_faces.has_value(),
            name + " was written, but the mesh has no faces. Use simoom_set_mesh_polyhedral");
    if (field == SIMOOM_PRESSURE_GRADIENT || field == SIMOOM_FOUND)
        throw Error(SIMOOM_BAD_ARGUMENT, cell_name + " has no boundary values");
    check_length(name, values, length, components, *boundary_faces, "boundary faces");
    if (!needs(field) && !is_optional(field)) return;
    check_finite(name, values, length, components, "on boundary face");
    boundary_arrays.insert(name);
    fields[name] = bytes_of(values, length);
}

void Participant::write_state(const void *state, size_t bytes) {
    require(saved.has_value(), "simoom_write_state was called outside the save hook");
    saved->append(static_cast<const char *>(state), bytes);
}

void Participant::add(const std::string &name, const double *vector,
                      google::protobuf::RepeatedField<double> *sum) const {
    require_open(name);
    sum->Resize(3, 0);
    for (int axis = 0; axis < 3; axis++) (*sum)[axis] += finite_value(name, vector[axis]);
}

void Participant::write_momentum(const double *momentum) {
    totals.clear_momentum();
    add("momentum", momentum, totals.mutable_momentum());
}

void Participant::add_boundary_impulse(const double *impulse) {
    add("boundary impulse", impulse, totals.mutable_boundary_impulse());
}

void Participant::add_implicit_impulse(const double *impulse) {
    add("implicit impulse", impulse, totals.mutable_implicit_impulse());
}

void Participant::write_enthalpy(double joules) {
    require_open("enthalpy");
    totals.set_enthalpy(finite_value("enthalpy", joules));
    has_enthalpy = true;
}

void Participant::add_boundary_heat(double joules) {
    require_open("boundary heat");
    totals.set_boundary_heat(totals.boundary_heat() + finite_value("boundary heat", joules));
}

void Participant::warn(const std::string &warning) {
    if (warned.insert(warning).second) totals.add_warnings(warning);
}

void Participant::initialize() {
    require(!initialized, "simoom_initialize must be called once");
    require(cell_count.has_value(), "simoom_initialize was called before the mesh was set");
    require(!checkpoints || save_hook,
            "SIMOOM_CAN_CHECKPOINTS needs simoom_set_checkpoint_hooks before simoom_initialize");
    require(!setup.exchanges_points || sampler, "points exchange needs simoom_set_sampler before simoom_initialize");
    initialized = true;
    require_written(true, "before simoom_initialize");
    await_start();
    if (!finished) exchange("before simoom_initialize");
}

bool Participant::is_coupling_ongoing() const {
    require(initialized || finished, "simoom_is_coupling_ongoing was called before simoom_initialize");
    return !finished;
}

double Participant::max_time_step() const {
    require_coupling("simoom_get_max_time_step_size was called");
    return step.duration() - elapsed;
}

size_t Participant::particle_count() const {
    require_coupling("simoom_get_particle_count was called");
    auto diameters = sources.find("diameter");
    return diameters == sources.end() ? 0 : diameters->second.size() / sizeof(double);
}

void Participant::read(simoom_source source, double *into, size_t length) {
    const auto &[name, components] = column(SOURCES, source, "simoom_source");
    if (initialized || source != SIMOOM_VOID_FRACTION) require_coupling(name + " was read");
    require(cell_count.has_value(), name + " was read before the mesh was set");
    bool points = setup.exchanges_points;
    require(source <= SIMOOM_FORCE || points == (source >= SIMOOM_SAMPLE_POSITION),
            name + " is not part of " + places_name() + " exchange");
    check_length(name, into, length, components, points ? particle_count() : *cell_count, places_name());
    await_start();
    auto array = sources.find(source == SIMOOM_FORCE ? "impulse" : name);
    if (array == sources.end() || source_cells) std::fill_n(into, length, source == SIMOOM_VOID_FRACTION ? 1 : 0);
    if (array == sources.end() || length == 0) return;
    size_t sent = source_cells ? components * source_cells->size() : length;
    expect(array->second.size() == sent * sizeof(double), name + " has the wrong length");
    if (source_cells) {
        source_cells->scatter(array->second, components, into);
    } else {
        std::memcpy(into, array->second.data(), array->second.size());
    }
    for (size_t i = 0; source == SIMOOM_FORCE && i < length; i++) into[i] /= step.duration();
}

void Participant::advance(double time_step) {
    require_coupling("simoom_advance was called");
    require(!exchanging, "simoom_advance was called inside a hook");
    double left = max_time_step(), slack = SLACK * step.duration();
    if (!(time_step > 0 && time_step <= left + slack)) {
        throw Error(SIMOOM_BAD_ARGUMENT,
                    "simoom_advance needs a step above 0 and at most simoom_get_max_time_step_size (" + words(left) +
                        " s), not " + words(time_step));
    }
    elapsed += time_step;
    if (left - time_step <= slack) {
        move_to(step.step() + 1, step.time() + step.duration());
        exchange("before the simoom_advance that ends a coupling step");
    }
}

Message Participant::receive() {
    // The link is held here, so that it closes if the stream has ended or the run is over.
    std::unique_ptr<Link> open = std::move(link);
    Message message = open->receive();
    if (message.envelope.has_failure())
        throw Error(SIMOOM_RUN_FAILED, "the run failed: " + message.envelope.failure().message());
    finished = message.envelope.has_finish();
    if (!finished) link = std::move(open);
    return message;
}

void Participant::await_start() {
    if (started) return;
    started = true;
    Message message = receive();
    expect(finished || message.envelope.has_fluid_start(), "it was sent a command before FluidStart");
    move_to(message.envelope.fluid_start().step(), message.envelope.fluid_start().time());
    sources = std::move(message.arrays);
}

void Participant::exchange(const std::string &when) {
    exchanging = true;
    send_state(when);
    while (!obey(receive())) {
    }
    exchanging = false;
}

/** Returns true when control goes back to the solver. */
bool Participant::obey(Message message) {
    const v1::Envelope &command = message.envelope;
    if (command.has_fluid_step()) {
        step = command.fluid_step();
        sources = std::move(message.arrays);
        source_cells = CellSubset::in(sources, "source_ranges", *cell_count);
        field_cells = CellSubset::in(sources, "field_ranges", *cell_count);
        kept.clear();
        busy_since = std::chrono::steady_clock::now();
    } else if (command.has_read_fluid()) {
        v1::Envelope answer;
        answer.mutable_fluid_sample();
        link->send(answer, kept);
    } else if (command.has_sample_fluid() && sampler) {
        sample(message.arrays["sample_position"]);
    } else if (command.has_save_fluid() && save_hook) {
        saved.emplace();
        save_hook();
        rethrow_from_hook();
        v1::Envelope answer;
        answer.mutable_saved_fluid();
        link->send(answer, {{"state", std::move(*saved)}});
        saved.reset();
    } else if (command.has_restore_fluid() && restore_hook) {
        move_to(command.restore_fluid().step(), command.restore_fluid().time());
        restore_hook(message.arrays["state"]);
        rethrow_from_hook();
        send_state("by the restore hook");
    } else {
        expect(finished, "it was sent message " + std::to_string(command.body_case()) + " of Envelope");
    }
    return finished || command.has_fluid_step();
}

void Participant::sample(const std::string &bytes) {
    std::vector<double> positions(bytes.size() / sizeof(double));
    std::copy_n(bytes.data(), positions.size() * sizeof(double), reinterpret_cast<char *>(positions.data()));
    sampled_points = positions.size() / 3;
    sampler(positions.data(), *sampled_points);
    sampled_points.reset();
    rethrow_from_hook();
    require_written(false, "by the sampler");
    v1::Envelope answer;
    answer.mutable_fluid_sample();
    link->send(answer, fields);
    fields.clear();
}

void Participant::send_state(const std::string &when) {
    require_written(true, when);
    totals.set_busy_seconds(std::chrono::duration<double>(std::chrono::steady_clock::now() - busy_since).count());
    totals.set_boundary_totals_unknown(boundary_totals_unknown);
    v1::Envelope answer;
    answer.mutable_fluid_state()->Swap(&totals);
    for (const auto &[name, components] : FIELDS) {
        auto field = fields.find(name);
        if (!field_cells || field == fields.end()) continue;
        kept[name] = std::move(field->second);
        field->second = field_cells->gather(kept[name], components);
    }
    field_cells.reset();
    link->send(answer, fields);
    fields.clear();
    has_enthalpy = false;
}

void Participant::move_to(uint64_t steps, double time) {
    step.Clear();
    step.set_step(steps);
    step.set_time(time);
    elapsed = 0;
}

void Participant::require_written(bool state, const std::string &when) const {
    std::string missing;
    auto note = [&](bool absent, const std::string &name) {
        if (absent) missing += (missing.empty() ? "" : " and ") + name;
    };
    for (const std::string &name : welcome.fluid().fields())
        note(!(state && setup.exchanges_points) && !fields.count(name), name);
    for (const std::string &name : boundary_arrays) note(!fields.count(name), name);
    note(state && totals.momentum().empty(), "momentum");
    note(state && setup.exchanges_heat && !has_enthalpy, "enthalpy");
    require(missing.empty(), missing + " must be written " + when);
}

/** A run that is stopped while the solver sets up is no mistake of the solver's. */
void Participant::require_open(const std::string &name) const {
    require(!initialized || !finished, name + " was written after the run had ended");
}

void Participant::require_coupling(const std::string &what) const {
    require(!finished, what + " after the run had ended");
    require(initialized, what + " before simoom_initialize");
}

/** An error inside a hook cannot pass through the solver's own frames, so it is picked up here. */
void Participant::rethrow_from_hook() const {
    if (first_error) throw *first_error;
}

}  // namespace simoom
