"""The protocol of fluid.proto, and the order of calls that it needs."""

import time
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from simoom._connection import Connection
from simoom._data import CELL_SOURCES, OPTIONAL_FIELDS, POINT_SOURCES, VECTORS
from simoom._data import Capability, Field, Floats, Source, floats, setup_of
from simoom._dial import Security
from simoom._errors import CouplingError
from simoom._link import Link
from simoom._mesh import Mesh
from simoom._subset import Cells, cells_in, cut

PROTOCOL_VERSION = 1
# A remainder below this fraction of a coupling step is round-off from adding up smaller steps.
SLACK = 1e-9


class Participant:
    """A fluid solver's connection to a run; with several ranks, each has its own. One thread uses it.

    A wrong argument raises ValueError and a call out of order OrderError. Either one is reported to the coupler and
    closes the participant. A failure of the run or the connection raises CouplingError.
    Totals are over this rank's part.
    """

    def __init__(
        self,
        address: str,
        name: str,
        capabilities: Iterable[Capability] = (),
        *,
        rank: int = 0,
        rank_count: int = 1,
        security: Security = Security(),
        patience: float = 300,
    ) -> None:
        """Joins the coupler at HOST:PORT, waiting up to `patience` seconds for it. Messages call the solver `name`."""
        if not 0 <= rank < rank_count:
            raise ValueError(f"rank must be from 0 to below rank_count ({rank_count}), not {rank}")
        declared = [*(capability.value for capability in capabilities), "FLUID_CAPABILITY_CELL_RANGES"]
        self._checkpoints = Capability.CHECKPOINTS.value in declared
        self._hooks: tuple[Callable[[], bytes], Callable[[bytes], None]] | None = None
        self._sampler: Callable[[Floats], None] | None = None
        self._cells: int | None = None
        self._boundary_faces: int | None = None
        # Each of these is due in every later state, or it would silently fall to its default.
        self._boundary_arrays: set[str] = set()
        self._boundary_totals_unknown = False
        self._warnings: list[str] = []
        self._warnings_sent = 0
        self._sampled_points: int | None = None
        self._started = self._initialized = False
        self._fields: dict[str, bytes] = {}
        self._totals: dict[str, Any] = {}
        self._sources: dict[str, bytes] = {}
        # The cells of this step's sources and of its answer, if not all. The coupler may then ask for the whole fields.
        self._source_cells: Cells | None = None
        self._field_cells: Cells | None = None
        self._kept: dict[str, bytes] = {}
        self._step, self._start, self._duration, self._elapsed = 0, 0.0, 0.0, 0.0
        self._busy_since = time.perf_counter()

        self._link = Link(address, security, patience)
        self._coupler = Connection(self._link)
        hello = {"role": "ROLE_FLUID", "name": name, "capabilities": declared, "rank": rank, "rank_count": rank_count}
        self._link.send(hello={"protocol_version": PROTOCOL_VERSION, **hello})
        welcome = self._coupler.receive()[0].welcome
        if self._coupler.ended:
            raise CouplingError(f"the coupler at {address} has finished its run")
        self._coupler.expect(welcome.protocol_version == PROTOCOL_VERSION, "it speaks another protocol version")
        self._link.watch(welcome.silence_limit)
        self._required = list(welcome.fluid.fields)
        self.case_text: str = welcome.case_text
        self.setup = setup_of(welcome.fluid)

    def __enter__(self) -> "Participant":
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, Exception):
            self._coupler.fail("KIND_INTERNAL", f"it raised {error!r}")
        self.finalize()

    def requires(self, field: Field) -> bool:
        """Whether the case needs this field. Writing one that it has no use for does no harm, and sends nothing."""
        return field.value in self._required

    def set_mesh(self, mesh: Mesh) -> None:
        """Describes this rank's cells. Call it once, before any array is read or written."""
        self._coupler.require(self._cells is None, "set_mesh must be called once, before initialize")
        self._cells = mesh.cell_count
        self._boundary_faces = mesh.boundary_face_count if "vertices" in mesh._arrays else None
        self._link.send(mesh._arrays, mesh_part=mesh._part)

    def set_checkpoint_hooks(self, save: Callable[[], bytes], restore: Callable[[bytes], None]) -> None:
        """`save` returns the solver's whole state. `restore` goes back to it, then writes the fields and totals again.

        Both run inside initialize and advance, between coupling steps.
        """
        self._coupler.require(self._checkpoints, "set_checkpoint_hooks needs Capability.CHECKPOINTS to be declared")
        self._coupler.require(not self._initialized, "set_checkpoint_hooks must be called before initialize")
        self._hooks = save, restore

    def set_sampler(self, sampler: Callable[[Floats], None]) -> None:
        """For points exchange. Before each coupling step, it takes positions (n, 3) and writes the fields at them."""
        self._coupler.require(not self._initialized, "set_sampler must be called before initialize")
        self._sampler = sampler

    def write(self, field: Field, values: ArrayLike) -> None:
        """Copies a field, in C order. A vector field is flat, or its last axis has length 3."""
        name = field.value
        self._require_open(name)
        places = self._cell_count(f"{name} was written")
        if self._sampled_points is not None:
            places = self._sampled_points
        elif self.setup.exchanges_points or field is Field.FOUND:
            self._coupler.require(False, f"{name} was written outside the sampler of a case with points exchange")
        self._keep(name, field, values, places, "point" if self.setup.exchanges_points else "cell")

    def write_boundary(self, field: Field, values: ArrayLike) -> None:
        """Copies a field's values on the boundary faces of a polyhedral mesh. The pressure gradient has none.

        This is optional: without it, walls are at rest and other values are those of the adjacent cell. Once written,
        the values are due whenever the fields are, on all ranks.
        """
        name = f"boundary_{field.value}"
        self._require_open(name)
        self._cell_count(f"{name} was written")
        self._coupler.require(not self.setup.exchanges_points, f"{name} is not part of points exchange")
        self._coupler.require(
            self._boundary_faces is not None, f"{name} was written, but the mesh has no faces. Use Mesh.polyhedral"
        )
        if field in (Field.PRESSURE_GRADIENT, Field.FOUND):
            raise self._coupler.refuse(f"{field.value} has no boundary values")
        self._keep(name, field, values, self._boundary_faces or 0, "boundary face")
        if name in self._fields:
            self._boundary_arrays.add(name)

    def write_momentum(self, momentum: ArrayLike) -> None:
        """The fluid's momentum (kg m/s). Write it at the start, and before each coupling step ends."""
        self._totals["momentum"] = self._checked("momentum", momentum, (3,))

    def write_enthalpy(self, joules: float) -> None:
        """The fluid's enthalpy above any fixed level. If heat is exchanged, write it along with the momentum."""
        self._totals["enthalpy"] = self._checked("enthalpy", joules, ())

    def add_boundary_impulse(self, impulse: ArrayLike) -> None:
        """Adds to the impulse on the fluid in this coupling step (N s) from everything except the particles."""
        self._add("boundary_impulse", impulse, (3,))

    def add_implicit_impulse(self, impulse: ArrayLike) -> None:
        """Adds to the impulse from the particles that is not in Source.IMPULSE (N s), as fluid.proto defines it."""
        self._add("implicit_impulse", impulse, (3,))

    def add_boundary_heat(self, joules: float) -> None:
        """Adds to the heat that has entered through the boundaries in this coupling step, by conduction and flow."""
        self._add("boundary_heat", joules, ())

    def mark_boundary_totals_unknown(self) -> None:
        """Call it once if the solver cannot compute the boundary impulse or heat. Balances are then not checked."""
        self._boundary_totals_unknown = True

    def warn(self, warning: str) -> None:
        """Gives the user a warning, which the run prints and keeps. It is sent with the next fields, and only once."""
        if warning not in self._warnings:
            self._warnings.append(warning)

    def initialize(self) -> None:
        """Sends the initial fields, and waits for the first coupling step."""
        self._coupler.require(not self._initialized, "initialize must be called once")
        self._cell_count("initialize was called")
        self._coupler.require(
            not self._checkpoints or self._hooks is not None,
            "Capability.CHECKPOINTS needs set_checkpoint_hooks before initialize",
        )
        self._coupler.require(
            not self.setup.exchanges_points or self._sampler is not None,
            "points exchange needs set_sampler before initialize",
        )
        self._initialized = True
        self._require_state("before initialize")
        self._await_start()
        if not self._coupler.ended:
            self._exchange("before initialize")

    def is_coupling_ongoing(self) -> bool:
        ended = self._coupler.ended
        self._coupler.require(self._initialized or ended, "is_coupling_ongoing was called before initialize")
        return not ended

    def get_max_time_step_size(self) -> float:
        """What is left of this coupling step (s)."""
        self._require_coupling("get_max_time_step_size was called")
        return self._duration - self._elapsed

    def get_time(self) -> float:
        """The time that the solver has reached (s). It goes back when the run is rolled back."""
        return self._start + self._elapsed

    def get_step(self) -> int:
        """The number of coupling steps that are done."""
        return self._step

    def read(self, source: Source) -> Floats:
        """This coupling step's source, as a new array of shape (n,) or (n, 3).

        Only the void fraction can be read before initialize. That waits until the particles are in place.
        """
        name = source.value
        if self._initialized or source is not Source.VOID_FRACTION:
            self._require_coupling(f"{name} was read")
        places = self._cell_count(f"{name} was read")
        points = self.setup.exchanges_points
        self._coupler.require(
            source not in (CELL_SOURCES if points else POINT_SOURCES),
            f"{name} is not part of {'points' if points else 'cells'} exchange",
        )
        self._await_start()
        if points:
            places = len(self._sources.get("diameter", b"")) // 8
        values = np.full((places, 3) if source in VECTORS else places, float(source is Source.VOID_FRACTION))
        data = self._sources.get("impulse" if source is Source.FORCE else name)
        if data is not None:
            cells: slice | Cells = slice(None) if self._source_cells is None else self._source_cells
            part = values[cells]
            self._coupler.expect(len(data) == part.nbytes, f"{name} has the wrong length")
            values[cells] = np.frombuffer(data, "<f8").reshape(part.shape)
        return values / self._duration if source is Source.FORCE else values

    def advance(self, time_step: float) -> None:
        """The solver has taken a step. If that ends the coupling step, sends the fields and waits for the particles."""
        self._require_coupling("advance was called")
        left = self.get_max_time_step_size()
        slack = SLACK * self._duration
        if not 0 < time_step <= left + slack:
            raise self._coupler.refuse(
                f"advance needs a step above 0 and at most get_max_time_step_size ({left} s), not {time_step}"
            )
        self._elapsed += time_step
        if left - time_step <= slack:
            self._move_to(self._step + 1, self._start + self._duration)
            self._exchange("before the advance that ends a coupling step")

    def report_unstable(self, message: str) -> None:
        """Ends the run because the solution has gone unstable. Say where, and the likely cause."""
        self._coupler.fail("KIND_UNSTABLE", message)

    def report_bad_input(self, message: str) -> None:
        """Ends the run because the solver cannot run this case. Name the key, its value and how to fix it."""
        self._coupler.fail("KIND_BAD_INPUT", message)

    def finalize(self) -> None:
        """Leaves the run. If it is still going, the coupler treats the solver as lost."""
        self._coupler.end(abort={"reason": "the fluid solver left before the run had ended"})

    def _await_start(self) -> None:
        if not self._started:
            self._started = True
            command, self._sources = self._coupler.receive()
            expected = self._coupler.ended or command.HasField("fluid_start")
            self._coupler.expect(expected, "it was sent a command before FluidStart")
            self._move_to(command.fluid_start.step, command.fluid_start.time)

    def _exchange(self, when: str) -> None:
        try:
            self._send_state(when)
            while not self._obey(*self._coupler.receive()):
                pass
        except Exception as error:
            self._coupler.fail("KIND_INTERNAL", f"its checkpoint hook or sampler raised {error!r}")
            raise

    def _obey(self, command: Any, arrays: dict[str, bytes]) -> bool:
        """Returns whether control goes back to the solver."""
        kind = command.WhichOneof("body")
        if kind == "fluid_step":
            self._move_to(command.fluid_step.step, command.fluid_step.time)
            self._duration = command.fluid_step.duration
            self._sources = arrays
            self._source_cells = cells_in(arrays, "source_ranges", self._cells or 0, self._coupler)
            self._field_cells = cells_in(arrays, "field_ranges", self._cells or 0, self._coupler)
            self._busy_since = time.perf_counter()
        elif kind == "read_fluid":
            self._link.send(self._kept, fluid_sample={})
        elif kind == "sample_fluid" and self._sampler:
            positions = np.frombuffer(arrays.get("sample_position", b""), "<f8").reshape(-1, 3).copy()
            self._sampled_points = len(positions)
            self._sampler(positions)
            self._sampled_points = None
            self._require_written(self._required, "by the sampler")
            self._link.send(self._fields, fluid_sample={})
            self._fields = {}
        elif kind == "save_fluid" and self._hooks:
            self._link.send({"state": bytes(self._hooks[0]())}, saved_fluid={})
        elif kind == "restore_fluid" and self._hooks:
            self._move_to(command.restore_fluid.step, command.restore_fluid.time)
            self._hooks[1](arrays.get("state", b""))
            self._send_state("by the restore hook")
        else:
            self._coupler.expect(kind == "finish", f"it was sent {kind}")
        return self._coupler.ended or kind == "fluid_step"

    def _send_state(self, when: str) -> None:
        self._require_state(when)
        totals = {name: total.tolist() for name, total in self._totals.items()}
        totals["boundary_totals_unknown"] = self._boundary_totals_unknown
        totals["warnings"] = self._warnings[self._warnings_sent:]
        self._warnings_sent = len(self._warnings)
        arrays = self._fields if self._field_cells is None else cut(self._fields, self._field_cells)
        self._link.send(arrays, fluid_state={**totals, "busy_seconds": time.perf_counter() - self._busy_since})
        self._kept, self._field_cells = {} if self._field_cells is None else self._fields, None
        self._fields, self._totals = {}, {}

    def _move_to(self, steps_done: int, start: float) -> None:
        self._step, self._start, self._duration, self._elapsed = steps_done, start, 0.0, 0.0

    def _keep(self, name: str, field: Field, values: ArrayLike, places: int, place: str) -> None:
        array = floats(values)
        components = 3 if field in VECTORS else 1
        if array.size != components * places:
            raise self._coupler.refuse(
                f"the array for {name} has {array.size} values, but {places} {place}s need {components * places}"
            )
        if components == 3 and array.ndim > 1 and array.shape[-1] != 3:
            raise self._coupler.refuse(f"{name} has the shape {array.shape}, but its last axis must be x, y, z")
        if self.requires(field) or field in OPTIONAL_FIELDS:
            for at in np.flatnonzero(~np.isfinite(array))[:1]:
                raise self._coupler.not_finite(f"{name} is {array.flat[at]} in {place} {at // components}")
            self._fields[name] = array.tobytes()

    def _add(self, name: str, value: ArrayLike, shape: tuple[int, ...]) -> None:
        self._totals[name] = self._checked(name, value, shape) + self._totals.get(name, 0.0)

    def _checked(self, name: str, value: ArrayLike, shape: tuple[int, ...]) -> Floats:
        self._require_open(name)
        array = floats(value).copy()
        if array.shape != shape:
            raise self._coupler.refuse(f"{name} must have the shape {shape}, not {array.shape}")
        if not np.isfinite(array).all():
            raise self._coupler.not_finite(f"{name} is {array}")
        return array

    def _cell_count(self, what: str) -> int:
        self._coupler.require(self._cells is not None, f"{what} before set_mesh")
        return self._cells or 0

    def _require_state(self, when: str) -> None:
        fields = [] if self.setup.exchanges_points else [*self._required, *sorted(self._boundary_arrays)]
        self._require_written([*fields, "momentum", *(["enthalpy"] if self.setup.exchanges_heat else [])], when)

    def _require_written(self, names: list[str], when: str) -> None:
        missing = [name for name in names if name not in self._fields and name not in self._totals]
        self._coupler.require(not missing, f"{' and '.join(missing)} must be written {when}")

    def _require_open(self, name: str) -> None:
        # A run that is stopped while the solver sets up is no mistake of the solver's.
        too_late = self._initialized and self._coupler.ended
        self._coupler.require(not too_late, f"{name} was written after the run had ended")

    def _require_coupling(self, what: str) -> None:
        self._coupler.require(not self._coupler.ended, f"{what} after the run had ended")
        self._coupler.require(self._initialized, f"{what} before initialize")
