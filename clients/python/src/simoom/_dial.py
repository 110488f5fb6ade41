"""Opens a channel by the rules of docs/security.md."""

import ipaddress
import os
import re
import socket
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import grpc

from simoom._errors import CouplingError, SetupError


@dataclass(frozen=True)
class Security:
    """Each member matches the flag of the same name. Without a token and TLS, only loopback is allowed."""

    token_file: str | Path | None = None  # default: the variable SIMOOM_TOKEN
    tls_ca: str | Path | None = None
    tls_cert: str | Path | None = None
    tls_key: str | Path | None = None
    tls_name: str | None = None  # the name in the coupler's certificate, if it is not the host in the address
    insecure: bool = False


def dial(
    address: str, security: Security, patience: float, variables: tuple[str, ...] = ("SIMOOM_TOKEN",)
) -> tuple[Any, list[tuple[str, str]]]:
    """Waits until something listens at the address, and returns a channel and the metadata of its calls."""
    host, ip, port = _resolve(address)
    token = _token(security, variables)
    if (security.tls_cert is None) != (security.tls_key is None):
        raise SetupError("tls_cert and tls_key go together. Give both.")
    certificate = _pem("tls_cert", security.tls_cert)
    key = _pem("tls_key", security.tls_key)
    trusted = _pem("tls_ca", security.tls_ca) + certificate
    if not ipaddress.ip_address(ip).is_loopback and not (token and trusted):
        if not security.insecure:
            raise SetupError(
                f"{address} is not a loopback address, so it needs a token (token_file or SIMOOM_TOKEN) and TLS"
                " (tls_ca). Set insecure if you trust everyone on the network."
            )
        if token:
            raise SetupError(f"Without TLS the token would cross the network in clear at {address}. Add tls_ca.")

    _await_listener(address, ip, port, patience)
    # Connect to the IP address that was checked, without resolving the name again.
    target = f"ipv6:[{ip}]:{port}" if ":" in ip else f"ipv4:{ip}:{port}"
    options = [("grpc.max_receive_message_length", 16 << 20), ("grpc.enable_http_proxy", 0), ("grpc.enable_retries", 0)]
    metadata = [("authorization", f"Bearer {token}")] if token else []
    if not trusted:
        return grpc.insecure_channel(target, options), metadata
    credentials = grpc.ssl_channel_credentials(trusted, key or None, certificate or None)
    name = ("grpc.ssl_target_name_override", security.tls_name or host)
    return grpc.secure_channel(target, credentials, [*options, name]), metadata


def explain(error: Any, address: str, answered: bool) -> CouplingError:
    """Turns gRPC's status into a message for the user."""
    peer = f"the coupler at {address}"
    if error.code() in (grpc.StatusCode.UNAUTHENTICATED, grpc.StatusCode.PERMISSION_DENIED):
        return SetupError(f"{peer} refused the token: {error.details()}")
    if error.code() != grpc.StatusCode.UNAVAILABLE:
        return CouplingError(f"{peer} ended the connection: {error.details()}")
    if answered:
        return CouplingError(f"the connection to {peer} broke")
    return SetupError(
        f"cannot talk to {peer}. Check that both sides use TLS or neither, and tls_ca and tls_name."
        f" gRPC says: {error.details()}"
    )


def _resolve(address: str) -> tuple[str, str, int]:
    form = re.fullmatch(r"([\w.-]+|\[[\w:.%-]+]):([0-9]{1,5})", address.strip())
    if not form or int(form[2]) > 65535:
        raise SetupError(f"'{address}' is not an address. Write HOST:PORT, such as 127.0.0.1:7600 or [::1]:7600.")
    host = form[1].strip("[]")
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise SetupError(f"The host '{host}' in {address} is not known here.") from None
    # IPv4 comes first, as it does for the coupler.
    return host, str(min(found, key=lambda entry: entry[0] != socket.AF_INET)[4][0]), int(form[2])


def _await_listener(address: str, ip: str, port: int, patience: float) -> None:
    deadline = time.monotonic() + patience
    while True:
        try:
            socket.create_connection((ip, port), timeout=5).close()
            return
        except OSError:
            if time.monotonic() > deadline:
                raise CouplingError(f"no coupler answered at {address} within {patience:g} s") from None
            time.sleep(0.1)


def _read(option: str, path: str | Path) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise SetupError(f"{option} {path} cannot be read: {error.strerror}") from None


def _pem(option: str, path: str | Path | None) -> bytes:
    if path is None:
        return b""
    text = _read(option, path)
    if b"-----BEGIN " not in text:
        raise SetupError(f"{option} {path} is not a PEM file")
    return text + b"\n"


def _token(security: Security, variables: tuple[str, ...]) -> str:
    if security.token_file is not None:
        source, text = str(security.token_file), _read("token_file", security.token_file).decode("utf-8-sig", "replace")
    else:
        source = next((name for name in variables if name in os.environ), "")
        if not source:
            return ""
        text = os.environ[source]
    if not re.fullmatch(r"[!-~]{16,1024}", text.strip()):
        raise SetupError(f"{source} must hold one token of 16 to 1024 ASCII characters, without spaces")
    return text.strip()
