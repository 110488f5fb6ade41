"""Takes the paths that the dummy solver does not. Usage: scripted_solver.py HOST:PORT SCRIPT [OPTION VALUE]...

The fluid is one well-mixed mass. The scripts are: points, large (arrays of several chunks), short, nan and early.
With uneven, each cell's velocity depends on its number and its force.
"""

import sys
from typing import Any

import numpy as np

from simoom import Capability, CouplingError, Field, Mesh, OrderError, Participant, Security, Source


def solve(participant: Participant, script: str) -> None:
    setup = participant.setup
    mass = setup.density * np.prod(setup.domain_max - setup.domain_min)
    momentum = np.zeros(3)
    side = {"large": 48, "uneven": 32}.get(script, 2)

    def write_fields(places: int) -> None:
        participant.write(Field.VELOCITY, np.tile(momentum / mass, (places, 1)))
        participant.write(Field.PRESSURE, np.zeros(places))

    if script == "points":
        participant.set_mesh(Mesh.bounds(setup.domain_min, setup.domain_max))
        participant.set_sampler(lambda positions: write_fields(len(positions)))
    else:
        participant.set_mesh(Mesh.stretched(*np.linspace(setup.domain_min, setup.domain_max, side + 1).T))
        write_fields(side**3)
    participant.write_momentum(momentum)
    if script == "early":
        participant.advance(1)
    participant.initialize()
    while participant.is_coupling_ongoing():
        dt = min(0.6 * setup.coupling_step, participant.get_max_time_step_size())
        force = participant.read(Source.FORCE)
        momentum += dt * force.sum(axis=0)
        if script != "points":
            write_fields(side**3)
        if script == "uneven":
            participant.write(Field.VELOCITY, 1e3 * force.ravel() + 1e-5 * np.arange(force.size))
        if script == "short":
            participant.write(Field.VELOCITY, force.ravel()[1:])
        if script == "nan":
            force[5, 1] = np.nan
            participant.write(Field.VELOCITY, force)
        participant.write_momentum(momentum)
        participant.warn("the fluid is well mixed.")
        participant.advance(dt)


options: dict[str, Any] = dict(zip(sys.argv[3::2], sys.argv[4::2]))
try:
    with Participant(sys.argv[1], "scripted solver", [Capability.POINTS], security=Security(**options)) as joined:
        solve(joined, sys.argv[2])
except (CouplingError, OrderError, ValueError) as error:
    sys.exit(f"error: {error}")
