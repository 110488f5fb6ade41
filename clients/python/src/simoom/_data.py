"""What a solver declares, writes and reads. Units are SI."""

import enum
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


class Capability(enum.Enum):
    """What a solver can do beyond momentum exchange on cells. The case decides which of these it needs."""

    CHECKPOINTS = 1
    VOIDAGE = 2
    HEAT = 3
    IMPLICIT_DRAG = 4
    TURBULENCE = 5
    POINTS = 6
    OWN_MESH = 7  # it can run a case that has no domain


class Field(enum.Enum):
    """An array that the solver writes: over its cells, or inside a sampler over the points."""

    VELOCITY = "velocity"  # m/s, interstitial
    PRESSURE = "pressure"  # Pa, without the hydrostatic part
    PRESSURE_GRADIENT = "pressure_gradient"  # Pa/m
    TEMPERATURE = "temperature"  # K
    K = "k"  # m2/s2
    EPSILON = "epsilon"  # m2/s3
    DENSITY = "density"  # optional, kg/m3
    VISCOSITY = "viscosity"  # optional, Pa s, without the turbulent part
    FOUND = "found"  # optional, in a sampler: 1 for a point in this rank's part, else 0


class Source(enum.Enum):
    """An array that the solver reads: over its cells, or with points exchange over its particles."""

    IMPULSE = "impulse"  # N s, over the whole coupling step
    FORCE = "force"  # N: the impulse divided by the coupling step
    DRAG_COEFFICIENT = "drag_coefficient"  # cells, kg/s: K in the implicit force -K (u - u at the step's start)
    VOID_FRACTION = "void_fraction"  # cells: at the coupling step's end; before initialize, at the run's start
    HEAT = "heat"  # cells, J, over the whole coupling step
    SAMPLE_POSITION = "sample_position"  # points, m: where the particle's source belongs
    POSITION = "position"  # points, m
    PARTICLE_VELOCITY = "particle_velocity"  # points, m/s
    DIAMETER = "diameter"  # points, m


OPTIONAL_FIELDS = {Field.DENSITY, Field.VISCOSITY, Field.FOUND}
CELL_SOURCES = {Source.DRAG_COEFFICIENT, Source.VOID_FRACTION, Source.HEAT}
POINT_SOURCES = {Source.SAMPLE_POSITION, Source.POSITION, Source.PARTICLE_VELOCITY, Source.DIAMETER}
VECTORS = {Field.VELOCITY, Field.PRESSURE_GRADIENT, Source.IMPULSE, Source.FORCE} | POINT_SOURCES - {Source.DIAMETER}


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype="<f8")


@dataclass(frozen=True, eq=False)
class Setup:
    """What a solver needs of the case. The four thermal values are 0 unless heat is exchanged."""

    exchanges_points: bool
    volume_averaged: bool
    exchanges_heat: bool
    density: float
    viscosity: float
    velocity: Floats
    temperature: float
    conductivity: float
    heat_capacity: float
    thermal_expansion: float
    domain_min: Floats  # empty unless has_domain, like domain_max
    domain_max: Floats
    periodic: tuple[bool, ...]
    gravity: Floats
    cells: tuple[int, ...]  # the case's fluid.cells, or empty
    coupling_step: float
    end_time: float

    @property
    def has_domain(self) -> bool:
        """False if the case takes its domain from the mesh. Only a solver with Capability.OWN_MESH sees that."""
        return self.domain_min.size > 0


def setup_of(fluid: Any) -> Setup:
    return Setup(
        fluid.points,
        fluid.volume_averaged,
        fluid.heat,
        fluid.density,
        fluid.viscosity,
        floats(fluid.velocity),
        fluid.temperature,
        fluid.conductivity,
        fluid.heat_capacity,
        fluid.thermal_expansion,
        floats(fluid.domain[:3]),
        floats(fluid.domain[3:]),
        tuple(fluid.periodic),
        floats(fluid.gravity),
        tuple(fluid.cells),
        fluid.coupling_step,
        fluid.end_time,
    )
