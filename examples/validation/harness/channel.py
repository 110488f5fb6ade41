"""The heat transfer coefficient of Li et al., from a channel's probes `wall` and `channel`."""

from dataclasses import dataclass

from .heat import MODES, SIGMA
from .results import Result

WALL_TEMPERATURE = 1000
GAS_CONDUCTIVITY = 0.026


@dataclass(frozen=True)
class Channel:
    solid_fraction: float
    power: float
    h: float
    shares: dict[str, float]
    """Each mode's share of the power, in %."""
    blackness: float
    """The radiative heat flow, divided by that of black plates at the wall's and the particles' temperatures."""

    def nusselt(self, diameter: float) -> float:
        return self.h * diameter / GAS_CONDUCTIVITY


def measure(result: Result, area: float, start: float) -> Channel:
    """Li's equation 8, averaged after `start`. It uses the walls' whole area; the probe's `h` uses the covered area."""
    wall, channel = result.probe("wall"), result.probe("channel")
    late = wall["time"] > start + 1e-9
    power, temperature = float(wall["power"][late].mean()), float(wall["particle_temperature"][late].mean())
    watts = {mode: float(wall[mode][late].mean()) for mode in MODES}
    return Channel(float(channel["solid_fraction"][late].mean()), power,
                   power / (area * (WALL_TEMPERATURE - temperature)),
                   {mode: 100 * watts[mode] / power for mode in MODES},
                   watts["radiation"] / (area * SIGMA * (WALL_TEMPERATURE**4 - temperature**4)))
