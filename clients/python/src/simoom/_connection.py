"""The stream to the coupler, which ends at the first mistake and reports it."""

from typing import Any

from simoom._errors import CouplingError, OrderError
from simoom._link import Link, Message


class Connection:
    def __init__(self, link: Link) -> None:
        self._link = link
        self.ended = False

    def receive(self) -> Message:
        try:
            command, arrays = self._link.receive()
        except CouplingError:
            self.end()
            raise
        if command.WhichOneof("body") in ("finish", "failure"):
            self.end()
        if command.HasField("failure"):
            raise CouplingError(f"the run failed: {command.failure.message}")
        return command, arrays

    def require(self, rule: bool, message: str) -> None:
        if not rule:
            self.fail("KIND_INTERNAL", message)
            raise OrderError(message)

    def expect(self, rule: bool, what: str) -> None:
        if not rule:
            message = f"the fluid solver cannot follow the coupler: {what}"
            self.fail("KIND_INTERNAL", message)
            raise CouplingError(message)

    def refuse(self, message: str) -> ValueError:
        self.fail("KIND_INTERNAL", message)
        return ValueError(message)

    def not_finite(self, what: str) -> ValueError:
        self.fail("KIND_UNSTABLE", f"the fluid's {what}")
        return ValueError(what)

    def fail(self, kind: str, message: str) -> None:
        self.end(failure={"kind": kind, "message": message})

    def end(self, **last_message: Any) -> None:
        if not self.ended:
            self.ended = True
            if last_message:
                self._link.send(**last_message)
            self._link.close()
