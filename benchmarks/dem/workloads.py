"""The two DEM workloads, written as a Simoom case and as input for LAMMPS and LIGGGHTS."""
import csv
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

COLUMNS = ["x", "y", "z", "vx", "vy", "vz", "wx", "wy", "wz", "diameter"]


@dataclass(frozen=True)
class Workload:
    """A tile of particles that repeats in x and y, with its physics."""

    name: str
    tile: tuple[float, float, float]
    periodic: str
    downhill: tuple[float, float, float]
    density: float
    modulus: float
    poisson: float
    step: float
    steps: int
    contact: dict[str, Any]
    peer: str
    peer_skin: float
    peer_law: list[str]


# Dense frictional flow down a rough slope of 26 degrees.
CHUTE = Workload(
    "chute", (0.008, 0.008, 0.048), "xy", (0.4383711467890774, 0, -0.898794046299167), 3984, 5e6, 0.23, 1e-5, 1000,
    {"damping": {"model": "restitution", "coefficient": 0.45}, "tangential": {"model": "mindlin", "friction": 0.4}},
    "liggghts", 1.2e-4,
    ["fix young all property/global youngsModulus peratomtype 5e6 5e6",
     "fix poisson all property/global poissonsRatio peratomtype 0.23 0.23",
     "fix bounce all property/global coefficientRestitution peratomtypepair 2" + " 0.45" * 4,
     "fix slide all property/global coefficientFriction peratomtypepair 2" + " 0.4" * 4,
     "pair_style gran model hertz tangential history",
     "pair_coeff * *"])

# Particles recycled through a perforated plate of fixed spheres: dilute, with dense spots.
CURTAIN = Workload(
    "curtain", (0.015, 0.026, 0.18), "xyz", (0, 0, -1), 3550, 2.9e7, 0.28, 4e-6, 3000,
    {"damping": {"model": "viscoelastic", "coefficient": 5e8},
     "tangential": {"model": "mindlin-force", "friction": 0.53},
     "rolling": {"model": "sds", "friction": 0.37, "stiffness": 200, "damping": 100}},
    "lmp", 6e-4,
    ["pair_style granular",
     "pair_coeff * * hertz/material 2.9e7 5e8 0.28 tangential mindlin_rescale/force NULL 1.0 0.53"
     " damping viscoelastic rolling sds 200 100 0.37"])


class Tiling:
    """A workload repeated nx by ny times, with its files in a folder."""

    def __init__(self, workload: Workload, nx: int, ny: int, folder: Path) -> None:
        self.workload = workload
        self.folder = folder / f"{workload.name}-{nx}x{ny}"
        self.folder.mkdir(exist_ok=True)
        self.box = (nx * workload.tile[0], ny * workload.tile[1], workload.tile[2])
        with open(Path(__file__).with_name(f"{workload.name}-tile.csv")) as file:
            tile = [(row["fixed"] == "1", [float(row[c]) for c in COLUMNS]) for row in csv.DictReader(file)]
        self.particles = [(fixed, [p[0] + i * workload.tile[0], p[1] + j * workload.tile[1], *p[2:]])
                          for i in range(nx) for j in range(ny) for fixed, p in tile]
        for name, wanted in (("moving", False), ("fixed", True)):
            with open(self.folder / f"{name}.csv", "w", newline="") as file:
                rows = csv.writer(file)
                rows.writerow(["id", *COLUMNS])
                rows.writerows([n, *p] for n, (fixed, p) in enumerate(self.particles, 1) if fixed == wanted)

    def case(self, steps: int, substeps: int = 100, **more: Any) -> Path:
        """Writes the Simoom case, with more sections if given."""
        w = self.workload
        path = self.folder / "case.yaml"
        path.write_text(json.dumps({
            "format": 1,
            "domain": {"min": [0, 0, 0], "max": self.box, "periodic": list(w.periodic)},
            "gravity": [9.81 * g for g in w.downhill],
            "time": {"end": round(steps * w.step, 12), "coupling_step": round(substeps * w.step, 12),
                     "dem_step": w.step},
            "materials": {"grain": {"density": w.density, "youngs_modulus": w.modulus, "poisson_ratio": w.poisson}},
            "contacts": [{"between": ["grain", "grain"], **w.contact}],
            "particles": [{"name": "moving", "material": "grain", "file": "moving.csv"},
                          {"name": "fixed", "material": "grain", "file": "fixed.csv", "fixed": True}],
            **more}, indent=1))
        return path

    def deck(self, steps: int, ranks: int) -> Path:
        """Writes the peer's data file and input. It prints the final kinetic energy after the word ENERGY."""
        w = self.workload
        numbered = list(enumerate(self.particles, 1))
        (self.folder / "particles.data").write_text("\n".join([
            w.name, "", f"{len(numbered)} atoms", "2 atom types",
            *(f"0 {size} {axis}lo {axis}hi" for axis, size in zip("xyz", self.box)),
            "", "Atoms", "",
            *(f"{n} {1 + fixed} {p[9]} {w.density} {p[0]} {p[1]} {p[2]}" for n, (fixed, p) in numbered),
            "", "Velocities", "", *(" ".join(map(str, [n, *p[3:9]])) for n, (_, p) in numbered), ""]))
        lammps = w.peer == "lmp"
        path = self.folder / "peer.in"
        path.write_text("\n".join([
            "units si", "atom_style " + ("sphere" if lammps else "granular"), "atom_modify map array",
            "boundary " + " ".join("p" if axis in w.periodic else "f" for axis in "xyz"),
            f"processors {ranks} 1 1", "newton off", ("comm_modify" if lammps else "communicate single") + " vel yes",
            "read_data particles.data", f"neighbor {w.peer_skin} bin", "neigh_modify delay 0 exclude type 2 2",
            *w.peer_law, f"timestep {w.step}", "group moving type 1",
            "fix weight moving gravity 9.81 vector " + " ".join(map(str, w.downhill)), "fix move moving nve/sphere",
            f"run {steps}", "variable kinetic equal ke", "thermo_style custom step ke", "run 0",
            'print "ENERGY ${kinetic}"', ""]))
        return path


def heated(path: Path) -> Path:
    """Makes the moving grains of a case hot, with properties that depend on temperature."""
    case = json.loads(path.read_text())
    case["materials"]["grain"].update(
        real_youngs_modulus=2.05e11, conductivity=2, heat_capacity="271.5 * (T - 273.15)^0.1719", emissivity=0.65)
    case["particles"][0]["temperature"] = 1000
    path.write_text(json.dumps(case))
    return path
