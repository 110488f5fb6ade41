"""Malinouski's fitted view factors compared with our ray tracer, in Rosin-Rammler beds."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from harness import Array, Findings, Frame, Result, Row, Run, Runner, Table, error, figure
from harness.heat import SIGMA, conserves_energy, write_table

HOT, COLD, HEAT_PER_VOLUME = 2000.0, 300.0, 2600 * 1000
CUTOFFS = (3, 4, 5)
REACH = 8
"""In mean radii. Sources are at least twice this far apart, so a sphere within it is heated by one source only."""


@dataclass(frozen=True)
class Views:
    """From the sources to the spheres within reach, with one entry for each such pair."""

    distance: Array
    """In the bed's mean radii."""
    factor: Array
    weight: Array
    """The source's share of the area of all sources."""
    total: float
    """The heat that the sources lose, divided by what they emit."""

    def within(self, cutoff: float) -> float:
        return float(np.sum((self.weight * self.factor)[self.distance < cutoff]))


def study(runner: Runner) -> Findings:
    # The widest and the narrowest of the paper's distributions, and the sides of their cubes.
    sides = {18: 10e-3} if runner.short else {4: 17e-3, 18: 20e-3}
    rows, cells, checks, views = [], [], {}, {}
    for exponent, side in sides.items():
        cube = {"domain.max": [side] * 3}
        [packing] = runner.run([Run(f"{exponent}", "view-factors.yaml",
                                    {**cube, "particles.bed.diameter.exponent": exponent})])
        frame = packing.frames()[0]
        sources = _sources(frame, side)
        temperature = np.full(len(frame.diameter), COLD)
        temperature[sources] = HOT
        table = write_table(runner.folder / f"{exponent}.csv", frame.position, frame.diameter, temperature)
        models = {"ray-tracing": {"model": "ray-tracing", "rays": 200}, "view-factor": {"model": "view-factor"}}
        results = runner.run([Run(f"{exponent}-{name}", "view-factors.yaml", {
            **cube, "particles": [{"name": "bed", "material": "black", "file": table}], "heat.radiation": model},
            after=[packing]) for name, model in models.items()])
        traced, fitted = views[exponent] = [_views(result, sources, side) for result in results]

        for name, view in zip(models, (traced, fitted)):
            cells.append([f"{exponent}", f"{len(frame.diameter):,} ({len(sources)})", f"`{name}`",
                          *(f"{view.within(cutoff):.3f}" for cutoff in CUTOFFS), f"{view.total:.3f}"])
        name, seconds = f"Malinouski's bed, exponent {exponent}", sum(run.cpu_seconds for run in [packing, *results])
        kept = [100 * traced.within(cutoff) for cutoff in (4, 5)]
        rows += [Row(f"{name}: flux within 4 to 5 radii", "Over 90%", f"{kept[0]:.0f} to {kept[1]:.0f}%",
                     "Holds" if kept[0] > 90 else "Holds at 5" if kept[1] > 90 else "Fails", seconds),
                 Row(f"{name}: sum of the fitted factors", f"{traced.total:.2f}, traced", f"{fitted.total:.2f}",
                     error(fitted.total, traced.total), seconds)]
        checks[f"at exponent {exponent}, energy is conserved"] = conserves_energy(results)
        checks[f"at exponent {exponent}, the traced factors sum to 1, within 4%"] = abs(traced.total - 1) < 0.04
        checks[f"at exponent {exponent}, few traced rays pass {REACH} radii"] = 0.9 < traced.within(REACH) < 1.04
        checks[f"at exponent {exponent}, the fits are within 25% of the tracer"] = (
            abs(fitted.total / traced.total - 1) < 0.25)
    header = ["Exponent", "Spheres (sources)", "`radiation`", *(f"Within {cutoff}" for cutoff in CUTOFFS), "In all"]
    return Findings(rows, checks, {"view-factors": Table(header, cells)}, {"view-factors": _plot(views)})


def _distances(frame: Frame, source: int, side: float) -> Array:
    """To the nearest periodic images, in mean radii."""
    offset = (frame.position - frame.position[source] + side / 2) % side - side / 2
    distances: Array = np.linalg.norm(offset, axis=1) / (frame.diameter.mean() / 2)
    return distances


def _sources(frame: Frame, side: float) -> list[int]:
    """Picks spheres in random order, skipping those too near an earlier one, so that no size is favoured."""
    free = np.full(len(frame.diameter), True)
    sources = []
    for candidate in np.random.default_rng(1).permutation(len(free)).tolist():
        if free[candidate]:
            sources.append(candidate)
            free &= _distances(frame, candidate, side) > 2 * REACH
    return sources


def _views(result: Result, sources: list[int], side: float) -> Views:
    before, after = result.frames()
    gains = HEAT_PER_VOLUME * math.pi / 6 * after.diameter**3 * (after.temperature - before.temperature) / after.time
    emitted = SIGMA * (HOT**4 - COLD**4) * math.pi * after.diameter[sources]**2
    pairs = []
    for source, watts in zip(sources, emitted):
        distance = _distances(after, source, side)
        near = (distance > 0) & (distance < REACH)
        pairs.append([distance[near], gains[near] / watts, np.full(near.sum(), watts / emitted.sum())])
    distance, factor, weight = np.concatenate(pairs, axis=1)
    return Views(distance, factor, weight, -float(gains[sources].sum() / emitted.sum()))


def _plot(views: dict[int, list[Views]]) -> Figure:
    page, (factors, sums) = figure(2)
    edges = np.arange(1.875, REACH, 0.25)
    cutoffs = np.linspace(1, REACH, 101)
    for colour, (exponent, pair) in enumerate(views.items()):
        for view, style, label in zip(pair, ("-", "--"), ("traced", "fitted")):
            mean = (np.histogram(view.distance, edges, weights=view.weight * view.factor)[0]
                    / np.histogram(view.distance, edges, weights=view.weight)[0])
            factors.semilogy(edges[1:] - 0.125, mean, f"C{colour}{style}", label=f"Exponent {exponent}, {label}")
            sums.plot(cutoffs, [view.within(cutoff) for cutoff in cutoffs], f"C{colour}{style}")
    factors.set(xlabel="Distance in mean radii", ylabel="Mean view factor", ylim=(1e-5, 0.2))
    sums.set(xlabel="Distance in mean radii", ylabel="Sum of the factors within it", ylim=(0, 1))
    factors.legend()
    return page
