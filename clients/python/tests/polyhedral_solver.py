"""Sends the mesh and the steady velocities in a file. Usage: polyhedral_solver.py HOST:PORT FILE RANK RANKS

The test class PrismMesh writes the file.
"""

import sys
from pathlib import Path

import numpy as np

from simoom import Capability, CouplingError, Faces, Field, Mesh, OrderError, Participant, Patch, PatchKind

address, file, rank, ranks = sys.argv[1:]
lines = [line.split() for line in Path(file).read_text().splitlines()]
centres, volumes, vertices, velocity, boundary_velocity = (np.array(line, dtype=float) for line in lines[1:6])
*faces, kinds = (np.array(line, dtype=int) for line in lines[6:12])
patches = [Patch(name, PatchKind(kind)) for name, kind in zip(lines[12], kinds)]


def write_fields() -> None:
    participant.write(Field.VELOCITY, velocity)
    participant.write(Field.PRESSURE, np.zeros_like(volumes))
    participant.write_boundary(Field.VELOCITY, boundary_velocity)
    participant.write_momentum([0, 0, 0])


try:
    with Participant(address, "polyhedra", [Capability.OWN_MESH], rank=int(rank), rank_count=int(ranks)) as participant:
        print("has a domain" if participant.setup.has_domain else "has no domain")
        participant.set_mesh(Mesh.polyhedral(centres, volumes, vertices, Faces(*faces), patches))
        participant.mark_boundary_totals_unknown()
        write_fields()
        participant.initialize()
        while participant.is_coupling_ongoing():
            write_fields()
            participant.advance(participant.get_max_time_step_size())
except (CouplingError, OrderError, ValueError) as error:
    sys.exit(f"error: {error}")
