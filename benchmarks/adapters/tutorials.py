"""What the benchmarks on OpenFOAM's tutorials share."""

import argparse
import gzip
import os
import re
import resource
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DEBIAN = Path("/usr/share/doc/openfoam-examples/examples")


def options(description: str | None, out: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--out", type=Path, default=Path("runs", out), help="the folder for results")
    # A release has the command in bin.
    command = ROOT / "simoom" if (ROOT / "simoom").exists() else ROOT / "bin/simoom"
    parser.add_argument("--simoom", type=Path, default=command, help="the command to measure")
    return parser


def tutorial(name: str) -> Path:
    for folder in (Path(os.environ.get("FOAM_TUTORIALS", DEBIAN)), DEBIAN):
        if (folder / name).is_dir():
            return folder / name
    sys.exit(f"error: OpenFOAM's tutorial {name} is missing. On Debian: apt install openfoam-examples")


def processor_seconds(*command: str | Path) -> float:
    """Runs a command, and returns the user and system time of it and of all processes that it waited for."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    if subprocess.run(command, check=False, stdout=subprocess.DEVNULL).returncode:
        sys.exit(f"error: {' '.join(map(str, command))} failed")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def write_beads(foam: Path, table: Path) -> int:
    """Writes the positions of a DPMFoam case's particles as a table, and returns their number."""
    positions = foam / "constant/kinematicCloudPositions"
    data = positions.read_bytes() if positions.exists() else gzip.decompress(Path(f"{positions}.gz").read_bytes())
    rows = re.findall(r"(?m)^\((\S+) (\S+) (\S+)\)", data.decode())
    table.write_text("x,y,z\n" + "".join(",".join(row) + "\n" for row in rows))
    return len(rows)
