"""Van Wachem et al.'s thin fluidised bed: the mean and the swings of its height, and the swings of the pressure."""

import math
from dataclasses import dataclass

import numpy as np

from harness import Array, Failure, Findings, Result, Row, Run, Runner, Table, error, figure, measured
from harness.beds import GRAVITY, START_UP, Variants, conservation, not_run, other_laws, window

TABLES = "van-wachem-bed"
LAW = "beetstra"
VARIANTS: Variants = other_laws(LAW)
SPEED, GRAMS = 0.9, 39.0
CELL, SAMPLE = 0.3 / 97, 0.004


@dataclass(frozen=True)
class Trace:
    """Values at even times, `SAMPLE` apart."""

    values: Array

    @property
    def peak(self) -> float:
        """The strongest frequency above 0.5 Hz."""
        frequency = np.fft.rfftfreq(16384, SAMPLE)
        power = abs(np.fft.rfft((self.values - self.values.mean()) * np.hanning(len(self.values)), 16384))
        return float(frequency[np.argmax(power * (frequency > 0.5))])


def study(runner: Runner) -> Findings:
    heights = _traces(runner, "bed_height.csv", "height_m")
    pressures = _traces(runner, "pressure_at_45mm.csv", "pressure_less_mean_Pa")
    header = ["Condition", "Run", "Window, s", "Height, mm", "Its swing, mm", "Pressure swing, Pa", "Its peak, Hz",
              "Highest bead, mm"]
    conditions = sorted({*heights, *pressures})
    start = 0 if runner.short else START_UP
    page, axes = figure(2, len(conditions), height=2.6)
    rows, cells, everything, checks = [], [], [], {}
    for (speed, grams), pair in zip(conditions, axes.reshape(-1, 2)):
        label = f"{speed:g} m/s, {grams:g} g"
        published = heights.get((speed, grams)), pressures.get((speed, grams))
        [chosen] = runner.run([run(runner, speed, grams)])
        cells += [[label, "Measured", "", *_figures(*published), ""], ["", *_cells(LAW, chosen, start)]]
        results = [chosen]
        for name in VARIANTS:
            results += (found := runner.optional(name, [run(runner, speed, grams, name)]))
            cells.append(["", *_cells(name, found[0], start)] if found else not_run(["", f"`{name}`"], len(header)))
        ours = _simulated(chosen, start)
        rows += _rows(label, published, ours, chosen.cpu_seconds)
        for axis, theirs, our, title in zip(pair, published, ours, ("Height, m", "Pressure less its mean, Pa")):
            for trace, name, style in (theirs, "Van Wachem et al.", "k"), (our, "Simoom", "C0"):
                if trace:
                    axis.plot(SAMPLE * np.arange(len(trace.values)), trace.values, style, label=name, linewidth=1)
            axis.set(xlabel="Time in the window, s", ylabel=title, title=label)
        everything += results
        checks[f"at {label}, no bead reaches the lid"] = all(
            result.probe("height")["top"].max() < 0.99 * CELL * _layers(speed, grams) for result in results)
        if not runner.short:
            weight = grams / 1000 * GRAVITY / (0.090 * 0.008)
            checks[f"at {label}, the air carries no more than the bed's weight, to 5%"] = all(
                window(result, "drop", "pressure_drop", start).mean() < 1.05 * weight for result in results)
    axes[0].legend(fontsize=8)
    return Findings(rows, checks | conservation(everything), {"van-wachem": Table(header, cells)}, {"van-wachem": page})


def run(runner: Runner, speed: float, grams: float, variant: str = "") -> Run:
    layers = _layers(speed, grams)
    top = [0.09, 0.008, round(CELL * layers, 6)]
    overrides: dict[str, object] = {
        "domain.max": top, "walls.column.box.max": top, "fluid.cells": [29, 2, layers],
        "particles.bed.fill.count": round(17_562 * grams / GRAMS),
        "particles.bed.fill.box.max": [0.09, 0.008, round(0.1 * grams / GRAMS, 6)],
        "fluid.boundaries.z_min.velocity": [0, 0, speed], **VARIANTS.get(variant, {})}
    if runner.short:
        overrides |= {f"probes.{probe}.average.from": 0 for probe in ("drop", "height", "tap", "plane")}
    return Run(f"{speed:g}-{grams:g}-{variant or LAW}", "van-wachem-bed.yaml", overrides,
               ends=[0.04 if runner.short else 5])


def _layers(speed: float, grams: float) -> int:
    """The column's height in cells. A deeper or faster bed needs more room."""
    return math.ceil(97 * max(1, grams / GRAMS) * max(1, speed / SPEED))


def _traces(runner: Runner, file: str, column: str) -> dict[tuple[float, ...], Trace]:
    traces = {}
    whole = measured.read(runner, TABLES, ("time_s", column, "superficial_velocity_m_s", "bed_mass_g"), file)
    for condition, table in whole.split(superficial_velocity_m_s=SPEED, bed_mass_g=GRAMS).items():
        time, values = table.numbers("time_s"), table.numbers(column)
        if not 0.1 <= np.ptp(time) <= 60:
            raise Failure(f"{table.path}: a trace must last from 0.1 to 60 s, but one lasts {np.ptp(time):g} s")
        # Digitised points crowd at the turns of a trace, so their plain deviation would be too large.
        order = np.argsort(time)
        traces[condition] = Trace(np.interp(np.arange(time.min(), time.max(), SAMPLE), time[order], values[order]))
    return traces


def _simulated(result: Result, start: float) -> tuple[Trace, Trace]:
    pressure = window(result, "tap", "pressure", start)
    return Trace(window(result, "height", "bed_height", start)), Trace(pressure - pressure.mean())


def _cells(name: str, result: Result, start: float) -> list[str]:
    return [f"`{name}`", f"{result.summary()['time'] - start:g}", *_figures(*_simulated(result, start)),
            f"{1000 * window(result, 'height', 'top', start).mean():.1f}"]


def _figures(height: Trace | None, pressure: Trace | None) -> list[str]:
    return [*([f"{1000 * height.values.mean():.1f}", f"{1000 * height.values.std():.1f}"] if height else ["", ""]),
            *([f"{pressure.values.std():.0f}", f"{pressure.peak:.1f}"] if pressure else ["", ""])]


def _rows(label: str, published: tuple[Trace | None, Trace | None], ours: tuple[Trace, Trace],
          seconds: float) -> list[Row]:
    figures = []
    if height := published[0]:
        figures += [("height", "mm", 1000 * height.values.mean(), 1000 * ours[0].values.mean()),
                    ("swing of the height", "mm", 1000 * height.values.std(), 1000 * ours[0].values.std())]
    if pressure := published[1]:
        figures.append(("swing of the pressure", "Pa", pressure.values.std(), ours[1].values.std()))
    return [Row(f"Van Wachem's bed, {label}: {name}", f"{theirs:.1f} {unit}", f"{our:.1f} {unit}", error(our, theirs),
                seconds, measured=True) for name, unit, theirs, our in figures]
