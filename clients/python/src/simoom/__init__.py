"""Couple a fluid solver to a Simoom run.

`simoom.runs` runs cases, `simoom.results` and `simoom.frames` read their results, and `simoom.monitor` watches a run.
"""

from simoom._data import Capability, Field, Setup, Source
from simoom._dial import Security
from simoom._errors import CouplingError, OrderError, SetupError
from simoom._mesh import Mesh
from simoom._participant import Participant
from simoom._polyhedra import Faces, Patch, PatchKind

__all__ = [
    "Capability",
    "CouplingError",
    "Faces",
    "Field",
    "Mesh",
    "OrderError",
    "Participant",
    "Patch",
    "PatchKind",
    "Security",
    "Setup",
    "SetupError",
    "Source",
]
