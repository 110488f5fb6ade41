"""How 18 inputs affect a curtain, beside the finding in section 3 of Sandia's report."""

import re

import numpy as np

from harness import CASES, Findings, Result, Row, Runner, Table, figure

STRONG = 0.4
SNAPSHOT = "last_"
# In the report's figure 9, through 60 mm of curtain. Ours is 26 mm deep.
PUBLISHED_OPACITY = {"opacity_10mm": 0.98, "opacity_70mm": 0.92}
DEPTH_RATIO = 60 / 26


def study(runner: Runner) -> Findings:
    result = _run(runner)
    samples = result.rows("samples.csv")
    pairs = {(row["response"], row["input"]): float(row["pearson"] or "nan") for row in result.rows("correlations.csv")}
    inputs = [name for name in samples[0] if any(name == pair[1] for pair in pairs)]
    responses = [name for name in samples[0] if (name, inputs[0]) in pairs]
    pearson = np.array([[pairs[y, x] for x in inputs] for y in responses])
    values = {name: np.array([float(sample[name] or "nan") for sample in samples]) for name in inputs + responses}
    again = np.array([[np.corrcoef(values[x], values[y])[0, 1] for x in inputs] for y in responses])

    cells = []
    for name in (name for name in responses if not name.startswith(SNAPSHOT)):
        cells.append([name, f"{values[name].mean():.3f}"])
        for kind in (SNAPSHOT + name, name):
            row = pearson[responses.index(kind)]
            strongest = int(np.argmax(np.abs(row)))
            spread = values[kind].std(ddof=1) / values[kind].mean()
            cells[-1] += [f"{100 * spread:.1f}%", f"{inputs[strongest]}, {row[strongest]:+.2f}"]
    header = ["Response", "Mean", "Last instant: spread", "Strongest input", "Averaged: spread", "Strongest input"]

    instant = pearson[[name.startswith(SNAPSHOT) for name in responses]]
    strong, chance = int((np.abs(instant) > STRONG).sum()), _chance(len(samples)) * instant.size
    headline = Row(f"Sensitivity to {len(inputs)} inputs, {len(samples)} samples", f"No Pearson beyond ±{STRONG}",
                   f"Largest {np.abs(instant).max():.2f}", f"{strong} of {instant.size} beyond; {chance:.1f} by chance",
                   result.cpu_seconds)
    depths = Table(["Response", "Published", "Ours, at that depth"], [
        [name, f"{published}", f"{1 - (1 - values[name].mean()) ** DEPTH_RATIO:.2f}"]
        for name, published in PUBLISHED_OPACITY.items()])
    checks = {
        "every sample completes": all(sample["status"] == "completed" for sample in samples),
        "the coefficients are NumPy's": bool(np.allclose(pearson, again, rtol=0, atol=1e-9)),
        "the curtain speeds up as it falls": bool(np.all(values["speed_80mm"] > values["speed_20mm"])),
    }

    page, (plot,) = figure(height=5)
    page.set_figwidth(7.5)
    page.colorbar(plot.imshow(pearson, cmap="RdBu_r", vmin=-1, vmax=1), label="Pearson's coefficient")
    plot.set_xticks(range(len(inputs)), inputs, rotation=90)
    plot.set_yticks(range(len(responses)), responses)
    tables = {"sensitivity": Table(header, cells), "sensitivity-opacity": depths}
    return Findings([headline], checks, tables, {"sensitivity": page})


def _run(runner: Runner) -> Result:
    path = CASES / "sensitivity.yaml"
    if runner.short:
        text = path.read_text().replace("../", f"{CASES.parent}/").replace("{from: 0.5}", "{from: 0.15}")
        text = text.replace("set:", "set:\n  - time.end=0.2\n  - particles[0].fill.count=1000")
        path = runner.folder / "study.yaml"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(re.sub(r"samples: \d+", "samples: 4", text))
    folder = runner.folder / "samples"
    arguments = [runner.simoom(), "study", str(path), "--out", str(folder)]
    inputs = runner.content(str(path)) + runner.content("../curtain.yaml")
    return runner.command(folder.name, arguments, inputs, unkeyed=["--jobs", str(runner.jobs)])


def _chance(samples: int) -> float:
    """How often unrelated Gaussian values correlate beyond STRONG. The coefficient's density is (1 - r²)^(n/2 - 2)."""
    r = np.linspace(0, 1, 10_000, endpoint=False)
    density = (1 - r**2) ** (samples / 2 - 2)
    return float(density[r > STRONG].sum() / density.sum())
