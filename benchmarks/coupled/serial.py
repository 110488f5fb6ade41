"""Finds which work is not shared among threads, with perf, which also sees copying and garbage collection."""
import os
import re
import subprocess
from collections import Counter
from pathlib import Path
from typing import Any

from timing import timed

SHARED = "shared"
# The collector is that of a node with many cores. The methods named must stay visible in the stacks.
JAVA = ["-XX:+UseParallelGC", "-XX:ParallelGCThreads=2", "-XX:MaxNewSize=128m", "-XX:MinHeapFreeRatio=15",
        "-XX:+UnlockDiagnosticVMOptions", "-XX:+DumpPerfMapAtExit", "-XX:+PreserveFramePointer",
        "-XX:CompileCommand=dontinline,*ThreadPool*::spread", "-XX:CompileCommand=dontinline,*CellThreads::spread",
        "-XX:CompileCommand=dontinline,*$Member::perform", "-XX:CompileCommand=dontinline,*$Member::await"]
SHARING = re.compile(r"(ThreadPool|CellThreads)\.spread|\$Member\.perform|^ForkJoinPool|^GC Thread")
WAITING = re.compile(r"\$Member\.await|^(dem|thermal|fluid)-[1-9]\S* (?!.*\$Member\.perform)", re.S)
PLACES = {"dem-0": "the DEM worker", "thermal-0": "the thermal worker", "fluid": "the fluid solver",
          "VM Thread": "garbage collection"}


def serial_samples(command: list[Any], folder: Path) -> Counter[str]:
    """Counts the samples of a run's second half, by thread if they are serial. The JIT compiler is left out."""
    java = " ".join([os.environ.get("SIMOOM_JAVA_OPTS", ""), *JAVA])
    timed(["perf", "record", "-g", "-F", 500, "env", f"SIMOOM_JAVA_OPTS={java}", *command], 2, folder)
    samples = subprocess.run(["perf", "script", "-F", "comm,ip,sym"], cwd=folder, capture_output=True, text=True,
                             check=True).stdout.split("\n\n")
    stepping = [k for k, sample in enumerate(samples) if "PairList.advance" in sample]
    places: Counter[str] = Counter()
    for sample in samples[stepping[len(stepping) // 2]:stepping[-1]]:
        thread = sample.split("\n")[0].strip()
        if "Compiler" not in thread and not WAITING.search(sample.lstrip()):
            places[SHARED if SHARING.search(sample.lstrip()) else PLACES.get(thread, "the coupler")] += 1
    return places
