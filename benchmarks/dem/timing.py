"""Runs and times whole programs, and reports the medians of several rounds."""
import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any, Callable

ROOT = Path(__file__).resolve().parents[2]
CORES = sorted(os.sched_getaffinity(0))


@dataclass
class Run:
    seconds: float
    peak_bytes: int
    printed: str
    summary: dict[str, Any]

    def phase(self, *names: str) -> float:
        return sum(float(self.summary["seconds_by_phase"][name]) for name in names)


def timed(command: list[Any], cores: int, folder: Path) -> Run:
    os.sched_setaffinity(0, CORES[:cores])
    with tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], cwd=folder, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        log.seek(0)
        printed = log.read()
    if status:
        sys.exit(f"{command[0]} failed:\n{printed[-600:]}")
    return Run(seconds, 1024 * usage.ru_maxrss, printed, {})


def simoom(case: Path, cores: int, *flags: Any) -> Run:
    out = case.with_name("out")
    run = timed([ROOT / "simoom", "run", case, "--out", out, "--force", *(flags or ["--threads", cores])],
                cores, case.parent)
    run.summary = json.loads((out / "summary.json").read_text())
    return run


def per_step(run: Callable[[int], Run], short: int, steps: int, *phases: str) -> tuple[float, Run]:
    """Seconds a step, from a short and a long run, so that start-up cancels. Without phases, of the whole process."""
    first, second = run(short), run(short + steps)
    extra = second.phase(*phases) - first.phase(*phases) if phases else second.seconds - first.seconds
    return extra / steps, second


def report(description: str | None, *measures: Callable[[Path], dict[str, float]], repeats: int = 3) -> None:
    """Runs the parts that the command line names. Each gets a scratch folder, and returns its figures."""
    parts = {part.__name__: part for part in measures}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*", metavar="PART", help="any of " + ", ".join(parts) + "; default: all")
    parser.add_argument("--repeats", type=int, default=repeats)
    args = parser.parse_args()
    if not set(args.parts) <= set(parts):
        parser.error("the parts are " + ", ".join(parts))
    subprocess.run([ROOT / "simoom", "--version"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        for name in args.parts or parts:
            rounds = [parts[name](Path(scratch)) for _ in range(args.repeats)]
            for label in rounds[0]:
                values = [figures[label] for figures in rounds]
                print(f"{label}: {median(values):.4g} (from {min(values):.4g} to {max(values):.4g})", flush=True)
