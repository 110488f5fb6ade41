"""Johnson's cooled tube with no mixer, a plate and a radial mixer. The DEM moves only the part around the mixer."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from harness import Array, Findings, Result, Row, Run, Runner, Table, figure
from harness.heat import conserves_energy, solid_volume

from .inserts import RADIUS, Wall, plate, radial

INLET, WALL, SPEED, HEAT_PER_VOLUME = 1073.15, 773.15, 0.02, 3550 * 1200
LENGTH, MIXER = 0.145, 0.07
"""Of the cooled tube, and from its start to the mixer's outlet, which is at z = 0."""
FLOOR, FLOW_TIME, SETTLING_TIME = -2e-3, 1.2, 0.12
UPSTREAM, SLICE = (10e-3, 16e-3), (-11e-3, -5e-3)
"""Heights: of where the approach is measured, and of the slice that goes on to the outlet."""
SLICE_AT = MIXER - sum(SLICE) / 2
PUBLISHED = {"plate": 0, "radial": 8}
LABELS = {"none": "No mixer", "plate": "Plate", "radial": "Radial mixer"}


@dataclass(frozen=True)
class Tube:
    stages: list[Result]
    """Settling, the approach, the flow through the mixer, and the rest."""
    fraction: float
    """Of the slice."""
    speed: float
    """Of the slice, at the first tube's mass flow."""

    def drop(self, stage: int, heights: tuple[float, float] = SLICE) -> float:
        """Of a slice's mean temperature since the inlet, at the end of a stage."""
        frame = self.stages[stage].frames()[-1]
        within = (frame.position[:, 2] > heights[0]) & (frame.position[:, 2] < heights[1])
        return INLET - float(frame.temperature[within].mean())

    def flux(self) -> tuple[Array, Array]:
        """In W/m², by the distance from the inlet."""
        before, beside, after = (stage.probe("wall") for stage in self.stages[1:])
        approach = SPEED * before["time"] - (sum(UPSTREAM) / 2 - FLOOR)
        # Over the time in which the slice passes the mixer.
        passing = abs(beside["time"] - (FLOW_TIME + sum(SLICE) / 2 / SPEED)) < 0.15
        heights = np.unique(beside["z"])[::-1]
        powers = np.array([beside["power"][passing & (beside["z"] == z)].mean() for z in heights])
        per_length = [before["power"] / np.ptp(UPSTREAM), powers / 2e-3, after["power"] / np.ptp(SLICE)]
        distance = np.concatenate([approach, MIXER - heights, SLICE_AT + self.speed * after["time"]])
        flux = -np.concatenate(per_length) / (math.pi * RADIUS)
        known = (distance > 0) & np.isfinite(flux)
        return distance[known], flux[known]


def study(runner: Runner) -> Findings:
    inserts = {"plate": plate()} if runner.short else {
        "none": [], "plate": plate(), "radial": radial(runner.folder)}
    tubes: dict[str, Tube] = {}
    for name, insert in inserts.items():
        tubes[name] = _run(runner, name, insert, next(iter(tubes.values()), None))
    first = next(iter(tubes.values()))
    rows, cells, checks = [], [], {}
    for name, tube in tubes.items():
        gain = 100 * (tube.drop(3) / first.drop(3) - 1)
        watts = HEAT_PER_VOLUME * first.fraction * SPEED * math.pi * RADIUS**2 * tube.drop(3)
        published = f"{PUBLISHED[name]}%" if name in PUBLISHED else ""
        drops = tube.drop(1, UPSTREAM), tube.drop(2), tube.drop(3)
        cells.append([LABELS[name], f"{tube.fraction:.3f}", *(f"{drop:.1f}" for drop in drops),
                      f"{watts:.0f}", f"{gain:+.1f}%" if published else "", published])
        if published:
            rows.append(Row(f"Johnson's tube, {LABELS[name].lower()}: gain in heat", published, f"{gain:+.1f}%",
                            f"{gain - PUBLISHED[name]:+.1f} points", sum(stage.cpu_seconds for stage in tube.stages)))
        distance, flux = tube.flux()
        from_wall = 2 * math.pi * RADIUS * float(np.sum(np.diff(distance, prepend=0) * flux))
        checks[f"{name}: energy is conserved"] = conserves_energy(tube.stages[1:])
        checks[f"{name}: the bed follows the floor, and does not jam"] = 0.48 < tube.fraction < 0.64
        checks[f"{name}: the wall's heat over all stages is what the slice lost, to 10%"] = (
            abs(from_wall / watts - 1) < 0.1)
        if inserts[name]:
            beside = flux[abs(distance - MIXER) < 4e-3]
            checks[f"{name}: a pocket bares the wall"] = bool(beside.min() < 0.8 * np.interp(0.055, distance, flux))
    table = Table(["Tube", "Solid fraction below the mixer", f"Drop at {1e3 * (MIXER - sum(UPSTREAM) / 2):.0f} mm, K",
                   f"At {1e3 * SLICE_AT:.0f} mm", "At the outlet", "Heat, W", "Gain", "Johnson"], cells)
    return Findings(rows, checks, {"mixers": table}, {"mixers": _sections(tubes), "mixer-flux": _fluxes(tubes)})


def _run(runner: Runner, name: str, insert: list[Wall], first: Tube | None) -> Tube:
    coarse = {"particles.bed.diameter": 1.1e-3, "time.dem_step": 100e-6} if runner.short else {}
    stages: list[Result] = []

    def stage(title: str, end: float, walls: list[Wall], overrides: dict[str, object]) -> None:
        start = {"particles": [{"name": "bed", "material": "bauxite", "fill": {"run": str(stages[-1].folder)}}]
                 } if stages else {}
        stages.extend(runner.run([Run(f"{name}-{title}", "mixer.yaml", {
            **coarse, **start, "time.end": round(end, 3), "walls": walls + insert, **overrides}, after=stages[-1:])]))

    stage("settling", SETTLING_TIME, _walls(INLET, FLOOR, 0), {"heat": {"contact": "none", "gap": "none"}})
    # The cold front moves up the wall at the plug's speed, so each height is cooled for as long as in steady flow.
    spreading = f"{INLET} - {INLET - WALL:.0f} * (t >= (z + {-FLOOR}) / {SPEED})"
    stage("approach", (MIXER - FLOOR) / SPEED, _walls(spreading, FLOOR, 0), _frozen(UPSTREAM))
    stage("flow", FLOW_TIME, _walls(WALL, FLOOR, SPEED), {})
    fraction = solid_volume(stages[-1].frames()[-1], *SLICE) / (math.pi * RADIUS**2 / 2 * float(np.ptp(SLICE)))
    speed = SPEED * first.fraction / fraction if first else SPEED
    stage("rest", (LENGTH - SLICE_AT) / speed, _walls(WALL, FLOOR - SPEED * FLOW_TIME, 0), _frozen(SLICE))
    return Tube(stages, fraction, speed)


def _walls(temperature: float | str, floor: float, sinking: float) -> list[Wall]:
    motion = {"motion": {"translate": {"velocity": [0, 0, -sinking]}}} if sinking else {}
    return [{"name": "tube", "material": "metal", "temperature": temperature,
             "cylinder": {"from": [0, 0, -0.04], "to": [0, 0, 0.05], "radius": RADIUS}},
            {"name": "symmetry", "material": "mirror", "plane": {"point": [0, 0, 0], "normal": [0, 1, 0]}},
            {"name": "floor", "material": "metal", "plane": {"point": [0, 0, floor], "normal": [0, 0, 1]}, **motion}]


def _frozen(heights: tuple[float, float]) -> dict[str, object]:
    return {"heat.frozen": True, "time.coupling_step": 0.02,
            "probes": [{"name": "wall", "type": "wall-heat", "from": heights[1], "to": heights[0], "every": 0.02}]}


def _sections(tubes: dict[str, Tube]) -> Figure:
    page, axes = figure(3, height=4.2, sharey=True)
    for plot, (name, tube) in zip(axes, tubes.items()):
        frame = tube.stages[2].frames()[-1]
        x, y, z = 1e3 * frame.position.T
        # For the radial mixer, the right half is cut through a pipe.
        turned = (x > 0) & (name == "radial")
        cut = np.where(turned, abs(x - y) / math.sqrt(2), abs(y - 0.3)) < 0.25
        across = np.where(turned, np.hypot(x, y), x)
        dots = plot.scatter(across[cut], z[cut], c=frame.temperature[cut] - 273.15, s=18, vmin=500, vmax=800,
                            cmap="inferno")
        plot.set(title=LABELS[name], xlabel="mm", ylim=(-12, 12), aspect="equal")
    page.colorbar(dots, ax=axes, label="°C")
    return page


def _fluxes(tubes: dict[str, Tube]) -> Figure:
    page, [plot] = figure()
    for name, tube in tubes.items():
        distance, flux = tube.flux()
        cooled = distance > np.ptp(UPSTREAM) / 2
        plot.plot(1e3 * distance[cooled], flux[cooled] / 1e3, label=LABELS[name])
    plot.set(xlabel="From the inlet, mm", ylabel="Heat flux into the wall, kW/m²", ylim=(0, None))
    plot.legend()
    return page
