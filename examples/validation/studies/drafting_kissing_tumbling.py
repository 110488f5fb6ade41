"""Sandia's modified drafting-kissing-tumbling problem, at its five levels of physics."""

from collections.abc import Mapping

import numpy as np

from harness import CASES, Array, Findings, Result, Row, Run, Runner, Table, figure

# A millionth of the modulus, and no friction or damping, so that only the film parts the spheres.
NO_CONTACT = {"contacts[0].normal": {"effective_modulus": 100}, "contacts[0].tangential.friction": 0,
              "contacts[0].damping.coefficient": 1}
NO_FILM = {"fluid": {"solver": "uniform", "density": 900, "viscosity": 5e-3}}
LEVELS: dict[str, Mapping[str, object]] = {
    "Collisions": NO_FILM,
    "Normal lubrication": {**NO_CONTACT, "fluid.lubrication.squeeze_only": True},
    "All lubrication": NO_CONTACT,
    "Both": {},
}
CASE = "drafting-kissing-tumbling.yaml"
LEAD, LAG = 0, 1


def study(runner: Runner) -> Findings:
    """The runs take only seconds, so the short form is the same as the full one."""
    alone = runner.run([Run(name, CASE, {**NO_FILM, "particles[0].file": _one_sphere(runner, name, sphere)})
                        for sphere, name in enumerate(("lead", "lag"))])
    paired = runner.run([Run(name.lower().replace(" ", "-"), CASE, overrides) for name, overrides in LEVELS.items()])
    tracks = {"Drag alone": np.concatenate([_track(result) for result in alone], axis=1)}
    tracks.update({name: _track(result) for name, result in zip(LEVELS, paired)})

    sideways = {name: float(track[:, LEAD, 3].max()) for name, track in tracks.items()}
    spin = {name: float(np.abs(track[:, LEAD, 7]).max()) for name, track in tracks.items()}
    gap = {name: float(track[-1, LEAD, 0] - track[-1, LAG, 0]) for name, track in tracks.items()}
    depth = {name: float(track[0, LEAD, 2] - track[-1, LEAD, 2]) for name, track in tracks.items()}
    passed = bool(tracks["Normal lubrication"][-1, LAG, 2] < tracks["Normal lubrication"][-1, LEAD, 2])
    published = {
        "With drag alone, the spheres fall straight": sideways["Drag alone"] == 0,
        "Normal lubrication rolls them past each other, without spin":
            passed and spin["Normal lubrication"] < 1e-6,
        "The angular terms pull the leading sphere along":
            depth["All lubrication"] > depth["Normal lubrication"] and spin["All lubrication"] > 1,
        "Lubrication lowers the sideways speed after a collision": sideways["Both"] < sideways["Collisions"],
    }

    page, axes = figure(len(tracks), height=4, sharex=True, sharey=True)
    for plot, (name, track) in zip(axes, tracks.items()):
        for sphere, label, colour in ((LEAD, "Leading", "tab:red"), (LAG, "Lagging", "tab:blue")):
            plot.plot(*(1e3 * track[:, sphere, [0, 2]].T), ".-", markevery=10, color=colour, label=label)
        plot.set(title=name, xlabel="x, mm")
    axes[0].set_ylabel("z, mm")
    axes[0].legend(loc="lower right", fontsize="x-small")

    seconds = sum(result.cpu_seconds for result in alone + paired)
    seen = f"{sum(published.values())} of them"
    table = Table(
        ["Level", "Leading sphere's fall, mm", "Its peak sideways speed, mm/s", "Its peak spin, rad/s",
         "Final distance in x, mm"],
        [[name, f"{1e3 * depth[name]:.2f}", f"{1e3 * sideways[name]:.1f}", f"{spin[name]:.1f}",
          f"{1e3 * gap[name]:.2f}"] for name in tracks])
    return Findings([Row("Drafting, kissing, tumbling", f"{len(published)} behaviours", seen, "Qualitative", seconds)],
                    published, {"tumbling": table}, {"tumbling": page})


def _one_sphere(runner: Runner, name: str, sphere: int) -> str:
    """Without collisions the spheres would overlap wholly, which a run refuses, so each falls in a run of its own."""
    header, *rows = (CASES / CASE).with_suffix(".csv").read_text().splitlines()
    runner.folder.mkdir(parents=True, exist_ok=True)
    path = runner.folder / f"{name}.csv"
    path.write_text(f"{header}\n{rows[sphere]}\n")
    return str(path)


def _track(result: Result) -> Array:
    """By frame and sphere: position, velocity and spin."""
    return np.array([np.hstack([frame.position, frame.velocity, frame.spin]) for frame in result.frames()])
