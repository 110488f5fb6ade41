"""Runs cases in parallel, on one core each, and reuses finished runs."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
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


@dataclass(frozen=True)
class Runner:
    folder: Path
    short: bool = False
    fresh: bool = False
    jobs: int = 1

    def run(self, runs: Sequence[Run]) -> list[Result]:
        pool = ThreadPoolExecutor(self.jobs)
        try:
            return list(pool.map(self._simulate, runs))
        finally:
            pool.shutdown(cancel_futures=True)

    def command(self, name: str, arguments: Sequence[str], inputs: str = "", unkeyed: Sequence[str] = ()) -> Result:
        """Runs a program after emptying the folder `name`, unless it has already run with these arguments and `inputs`.

        `unkeyed` are further arguments that do not change the result. The program's output goes to `log(name)`.
        """
        record = self.folder / f"{name}.json"
        # The key leaves out where the checkout and the program are, so that either may move.
        text = "\n".join([*arguments[1:], inputs]).replace(str(ROOT), "")
        key = hashlib.sha256(text.encode()).hexdigest()
        if not self.fresh and record.exists():
            earlier = json.loads(record.read_text())
            if earlier["key"] == key:
                print(f"Reusing {self.folder / name}", file=sys.stderr)
                return Result(self.folder / name, earlier["cpu_seconds"])
        self.folder.mkdir(parents=True, exist_ok=True)
        record.unlink(missing_ok=True)
        shutil.rmtree(self.folder / name, ignore_errors=True)
        print(f"Running {self.folder / name}", file=sys.stderr)
        with self.log(name).open("w") as log:
            process = subprocess.Popen([*arguments, *unkeyed], stdin=subprocess.DEVNULL, stdout=log, stderr=log)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            ending = "\n".join(self.log(name).read_text().splitlines()[-10:])
            raise Failure(f"{name} failed. The end of {self.log(name)} is:\n{ending}")
        seconds = usage.ru_utime + usage.ru_stime
        record.write_text(json.dumps({"key": key, "cpu_seconds": seconds}))
        return Result(self.folder / name, seconds)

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

    def _simulate(self, run: Run) -> Result:
        arguments = [self.simoom(), "run", str(CASES / run.case), "--out", str(self.folder / run.name)]
        arguments += ["--threads", "1"]
        for key, value in run.overrides.items():
            arguments += ["--set", f"{key}={json.dumps(value)}"]
        digests = [earlier.summary()["state_digest"] for earlier in run.after]
        result = self.command(run.name, arguments, "".join([self.content(run.case), *digests]))
        if not (result.folder / "summary.json").exists() or result.summary()["status"] != "completed":
            (self.folder / f"{run.name}.json").unlink()
            raise Failure(f"{result.folder} holds no finished run. The same command will run it again.")
        return result
