"""LaMarche et al.'s very small fluidised bed: the times that light intruders take to rise from the floor."""

import math
from dataclasses import dataclass

import numpy as np

from harness import Array, Failure, Findings, Result, Row, Run, Runner, Table, error, measured
from harness.beds import Variants, conservation, other_laws

TABLES = "vssuq-segregating-bed"
CONDITION = ("superficial_velocity_m_s", "bed_mass_g", "intruders", "intruder_diameter_mm")
LAW = "beetstra"
CHANGES: Variants = {**other_laws(LAW), "wide-spreading": {"fluid.spreading_diameter": 0.00943}}
VARIANTS = (*CHANGES, "seeds")
MORE_SEEDS = (2, 3)
TIME_ZERO = 0.25
ENDS = (7.2, 8.4, 9.6, 12, 18, 24, 36, 60, 120)
"""A run is continued to these times (s), until all intruders are up or it is 30% past the slowest measured one."""
BEAD_GRAMS = 0.03971


@dataclass(frozen=True)
class Condition:
    speed: float
    grams: float
    intruders: int
    millimetres: float
    slowest: float
    """The longest measured rise time (s)."""

    @property
    def label(self) -> str:
        return f"{self.speed:g} m/s, {self.grams:g} g, {self.intruders} of {self.millimetres:g} mm"

    def run(self, seed: int, variant: str = "", short: bool = False) -> Run:
        diameter = self.millimetres / 1000
        # The fill leaves the beads at a solid fraction of 0.54, and lets an intruder lie only on the floor.
        overrides = {
            "seed": seed,
            "particles.intruders.diameter": diameter,
            "particles.intruders.fill.count": self.intruders,
            "particles.intruders.fill.box.max": [0.0381, 0.0381, round(1.02 * diameter, 6)],
            "particles.beads.fill.count": round(self.grams / BEAD_GRAMS),
            "particles.beads.fill.box.max": [0.0381, 0.0381, round(0.092 * self.grams / 177.46, 4)],
            "fluid.boundaries.z_min.velocity": [{"time": 0.2, "value": [0, 0, 0]},
                                                {"time": 0.3, "value": [0, 0, self.speed]}],
            # A small intruder has a shorter Rayleigh time than the beads.
            "time.dem_step": min(48e-6, round(0.0114 * diameter, 7)),
            **CHANGES.get(variant, {})}
        name = f"{self.speed:g}-{self.grams:g}-{self.intruders}x{self.millimetres:g}-{variant or LAW}-{seed}"
        return Run(name, "lamarche-bed.yaml", overrides, ends=[0.096] if short else ENDS,
                   enough=lambda result: bool(np.isfinite(rise_times(result)).all())
                   or result.summary()["time"] > 1.3 * self.slowest)


def study(runner: Runner) -> Findings:
    header = ["Condition", "Run", "Repeats", "Rise times in the order of arrival, s", "Within"]
    rows, cells, everything = [], [], []
    for condition, table in _conditions(runner).items():
        published = [rows.numbers("rise_time_s", positive=True) for rows in table.split("order").values()]
        cells.append([condition.label, "Measured", str(len(published[0])), _means(published), ""])
        chosen = runner.run([condition.run(1, short=runner.short)])
        chosen += runner.optional("seeds", [condition.run(seed, short=runner.short) for seed in MORE_SEEDS])
        variants = {name: runner.optional(name, [condition.run(1, name, runner.short)]) for name in CHANGES}
        for name, results in {LAW: chosen, **variants}.items():
            if not results:
                continue
            ours = list(np.array([rise_times(result) for result in results]).T)
            within = sum(abs(a.mean() - b.mean()) <= interval(b) for a, b in zip(ours, published))
            cells.append(["", f"`{name}`", str(len(results)), _means(ours), f"{within} of {len(ours)}"])
            everything += results
            if name == LAW:
                errors = ", ".join(error(a.mean(), b.mean()) if np.isfinite(a).all() else "not up"
                                   for a, b in zip(ours, published))
                rows.append(Row(f"LaMarche's bed, {condition.label}: rise times", f"{_means(published)} s",
                                _means(ours, False), errors, sum(result.cpu_seconds for result in results),
                                measured=True))
    return Findings(rows, conservation(everything), {"lamarche": Table(header, cells)})


def rise_times(result: Result) -> Array:
    """In rising order. An intruder that has not come up has an infinite time."""
    paths, surface = result.probe("intruders"), result.probe("surface")
    up = paths["z"] + paths["diameter"] / 2 >= np.interp(paths["time"], surface["time"], surface["bed_height"])
    return np.sort([paths["time"][up & (paths["id"] == one)].min(initial=math.inf) - TIME_ZERO
                    for one in np.unique(paths["id"])])


def interval(values: Array) -> float:
    """Half the width of the 95% confidence interval of the mean. NaN for a single value."""
    freedom = len(values) - 1
    if freedom < 1:
        return math.nan
    # With t = √ν tan θ, Student's density is proportional to cos^(ν−1) θ.
    angle = np.linspace(0, math.pi / 2, 100_001)
    cumulative = np.cumsum(np.cos(angle) ** (freedom - 1))
    student = math.sqrt(freedom) * math.tan(angle[np.searchsorted(cumulative, 0.95 * cumulative[-1])])
    return student * float(values.std(ddof=1)) / math.sqrt(len(values))


def _conditions(runner: Runner) -> dict[Condition, measured.Measured]:
    tables = measured.read(runner, TABLES, (*CONDITION, "repeat", "order", "rise_time_s")).split(*CONDITION)
    conditions = {}
    for (speed, grams, count, millimetres), table in tables.items():
        condition = Condition(speed, grams, round(count), millimetres,
                              table.numbers("rise_time_s", positive=True).max())
        if list(table.split("order")) != [(order,) for order in range(1, condition.intruders + 1)]:
            raise Failure(f"{table.path}: at {condition.label}, order must take each value from 1 to {count:g}")
        conditions[condition] = table
    return conditions


def _means(orders: list[Array], intervals: bool = True) -> str:
    return ", ".join("not up" if not np.isfinite(times).all() else f"{times.mean():.2f}"
                     + (f" ± {interval(times):.2f}" if intervals and len(times) > 1 else "") for times in orders)
