"""Li's plug flow of alumina between hot walls, from dilute to dense."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from harness import Findings, Result, Row, Run, Runner, Table, error, figure
from harness.channel import Channel, measure
from harness.heat import conserves_energy

LENGTH, SECTION, AREA, DIAMETER, DENSITY = 0.05, 40e-6, 1e-3, 0.8e-3, 3984
# Li gives the shares at 1.59 g/s, and the Nusselt numbers at a Peclet number of 176.
VOLUME_FLUX, PECLET_SPEED = 1.59e-3 / (DENSITY * SECTION), 0.0386


@dataclass(frozen=True)
class Plug:
    fraction: float
    speed: float
    nusselt: float | None = None
    share: float | None = None
    traced: bool = False

    @property
    def steady(self) -> float:
        """When the first particles have left."""
        return round(1.1 * LENGTH / self.speed, 2)

    def run(self, window: float) -> Run:
        return Run(f"{self.fraction}{'-traced' if self.traced else ''}", "li-plug.yaml", {
            "inlets.feed.mass_rate": DENSITY * SECTION * self.fraction * self.speed,
            "inlets.feed.velocity": [0, 0, -self.speed],
            "heat.solid_fraction": self.fraction,
            "heat.radiation": {"model": "ray-tracing", "rays": 20} if self.traced else "radiosity",
            "time.end": round(self.steady + window, 2)})


PLUGS = [Plug(0.07, VOLUME_FLUX / 0.07, share=92), Plug(0.07, VOLUME_FLUX / 0.07, traced=True),
         Plug(0.25, PECLET_SPEED, nusselt=2.4), Plug(0.25, PECLET_SPEED, traced=True),
         Plug(0.43, VOLUME_FLUX / 0.43, share=34), Plug(0.48, PECLET_SPEED, nusselt=6.7)]


def study(runner: Runner) -> Findings:
    plugs, window = ([Plug(0.25, 0.18, nusselt=2.4)], 0.1) if runner.short else (PLUGS, 1.0)
    results = runner.run([plug.run(window) for plug in plugs])
    channels = [measure(result, AREA, plug.steady) for plug, result in zip(plugs, results)]
    rows, cells, checks = [], [], {"energy is conserved": conserves_energy(results)}
    for plug, result, channel in zip(plugs, results, channels):
        nusselt, share = channel.nusselt(DIAMETER), channel.shares["radiation"]
        name = f"Li's plug at {plug.fraction}"
        if plug.nusselt:
            rows.append(Row(f"{name}: Nu", f"{plug.nusselt}", f"{nusselt:.2f}", error(nusselt, plug.nusselt),
                            result.cpu_seconds))
        if plug.share:
            rows.append(Row(f"{name}: radiation's share", f"{plug.share}%", f"{share:.1f}%",
                            f"{round(share, 1) - plug.share:+.1f} points", result.cpu_seconds))
        conduction, radiation = _fit(plug.fraction)
        cells.append([f"{plug.fraction} ({channel.solid_fraction:.3f})", f"{1e3 * plug.speed:.1f}",
                      "`ray-tracing`" if plug.traced else "`radiosity`", _beside(f"{nusselt:.2f}", plug.nusselt),
                      _beside(f"{share:.0f}", plug.share), f"{nusselt * (1 - share / 100):.2f} ({conduction:.2f})",
                      f"{nusselt * share / 100:.2f} ({radiation:.2f})", f"{channel.blackness:.2f}"])
        label = f"at {plug.run(window).name}"
        checks[f"{label}, the plug keeps its solid fraction to 5%"] = (
            abs(channel.solid_fraction / plug.fraction - 1) < 0.05)
        checks[f"{label}, the flow carries off the walls' heat to 10%"] = (
            abs(_carried_off(result, plug.steady) / channel.power - 1) < 0.1)
        checks[f"{label}, the plug absorbs as a cloud of black spheres does, to 25%"] = (
            abs(channel.blackness / _absorptance(plug.fraction) - 1) < 0.25)
    table = Table(["Solid fraction (reached)", "mm/s", "Radiation", "Nu (Li)", "Radiation's share, % (Li)",
                   "Nu by conduction (Li's fit)", "Nu by radiation (Li's fit)", "Over black plates"], cells)
    return Findings(rows, checks, {"li-plug": table}, {"li-plug": _plot(plugs, channels)})


def _beside(ours: str, published: float | None) -> str:
    return f"{ours} ({published})" if published else ours


def _fit(fraction: float) -> tuple[float, float]:
    """Equation G.1: the Nusselt numbers of conduction and radiation."""
    return 0.11 * math.exp(8.15 * fraction), 0.39 * math.log(227.80 * fraction)


def _absorptance(fraction: float) -> float:
    """Of diffuse light in a slab 5 diameters thick, with a mean free path of 2 d (1 - fraction) / (3 fraction)."""
    cosines = (np.arange(200) + 0.5) / 200
    return 1 - float(np.mean(2 * cosines * np.exp(-7.5 * fraction / (1 - fraction) / cosines)))


def _carried_off(result: Result, start: float) -> float:
    history = result.history()
    late = history["time"] >= start
    net = history["enthalpy_removed"] - history["enthalpy_inserted"]
    return float(np.polyfit(history["time"][late], net[late], 1)[0])


def _plot(plugs: list[Plug], channels: list[Channel]) -> Figure:
    page, (total, share) = figure(2)
    fractions = np.linspace(0.02, 0.48, 50)
    conduction, radiation = np.array([_fit(fraction) for fraction in fractions]).T
    total.plot(fractions, conduction + radiation, color="0.6", label="Li's fit")
    share.plot(fractions, 100 * radiation / (conduction + radiation), color="0.6")
    total.plot([plug.fraction for plug in plugs], [plug.nusselt or math.nan for plug in plugs], "kx", label="Li")
    share.plot([plug.fraction for plug in plugs], [plug.share or math.nan for plug in plugs], "kx")
    for traced, style, label in (False, "o", "Ours, radiosity"), (True, "+", "Ours, traced"):
        ours = [channel for plug, channel in zip(plugs, channels) if plug.traced == traced]
        reached = [channel.solid_fraction for channel in ours]
        total.plot(reached, [channel.nusselt(DIAMETER) for channel in ours], style, label=label)
        share.plot(reached, [channel.shares["radiation"] for channel in ours], style)
    total.set(xlabel="Solid fraction", ylabel="Nu", ylim=(0, None))
    share.set(xlabel="Solid fraction", ylabel="Radiation's share, %", ylim=(0, 100))
    total.legend()
    return page
