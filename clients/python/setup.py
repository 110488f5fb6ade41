"""Generates simoom.v1 from the project's .proto files at each build, so that the two cannot drift apart."""

import shutil
import subprocess
import sys
import tempfile
from importlib import metadata
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

PROTO_ROOT = Path(__file__).resolve().parents[2] / "proto/src/main/protobuf"

# pip brings grpcio-tools, unless it is told to build with what the system has. Debian's is too old for these files.
HAS_TOOLS = any(
    [int(part) for part in tools.version.split(".")[:2]] >= [1, 51]
    for tools in metadata.distributions(name="grpcio-tools")
)
PROTOC = [sys.executable, "-m", "grpc_tools.protoc"] if HAS_TOOLS else ["protoc"]
# Generated code refuses a runtime that is older than its compiler.
LEAST_PROTOBUF = metadata.version("protobuf") if HAS_TOOLS else "3.20"


class BuildWithMessages(build_py):
    def run(self) -> None:
        super().run()
        protos = sorted(PROTO_ROOT.glob("simoom/v1/*.proto"))
        if not protos:
            sys.exit(f"{PROTO_ROOT} has no .proto files. Install this package from a whole copy of Simoom.")
        if not shutil.which(PROTOC[0]):
            sys.exit("The build needs the package grpcio-tools, or protoc on the PATH.")
        subprocess.run([*PROTOC, f"-I{PROTO_ROOT}", f"--python_out={self.build_lib}", *map(str, protos)], check=True)
        Path(self.build_lib, "simoom/v1/__init__.py").touch()


# The build writes nothing beside the sources, which may be read-only.
with tempfile.TemporaryDirectory() as scratch:
    setup(
        cmdclass={"build_py": BuildWithMessages},
        install_requires=["grpcio>=1.51", "h5py>=3", "numpy>=1.22", f"protobuf>={LEAST_PROTOBUF}"],
        options={"build": {"build_base": scratch}, "egg_info": {"egg_base": scratch}},
    )
