"""The obstructed curtain: its six measured conditions, our simplifications, and what changes its opacity."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from harness import Array, Findings, Row, Runner, Table

from . import plots
from .condition import GRAVITY, Condition
from .measured import DISTANCES, NAMES, OPACITY, OPACITY_UNCERTAINTY, SPEED
from .readings import Readings

PPS, PPP = Condition("pps"), Condition("ppp")
REDUCTIONS = {
    "wide": ("Slice twice as wide", replace(PPS, periods=2)),
    "stiff": ("Moduli 8 times as high", replace(PPS, softening=8)),
    "fine": ("Fluid cells of 1 mm", replace(PPS, cell=1e-3)),
    "long": ("PPS, 2.5, run twice as long", replace(PPS, flow=2.5, steady=0.75, end=0.9)),
}
VARIANTS = {
    "spheres": ("Plate of spheres", replace(PPP, spheres=True)),
    "350um": ("Beads of 350 µm", replace(PPP, diameter=350e-6)),
    "thin": ("Plate 1 mm thick", replace(PPP, thickness=1e-3)),
    "dispersion": ("Turbulent dispersion", replace(PPP, dispersion=True)),
}
BLURS = (0.1e-3, 0.2e-3, 0.3e-3)
Measured = dict[tuple[str, float], Readings]


def study(runner: Runner) -> Findings:
    conditions = {f"{obstruction}-{flow}": Condition(obstruction, flow) for obstruction, flow in SPEED}
    # The reductions change only numbers, and no model, so the short form leaves them out.
    reduced = {} if runner.short else REDUCTIONS
    conditions.update({name: condition for name, (_, condition) in {**reduced, **VARIANTS}.items()})
    if runner.short:
        conditions = {name: replace(full, flow=full.flow / 12, softening=8 * full.softening, steady=0.2, end=0.25)
                      for name, full in conditions.items()}
    results = runner.run([condition.run(name) for name, condition in conditions.items()])
    runs = {name: Readings(conditions[name], result) for name, result in zip(conditions, results)}

    measured = {key: runs[f"{key[0]}-{key[1]}"] for key in SPEED}
    reductions = {"PPS, 1.91": measured["pps", 1.91], **{label: runs[name] for name, (label, _) in reduced.items()}}
    variants = {"Exact plate": measured["ppp", 1.91], **{label: runs[name] for name, (label, _) in VARIANTS.items()}}
    tables = {
        "curtain": _conditions(measured),
        "curtain-speed": _speed_readings(measured),
        "curtain-fall": _fall(measured),
        "curtain-reductions": _comparison(reductions),
        "curtain-variants": _comparison(variants),
        "curtain-opacity": _opacity_readings(measured),
    }
    figures = {
        "curtain-parity": plots.parity(measured),
        "curtain-obstructions": plots.pictures({f"{NAMES[o]}, {flow}": run for (o, flow), run in measured.items()}),
        "curtain-variants": plots.pictures(variants),
    }
    checks = {f"in {name}, {claim}": holds for name, run in runs.items() for claim, holds in _checks(run).items()}
    return Findings(_headlines(measured), checks, tables, figures)


def _acceleration(speed: Array) -> float:
    """The mean acceleration from the first distance to the last, as a fraction of gravity."""
    return float((speed[-1] ** 2 - speed[0] ** 2) / (2 * GRAVITY * (DISTANCES[-1] - DISTANCES[0])))


def _checks(run: Readings) -> dict[str, bool]:
    return {
        "momentum is conserved": run.result.summary()["momentum_balance"]["relative_error"] < 1e-10,
        "the inlet keeps its rate": run.result.summary()["inlets"][0]["shortfall_count"] == 0,
        # At 1.2 m/s in still air, a single bead's drag is a quarter of its weight.
        "the beads fall freely but for drag": 0.7 < _acceleration(run.speed()) < 1,
        "the curtain hides no more than an even one": bool(np.all(run.opacity() < run.even_opacity() + 2)),
    }


def _parity(measured: Measured, read: Callable[[Readings], Array]) -> tuple[float, float, float]:
    """The slope of the line through the origin, the share of our variance that it explains, and the rms error."""
    theirs = np.concatenate([SPEED[key] for key in measured])
    ours = np.concatenate([read(run) for run in measured.values()])
    slope = theirs @ ours / (theirs @ theirs)
    return slope, 1 - np.mean((ours - slope * theirs) ** 2) / ours.var(), np.sqrt(np.mean((ours - theirs) ** 2))


def _misses(measured: Measured, read: Callable[[Readings], Array]) -> Array:
    """The errors in opacity, in percentage points, for the windows that were not too dark to measure."""
    theirs = np.concatenate([OPACITY[key] for key in measured])
    return np.asarray((np.concatenate([read(run) for run in measured.values()]) - theirs)[theirs < 100])


def _within(misses: Array) -> str:
    return f"{np.sum(np.abs(misses) <= OPACITY_UNCERTAINTY)} of {len(misses)}"


def _headlines(measured: Measured) -> list[Row]:
    seconds = sum(run.result.cpu_seconds for run in measured.values())
    slope, explained, _ = _parity(measured, Readings.speed)
    misses = _misses(measured, Readings.opacity)
    theirs = np.mean([OPACITY[key][-1] for key in measured])
    ours = np.mean([run.opacity()[-1] for run in measured.values()])
    return [
        Row("Curtain's speed, six conditions", "Sandia's model: slope 1.044, R² 0.97",
            f"Slope {slope:.3f}, R² {explained:.3f}", f"{100 * (slope - 1):+.1f}%", seconds, measured=True),
        Row("Curtain's opacity, same runs", f"{theirs:.0f} ± {OPACITY_UNCERTAINTY}% in the last window", f"{ours:.0f}%",
            f"{misses.mean():+.1f} points over all windows; {_within(misses)} within", seconds, measured=True),
    ]


def _join(values: Array | list[float], decimals: int) -> str:
    return " ".join(f"{value:.{decimals}f}" for value in values)


def _conditions(measured: Measured) -> Table:
    header = ["Obstruction, kg/(s m)", "Speed: measured", "Ours", "Opacity: measured", "Ours", "Passed"]
    return Table(header, [
        [f"{NAMES[key[0]]}, {key[1]}", _join(SPEED[key], 3), _join(run.speed(), 3), _join(OPACITY[key], 0),
         _join(run.opacity(), 0), f"{100 * run.passed():.0f}%"] for key, run in measured.items()])


def _speed_readings(measured: Measured) -> Table:
    readings = {"All beads, from the underside": Readings.speed,
                "All beads, from the top face": Readings.speed_from_top,
                "Beads visible from the front, from the underside": Readings.visible_speed}
    fits = {name: _parity(measured, read) for name, read in readings.items()}
    return Table(["Reading", "Slope", "R²", "Root-mean-square error, m/s"],
                 [[name, *(f"{value:.3f}" for value in fit)] for name, fit in fits.items()])


def _fall(measured: Measured) -> Table:
    """Separates the error in drag from the error in the initial speed."""
    rows = []
    for flow in sorted({key[1] for key in measured}):
        keys = [key for key in measured if key[1] == flow]
        means = np.array([[SPEED[key], measured[key].speed()] for key in keys]).mean(axis=0)
        shares = np.array([_acceleration(speed) for speed in means])
        heights = means[:, 0] ** 2 / (2 * GRAVITY * shares) - DISTANCES[0]
        rows.append([f"{flow}", *(f"{share:.2f}" for share in shares), *(f"{1e3 * height:.1f}" for height in heights)])
    return Table(["kg/(s m)", "Acceleration over g: measured", "Ours", "Head start, mm: measured", "Ours"], rows)


def _opacity_readings(measured: Measured) -> Table:
    misses = {"The same beads spread evenly": _misses(measured, Readings.even_opacity),
              "As simulated": _misses(measured, Readings.opacity)}
    for blur in BLURS:
        name = f"Blurred by {1e3 * blur:.1f} mm and thresholded"
        misses[name] = _misses(measured, lambda run: run.camera_opacity(blur))
    return Table(["Reading", "Mean error, points", "Worst", f"Within {OPACITY_UNCERTAINTY}"],
                 [[name, f"{miss.mean():+.1f}", f"{max(miss, key=abs):+.1f}", _within(miss)]
                  for name, miss in misses.items()])


def _comparison(runs: dict[str, Readings]) -> Table:
    return Table(["Run", "Speed, m/s", "Opacity, %", "Passed", "CPU time, min"], [
        [name, _join(run.speed(), 3), _join(run.opacity(), 1), f"{100 * run.passed():.0f}%",
         f"{run.result.cpu_seconds / 60:.0f}"] for name, run in runs.items()])
