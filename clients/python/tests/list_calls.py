"""Prints every public class of the package, and each of its public methods, attributes and values."""

import dataclasses
import enum
import inspect
import re

import simoom
from simoom import frames, monitor, results, runs

classes = [getattr(simoom, name) for name in simoom.__all__]
for module in frames, monitor, results, runs:
    classes += [
        member
        for name, member in inspect.getmembers(module, inspect.isclass)
        if member.__module__ == module.__name__ and not name.startswith("_")
    ]
for kind in classes:
    if issubclass(kind, enum.Enum):
        names = set(kind.__members__)
    else:
        names = {*vars(kind), *re.findall(r"self\.(\w+)(?::[^=\n]+)? = ", inspect.getsource(kind))}
        names |= {field.name for field in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    print(kind.__name__, *sorted(name for name in names if not name.startswith("_")))
