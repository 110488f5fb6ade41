class CouplingError(Exception):
    """The run has failed, or the coupler has refused this program or is gone. The message is meant for the user."""


class SetupError(CouplingError):
    """A wrong address, token or certificate."""


class OrderError(RuntimeError):
    """A call out of order, or a field that was not written."""
