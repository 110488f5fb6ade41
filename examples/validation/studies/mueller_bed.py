"""Müller et al.'s bubbling bed: profiles of voidage and particle speed, with the built-in solver and with OpenFOAM."""

import shutil
import sys
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from harness import CASES, Array, Failure, Findings, Result, Row, Run, Runner, Table, figure, measured
from harness.beds import GRAVITY, START_UP, Variants, conservation, not_run, other_laws, rms, window

TABLES = "mueller-mri-bed"
COLUMNS = ("superficial_velocity_m_s", "quantity", "height_m", "x_m", "value")
CASE, LAW = "mueller-bed.yaml", "beetstra"
VARIANTS: Variants = {**other_laws(LAW), "wider-cells": {"fluid.cells": [12, 3, 33]}}
QUANTITIES = {"voidage": "Voidage", "vertical_velocity_m_s": "Speed"}
WEIGHT = 9240 * np.pi / 6 * 1.2e-3**3 * 1000 * GRAVITY / (0.044 * 0.010)


@dataclass(frozen=True)
class Profile:
    quantity: str
    height: float
    x: Array
    values: Array

    @property
    def label(self) -> str:
        return f"{self.quantity} at {1000 * self.height:g} mm"

    def simulated(self, result: Result) -> tuple[Array, Array]:
        field = result.probe("means")
        x, z = np.unique(field["x"]), np.unique(field["z"])
        cells = 1 - field["solid_fraction"] if self.quantity == "Voidage" else field["vz"]
        return x, np.array([np.interp(self.height, z, column) for column in cells.reshape(len(z), len(x)).T])

    def error(self, result: Result, mirrored: bool = False) -> float:
        """`mirrored` averages the bed's two halves, as an endless run would."""
        x, ours = self.simulated(result)
        inner = (self.x > 0.003) & (self.x < 0.041)
        return rms(np.interp(self.x[inner], x, (ours + ours[::-1]) / 2 if mirrored else ours) - self.values[inner])


def study(runner: Runner) -> Findings:
    conditions = {speed: _profiles(table) for (speed,), table
                  in measured.read(runner, TABLES, COLUMNS).split("superficial_velocity_m_s").items()}
    labels = list(dict.fromkeys(profile.label for profiles in conditions.values() for profile in profiles))
    header = ["Air, m/s", "Run", "Window, s", *labels]
    rows, cells, everything, plots = [], [], [], []
    for speed, profiles in conditions.items():
        results = {"built-in": runner.run([built_in(runner, speed)])}
        if shutil.which("simoomFoam"):
            results["OpenFOAM"] = runner.run([openfoam(runner, speed)])
        else:
            results["OpenFOAM"] = []
            print("The run with OpenFOAM is left out, since simoomFoam is not on the PATH.", file=sys.stderr)
        solvers = {name: found[0] for name, found in results.items() if found}
        results |= {f"`{name}`": runner.optional(name, [built_in(runner, speed, name)]) for name in VARIANTS}
        for name, found in results.items():
            everything += found
            if found:
                errors = {profile.label: f"{profile.error(found[0]):.3f} ({profile.error(found[0], True):.3f})"
                          for profile in profiles}
                cells.append([f"{speed:g}", name, f"{found[0].summary()['time'] - _start(runner):g}",
                              *(errors.get(label, "") for label in labels)])
            else:
                cells.append(not_run([f"{speed:g}", name], len(header)))
        rows += [row for name, result in solvers.items() for row in _rows(speed, name, profiles, result)]
        plots += [(speed, profile, solvers) for profile in profiles]
    checks = conservation(everything)
    if not runner.short:
        checks["the air carries no more than the bed's weight, to 2%"] = all(
            window(result, "drop", "pressure_drop", START_UP).mean() < 1.02 * WEIGHT for result in everything)
    return Findings(rows, checks, {"mueller": Table(header, cells)}, {"mueller": _plot(plots)})


def built_in(runner: Runner, speed: float, variant: str = "") -> Run:
    overrides: dict[str, object] = {
        "fluid.drag": LAW, "fluid.boundaries.z_min.velocity": [0, 0, speed], **VARIANTS.get(variant, {})}
    return Run(f"{speed:g}-{variant or LAW}", CASE, overrides | _shortened(runner))


def openfoam(runner: Runner, speed: float) -> Run:
    case = runner.folder / f"{speed:g}-openfoam-case"
    shutil.rmtree(case, ignore_errors=True)
    shutil.copytree(CASES / "mueller-bed", case)
    (case / "0/U").write_text((case / "0/U").read_text().replace("(0 0 0.9)", f"(0 0 {speed})"))
    fluid = {"solver": "openfoam", "case": str(case), "formulation": "volume-averaged", "density": 1.2,
             "viscosity": 1.8e-5, "drag": LAW}
    return Run(f"{speed:g}-openfoam", CASE, {"fluid": fluid, **_shortened(runner)},
               inputs="".join(path.read_text() for path in sorted(case.glob("*/*"))))


def _start(runner: Runner) -> float:
    return 0 if runner.short else START_UP


def _shortened(runner: Runner) -> dict[str, object]:
    windows = {f"probes.{probe}.average.from": 0 for probe in ("drop", "height", "means")}
    return {"time.end": 0.04, **windows} if runner.short else {}


def _profiles(table: measured.Measured) -> list[Profile]:
    if unknown := set(table.texts("quantity")) - set(QUANTITIES):
        raise Failure(f"{table.path}: a quantity must be {' or '.join(QUANTITIES)}, but one is '{min(unknown)}'")
    profiles = [Profile(name, height, rows.numbers("x_m"), rows.numbers("value"))
                for quantity, name in QUANTITIES.items()
                for (height,), rows in table.having("quantity", quantity).split("height_m").items()]
    for profile in profiles:
        if profile.height > 0.08 or not np.any((profile.x > 0.003) & (profile.x < 0.041)):
            raise Failure(f"{table.path}: '{profile.label}' must lie below 0.08 m, with an x_m from 0.003 to 0.041")
    return profiles


def _rows(speed: float, solver: str, profiles: list[Profile], result: Result) -> list[Row]:
    rows = []
    for quantity, unit in ("Voidage", ""), ("Speed", " m/s"):
        if chosen := [profile for profile in profiles if profile.quantity == quantity]:
            heights = ", ".join(f"{1000 * profile.height:g}" for profile in chosen)
            published = ", ".join(f"{profile.values.max():.2f}" for profile in chosen)
            ours = ", ".join(f"{np.nanmax(profile.simulated(result)[1][2:-2]):.2f}" for profile in chosen)
            errors = ", ".join(f"{profile.error(result):.3f}" for profile in chosen)
            rows.append(Row(f"Müller's bed, {speed:g} m/s, {solver}: {quantity.lower()} at {heights} mm",
                            f"Peaks {published}{unit}", ours + unit, f"{errors}{unit} rms", result.cpu_seconds,
                            measured=True))
    return rows


def _plot(plots: list[tuple[float, Profile, dict[str, Result]]]) -> Figure:
    page, axes = figure(3, -(-len(plots) // 3), height=2.6)
    for axis, (speed, profile, solvers) in zip(axes, plots):
        axis.plot(1000 * profile.x, profile.values, "k.", label="Müller et al.")
        for name, result in solvers.items():
            x, values = profile.simulated(result)
            axis.plot(1000 * x, values, label=name)
        axis.set(title=f"{profile.label}, air {speed:g} m/s", xlabel="x, mm",
                 ylabel="m/s" if profile.quantity == "Speed" else "")
        axis.title.set_fontsize(10)
    for axis in axes[len(plots):]:
        axis.set_visible(False)
    axes[0].legend(fontsize=8)
    return page
