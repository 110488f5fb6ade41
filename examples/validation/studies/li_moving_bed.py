"""Li's moving beds of alumina and of mustard seed."""

from dataclasses import dataclass, field

from harness import Findings, Row, Run, Runner, Table, error
from harness.channel import measure
from harness.heat import MODES, conserves_energy

WALLS = ("front", "back", "left", "right")


@dataclass(frozen=True)
class Bed:
    name: str
    published: float
    area: float = 2 * 10e-3 * 20e-3
    """Of the hot walls within the probes' box."""
    overrides: dict[str, object] = field(default_factory=dict)
    settled: float = 0.3
    case: str = "li-moving-bed.yaml"


ALUMINA = Bed("alumina", 1800)
UNCORRECTED = Bed("alumina-uncorrected", 1800, overrides={"materials.solid.real_youngs_modulus": 5e6})
# Sullivan and Sabersky's channel is 20 by 10 mm, with a heater of 25.4 mm. Li's Peclet number of 1200 gives the speed.
MUSTARD = Bed("mustard", 270, 2 * 20e-3 * 50e-3, {
    "materials.solid.density": 729, "materials.solid.heat_capacity": 1980, "materials.solid.conductivity": 0.156,
    "particles.bed.diameter": 2e-3, "domain.max": [0.02, 0.01, 0.125], "time.end": 1.41,
    "walls.back.plane.point": [0, 0.01, 0], "walls.right.plane.point": [0.02, 0, 0],
    **{f"walls.{wall}.motion.translate.velocity": [0, 0, 0.0229] for wall in WALLS},
    **{f"probes.{probe}.box": {"min": [0, 0, 0.01], "max": [0.02, 0.01, 0.06]} for probe in ("wall", "channel")}})
HOPPER = Bed("alumina-hopper", 1800, 2 * 10e-3 * 50e-3, settled=1.6, case="li-hopper.yaml")
SHORT = Bed("alumina", 1800, 2 * 10e-3 * 8e-3, {
    "domain.max": [0.01, 0.004, 0.015], "time.end": 0.6,
    **{f"probes.{probe}.box": {"min": [0, 0, 0.002], "max": [0.01, 0.004, 0.01]} for probe in ("wall", "channel")}})
LABELS = {"alumina": "Alumina", "alumina-hopper": "Alumina, whole channel and hopper",
          "alumina-uncorrected": "Alumina, softening not undone", "mustard": "Mustard seed"}


def study(runner: Runner) -> Findings:
    beds = [SHORT] if runner.short else [ALUMINA, HOPPER, UNCORRECTED, MUSTARD]
    results = runner.run([Run(bed.name, bed.case, bed.overrides) for bed in beds])
    rows, cells, checks = [], [], {"energy is conserved": conserves_energy(results)}
    for bed, result in zip(beds, results):
        channel = measure(result, bed.area, bed.settled)
        name = f"Li's moving bed, {LABELS[bed.name].lower()}"
        if bed not in (HOPPER, UNCORRECTED):
            rows.append(Row(f"{name}: h", f"{bed.published} W/(m² K)", f"{channel.h:.0f} W/(m² K)",
                            error(channel.h, bed.published), result.cpu_seconds))
        if bed is ALUMINA:
            share = channel.shares["radiation"]
            rows.append(Row(f"{name}: radiation's share", "4%", f"{share:.0f}%", f"{share - 4:+.0f} points",
                            result.cpu_seconds))
        label = LABELS[bed.name]
        if bed is HOPPER:
            label += f", at {1e3 * result.probe('outflow')['mass_flow_mean'][-1]:.2f} g/s (Li: 3.42)"
        cells.append([label, f"{channel.solid_fraction:.3f}", f"{bed.published}", f"{channel.h:.0f}",
                      error(channel.h, bed.published), *(f"{channel.shares[mode]:.1f}" for mode in MODES)])
        checks[f"{bed.name} packs to within 0.03 of Li's 0.55"] = abs(channel.solid_fraction - 0.55) < 0.03
        checks[f"{bed.name} takes most of a black wall's radiation, and no more"] = 0.6 < channel.blackness <= 1
        checks[f"{bed.name} gains more by conduction than by radiation"] = channel.shares["radiation"] < 50
    table = Table(["Bed", "Solid fraction", "Li's h, W/(m² K)", "Ours", "Error", "Gap, %", "Contact, %",
                   "Radiation, %"], cells)
    return Findings(rows, checks, {"li-moving-bed": table})
