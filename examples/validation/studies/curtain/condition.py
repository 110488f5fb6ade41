"""Turns a condition of the obstructed-curtain experiment into overrides of its case."""

import math
from dataclasses import dataclass

from harness import Run

HOLE, PITCH, WIRE, WIRE_PITCH = 2.84e-3, 4.29e-3, 0.55e-3, 2.54e-3
REACH, DEPTH, BOTTOM = 30e-3, 60e-3, -88e-3
DENSITY, GRAVITY = 3550.0, 9.81
PERIODS = {"ppp": PITCH * math.sqrt(3), "pps": PITCH, "mesh": 2 * WIRE_PITCH}
# Table 12 of the report, for beads of 350 um: the modulus and damping with a bead, the obstruction and the back wall.
CONTACTS = ((157e6, 1e10), (129e6, 1.1e10), (129e6, 3.8e9))


@dataclass(frozen=True)
class Condition:
    """In SI, except for the tilt in degrees. The flow is per metre of curtain."""

    obstruction: str = "pps"
    flow: float = 1.91
    fall: float = 30e-3
    tilt: float = 0
    diameter: float = 300e-6
    thickness: float = 2e-3
    spheres: bool = False
    dispersion: bool = False
    periods: int = 1
    softening: float = 64
    cell: float = 2e-3
    steady: float = 0.3
    end: float = 0.45

    @property
    def width(self) -> float:
        return self.periods * PERIODS[self.obstruction]

    @property
    def underside(self) -> float:
        return -2 * WIRE if self.obstruction == "mesh" else -self.thickness

    def run(self, name: str) -> Run:
        top, tilt = self.fall + 2e-3, math.radians(self.tilt)
        return Run(name, "obstructed-curtain.yaml", {
            "domain.max": [self.width, DEPTH, top],
            # Tilted, the back wall leans away from the viewer, and the curtain falls towards it.
            "gravity": [0, -GRAVITY * math.sin(tilt), -GRAVITY * math.cos(tilt)],
            "time.end": self.end,
            # A collision's duration is proportional to the diameter, and to the modulus to the power -2/5.
            "time.dem_step": 5e-6 * (self.diameter / 300e-6) * (self.softening / 64) ** 0.4,
            "inlets[0].diameter": self.diameter,
            "inlets[0].mass_rate": self.flow * self.width,
            "inlets[0].box": {"min": [0, 12.75e-3, self.fall - 1e-3], "max": [self.width, 17.25e-3, self.fall + 1e-3]},
            "walls[1]": self._obstruction(),
            "fluid.cells": [round(size / self.cell) for size in (self.width, DEPTH, top - BOTTOM)],
            "fluid.dispersion": "random-walk" if self.dispersion else "none",
            "probes.speed.from": self.fall - 1.5e-3,
            "probes.opacity.from": self.underside,
            "probes.opacity.to": self.underside - 80e-3,
            **{f"probes.{probe}.average.from": self.steady for probe in ("speed", "opacity", "outflow")},
            **self._contacts(),
        })

    def _obstruction(self) -> dict[str, object]:
        sheet: dict[str, object] = {"point": [0, REACH / 2, self.underside / 2]}
        # Rows of holes that run towards the viewer line up.
        if self.obstruction == "ppp":
            sheet.update(along=[0, 1, 0], length=REACH)
        else:
            sheet.update(width=REACH)
        wall: dict[str, object] = {"name": "obstruction", "material": "steel"}
        if self.obstruction == "mesh":
            wall["wire_mesh"] = dict(sheet, wire_diameter=WIRE, pitch=WIRE_PITCH)
        else:
            wall["perforated_plate"] = dict(sheet, thickness=self.thickness, hole_diameter=HOLE, pitch=PITCH)
        if self.spheres:
            wall["as_spheres"] = {"diameter": 350e-6, "drag": True}
        return wall

    def _contacts(self) -> dict[str, object]:
        """Viscoelastic restitution at a given speed depends on η m*^0.6 R*^0.2 / E*^0.6 alone, so that is kept."""
        youngs = 2 * (1 - 0.28**2) * CONTACTS[0][0] / self.softening
        overrides: dict[str, object] = {f"materials.{m}.youngs_modulus": youngs for m in ("carbo", "steel", "acrylic")}
        for number, (modulus, damping) in enumerate(CONTACTS):
            # The report's walls are spheres, which we take to be like its beads. An exact wall doubles m* and R*.
            exact = number == 2 or (number == 1 and not self.spheres)
            scale = self.softening**-0.6 * (350e-6 / self.diameter) ** 2 * (2**-0.8 if exact else 1)
            overrides[f"contacts[{number}].normal.effective_modulus"] = modulus / self.softening
            overrides[f"contacts[{number}].damping.coefficient"] = damping * scale
        return overrides
