"""Runs cases in parallel, on one core each, and reuses finished runs."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from .results import Result

CASES = Path(__file__).resolve().parents[1]
ROOT = CASES.parents[1]


class Failure(Exception):
    """A fault that is reported without a stack trace."""


@dataclass(frozen=True)
class Run:
    """A case, relative to the folder of cases, with overrides as for `--set`. The values are written as JSON."""

    name: str
    case: str
    overrides: Mapping[str, object] = field(default_factory=dict)
    after: Sequence[Result] = ()
    """Runs whose output this one reads, so that it is repeated when they change."""
    inputs: str = ""
    """The content of any other files that it reads, for the same purpose."""
    ends: Sequence[float] = ()
    """Times in place of `time.end`. The run is continued to each in turn, until its result is `enough`."""
    enough: Callable[[Result], bool] = lambda _: False


@dataclass(frozen=True)
class Runner:
    folder: Path
    short: bool = False
    fresh: bool = False
    jobs: int = 1
    measured: Path | None = None
    """The user's folder of measured tables."""
    variants: Sequence[str] = ()
    """The optional runs that the user asked for."""

    def run(self, runs: Sequence[Run]) -> list[Result]:
        pool = ThreadPoolExecutor(self.jobs)
        try:
            return list(pool.map(self._simulate, runs))
        finally:
            pool.shutdown(cancel_futures=True)

    def optional(self, variant: str, runs: Sequence[Run]) -> list[Result]:
        """Runs a variant if the user asked for it. Otherwise it gives those of its runs that are already finished."""
        if variant in self.variants or "all" in self.variants:
            return self.run(runs)
        earlier = [(run, self._earlier(run.name, _key(*self._call(run)))) for run in runs]
        return [result for run, result in earlier if result and not _next_end(run, result)]

    def command(self, name: str, arguments: Sequence[str], inputs: str = "", unkeyed: Sequence[str] = ()) -> Result:
        """Runs a program after emptying the folder `name`, unless it has already run with these arguments and `inputs`.

        `unkeyed` are further arguments that do not change the result. The program's output goes to `log(name)`.
        """
        key = _key(arguments, inputs)
        if earlier := self._earlier(name, key):
            print(f"Reusing {self.folder / name}", file=sys.stderr)
            return earlier
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / f"{name}.json").unlink(missing_ok=True)
        shutil.rmtree(self.folder / name, ignore_errors=True)
        print(f"Running {self.folder / name}", file=sys.stderr)
        return self._execute(name, [*arguments, *unkeyed], key, 0)

    def log(self, name: str) -> Path:
        return self.folder / f"{name}.log"

    @staticmethod
    def simoom() -> str:
        """The launcher: that of the variable SIMOOM, or else of this checkout or release."""
        released = ROOT / "bin" / "simoom"
        return os.environ.get("SIMOOM") or str(released if released.exists() else ROOT / "simoom")

    @staticmethod
    def content(case: str) -> str:
        """A case without its comments and layout, which do not change the result, and any table of the same name."""
        files = [path for path in (CASES / case, (CASES / case).with_suffix(".csv")) if path.exists()]
        return re.sub(r"#.*|\s", "", "\n".join(path.read_text(encoding="utf-8") for path in files))

    def _earlier(self, name: str, key: str) -> Result | None:
        record = self.folder / f"{name}.json"
        if self.fresh or not record.exists():
            return None
        earlier = json.loads(record.read_text())
        return Result(self.folder / name, earlier["cpu_seconds"]) if earlier["key"] == key else None

    def _execute(self, name: str, arguments: Sequence[str], key: str, earlier_seconds: float) -> Result:
        with self.log(name).open("a" if earlier_seconds else "w") as log:
            process = subprocess.Popen(arguments, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            ending = "\n".join(self.log(name).read_text().splitlines()[-10:])
            raise Failure(f"{name} failed. The end of {self.log(name)} is:\n{ending}")
        seconds = earlier_seconds + usage.ru_utime + usage.ru_stime
        (self.folder / f"{name}.json").write_text(json.dumps({"key": key, "cpu_seconds": seconds}))
        return Result(self.folder / name, seconds)

    def _call(self, run: Run) -> tuple[list[str], str]:
        """The arguments of a run, and the inputs that they do not show."""
        arguments = [self.simoom(), "run", str(CASES / run.case), "--out", str(self.folder / run.name)]
        arguments += ["--threads", "1"]
        for key, value in run.overrides.items():
            arguments += ["--set", f"{key}={json.dumps(value)}"]
        digests = [earlier.summary()["state_digest"] for earlier in run.after]
        return arguments, "".join([self.content(run.case), *digests, run.inputs])

    def _simulate(self, run: Run) -> Result:
        arguments, inputs = self._call(run)
        result = self.command(run.name, arguments, inputs, [f"--set=time.end={end}" for end in run.ends[:1]])
        while end := _next_end(run, result):
            print(f"Continuing {result.folder} to {end} s", file=sys.stderr)
            result = self._execute(run.name, [*arguments, "--resume", f"--set=time.end={end}"],
                                   _key(arguments, inputs), result.cpu_seconds)
        if not _completed(result):
            (self.folder / f"{run.name}.json").unlink()
            raise Failure(f"{result.folder} holds no finished run. The same command will run it again.")
        return result


def _key(arguments: Sequence[str], inputs: str) -> str:
    # The key leaves out where the checkout and the program are, so that either may move.
    return hashlib.sha256("\n".join([*arguments[1:], inputs]).replace(str(ROOT), "").encode()).hexdigest()


def _completed(result: Result) -> bool:
    return (result.folder / "summary.json").exists() and result.summary()["status"] == "completed"


def _next_end(run: Run, result: Result) -> float | None:
    """The time to which a run must still be continued, if any."""
    if not run.ends:
        return None
    reached = result.summary()["time"] if (result.folder / "summary.json").exists() else 0
    later = [end for end in run.ends if end > reached * (1 + 1e-9)]
    return later[0] if later and not (_completed(result) and run.enough(result)) else None
