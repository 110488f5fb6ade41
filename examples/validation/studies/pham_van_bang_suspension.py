"""Pham Van Bang et al.'s dense suspension: the speed at which it settles."""

import numpy as np

from harness import Failure, Findings, Result, Row, Run, Runner, Table, error, measured
from harness.beds import GRAVITY, Variants, conservation, not_run, other_laws

TABLES = "pham-van-bang-settling"
COLUMNS = ("time_s", "upper_interface_z_m", "lower_interface_z_m", "solid_fraction")
LAW = "di-felice"
VARIANTS: Variants = {
    **other_laws(LAW),
    "frictionless": {"contacts": [{"between": ["bead", "bead"], "damping": {"model": "restitution", "coefficient": 0.9},
                                   "tangential": {"model": "mindlin", "friction": 0}}]},
    # The films need a short step, even with a roughness of 5% of a radius.
    "lubrication": {"fluid.lubrication": {"min_gap": 0.05}, "time.dem_step": 5e-6, "time.end": 1},
}
BOX = 2.321e-3
STOKES = (1050 - 950) * GRAVITY * 0.29e-3**2 / (18 * 0.02)


def study(runner: Runner) -> Findings:
    header = ["Solid fraction", "Run", "Settling speed, µm/s", "Error", "Exponent n"]
    rows, cells, everything = [], [], []
    for (fraction,), table in measured.read(runner, TABLES, COLUMNS).split(solid_fraction=0.5).items():
        published = _top_speed(table)
        cells.append([f"{fraction:g}", "Measured", f"{1e6 * published:.2f}", "", _exponent(published, fraction)])
        [chosen] = runner.run([run(runner, fraction)])
        variants = {name: runner.optional(name, [run(runner, fraction, name)]) for name in VARIANTS}
        for name, found in {LAW: [chosen], **variants}.items():
            everything += found
            if found:
                ours = _speed(found[0])
                cells.append(["", f"`{name}`", f"{1e6 * ours:.2f}", error(ours, published), _exponent(ours, fraction)])
            else:
                cells.append(not_run(["", f"`{name}`"], len(header)))
        rows.append(Row(f"Pham Van Bang's suspension at {fraction:g}: settling speed", f"{1e6 * published:.2f} µm/s",
                        f"{1e6 * _speed(chosen):.2f} µm/s", error(_speed(chosen), published), chosen.cpu_seconds,
                        measured=True))
    checks = {"it settles more slowly than one bead": all(0 < _speed(result) < STOKES for result in everything)}
    return Findings(rows, checks | conservation(everything), {"pham-van-bang": Table(header, cells)})


def run(runner: Runner, fraction: float, variant: str = "") -> Run:
    overrides: dict[str, object] = {"particles.beads.fill.solid_fraction": fraction, **VARIANTS.get(variant, {})}
    if variant:
        overrides.setdefault("time.end", 3)
    return Run(f"{fraction:g}-{variant or LAW}", "pham-van-bang-suspension.yaml",
               overrides | ({"time.end": 1} if runner.short else {}))


def _top_speed(table: measured.Measured) -> float:
    """The slope of the suspension's top, until it meets the sediment."""
    time = table.numbers("time_s")
    upper, lower = table.numbers("upper_interface_z_m"), table.numbers("lower_interface_z_m")
    gap = upper - lower
    falling = time <= time[gap <= gap.min() + 1e-6].min()
    if len(set(time[falling])) < 2 or (speed := -float(np.polyfit(time[falling], upper[falling], 1)[0])) <= 0:
        raise Failure(f"{table.path}: upper_interface_z_m must fall, for at least two rows before the interfaces meet")
    return speed


def _speed(result: Result) -> float:
    """The beads' mean downward speed in a closed vessel, from 2 s or in the second half of a shorter run."""
    frames = result.frames(since=min(2, result.summary()["time"] / 2))
    solid = float(np.sum(np.pi / 6 * frames[0].diameter**3)) / BOX**3
    # In the box the liquid has no net flow. In a vessel, liquid and beads together have none.
    return -(1 - solid) * float(np.mean([frame.velocity[:, 2].mean() for frame in frames]))


def _exponent(speed: float, fraction: float) -> str:
    """That of Richardson and Zaki's law."""
    return f"{np.log(speed / STOKES) / np.log(1 - fraction):.2f}"
