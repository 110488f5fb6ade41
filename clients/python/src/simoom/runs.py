"""Writes cases and runs them with the `simoom` command, for notebooks and optimisers."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from simoom.results import Results

__all__ = ["CaseError", "RunError", "RunWarning", "check", "run", "write_case"]

_BAD_INPUT = 2
# How long a run may take to end its coupling step and write a checkpoint.
_SECONDS_TO_STOP = 60
_LINES_SHOWN = 20


class CaseError(ValueError):
    """Simoom refused the case, an option or the folder. The message is the command's own."""


class RunError(RuntimeError):
    """The run could not start, failed or did not reach its end. `folder` holds whatever it wrote."""

    def __init__(self, message: str, folder: Path | None = None) -> None:
        super().__init__(message)
        self.folder = folder


class RunWarning(UserWarning):
    """A warning of the run, such as a model that is used outside its range."""


def write_case(case: Mapping[str, object], path: str | Path) -> None:
    """Writes a case file. It is JSON, which is also YAML."""
    whole: dict[str, object] = {"format": 1, **case}
    Path(path).write_text(_json(whole, indent=2) + "\n", encoding="utf-8")


def check(case: Mapping[str, object] | str | Path, overrides: Mapping[str, object] | None = None) -> str:
    """Checks a case without running it, and returns what `simoom check` prints."""
    return _execute("check", case, _set_flags(overrides), None, None)


def run(
    case: Mapping[str, object] | str | Path,
    out: str | Path,
    overrides: Mapping[str, object] | None = None,
    *,
    threads: int | None = None,
    force: bool = False,
    resume: bool = False,
    timeout: float | None = None,
    options: Sequence[str] = (),
) -> Results:
    """Runs a case to its end, with its results in the folder `out`.

    `case` is a file, or a dictionary with the same keys. `overrides` are as for `--set`. `timeout` is in wall-clock
    seconds. `options` are further words for `simoom run`, such as `["--dem-workers", "4"]`.
    """
    folder = Path(out).absolute()
    flags = [f"--out={folder}", *_set_flags(overrides), *options]
    flags += [] if threads is None else [f"--threads={threads}"]
    flags += ["--force"] * force + ["--resume"] * resume
    _execute("run", case, flags, folder, timeout)
    results = Results(folder)
    for warning in results.warnings:
        warnings.warn(warning, RunWarning, stacklevel=2)
    if results.status != "completed":
        # `simoom stop` ends a run with exit code 0, and its means must not pass for the result.
        raise RunError(f"the run in {folder} was stopped before its end. Continue it with resume=True", folder)
    return results


def _execute(
    verb: str, case: Mapping[str, object] | str | Path, flags: list[str], folder: Path | None, timeout: float | None
) -> str:
    command = _command()
    with _case_file(case) as path, tempfile.TemporaryFile() as log:
        process = subprocess.Popen([command, verb, str(path), *flags], stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            code = process.wait(timeout)
        except subprocess.TimeoutExpired:
            raise RunError(f"the run was stopped after {timeout} s. Continue it with resume=True", folder) from None
        finally:
            _stop(process)
        log.seek(0)
        text = log.read().decode("utf-8", "replace")
    if isinstance(case, Mapping):
        # The user never saw the temporary file or its line numbers.
        text = re.sub(rf"({re.escape(str(path.parent))}/)?{re.escape(path.name)}(:\d+)*", "the case", text)
    if code == 0:
        return text
    reported = re.search(r"^(?:error: |(?=internal error))(.*)", text, re.MULTILINE | re.DOTALL)
    if reported:
        message = reported[1].strip()
    else:
        ending = f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
        message = "\n".join([f"simoom {ending}. Its last lines were:", *text.splitlines()[-_LINES_SHOWN:]])
    raise CaseError(message) if code == _BAD_INPUT else RunError(message, folder)


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """Leaves no run behind after a timeout or an interrupt. SIGTERM lets it write a checkpoint."""
    process.terminate()
    try:
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()


def _command() -> str:
    name = os.environ.get("SIMOOM") or "simoom"
    found = shutil.which(name)
    if found is None:
        raise RunError(f"cannot find the command '{name}'. Put simoom on the PATH, or set SIMOOM to its path")
    return found


@contextmanager
def _case_file(case: Mapping[str, object] | str | Path) -> Iterator[Path]:
    if not isinstance(case, Mapping):
        yield Path(case).absolute()
        return
    # Paths in a case are relative to its file, so a dictionary is written to the working directory if possible.
    place = Path.cwd() if os.access(".", os.W_OK) else None
    with tempfile.NamedTemporaryFile(prefix=".simoom-case-", suffix=".yaml", dir=place) as file:
        write_case(case, file.name)
        yield Path(file.name)


def _set_flags(overrides: Mapping[str, object] | None) -> list[str]:
    return [f"--set={key}={_json(value)}" for key, value in (overrides or {}).items()]


def _json(value: object, indent: int | None = None) -> str:
    try:
        return json.dumps(value, indent=indent, ensure_ascii=False, default=_plain)
    except (TypeError, ValueError) as error:
        raise CaseError(f"the case cannot be written: {error}") from None


def _plain(value: object) -> object:
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, Path):
        return str(value.absolute())
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"{value!r} is not a number, text, path, list or dictionary")
