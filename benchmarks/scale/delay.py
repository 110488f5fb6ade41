"""Two network namespaces, joined by a link that delays each packet. It needs root."""
import contextlib
import fcntl
import os
import select
import struct
import subprocess
import threading
import time
from collections import deque
from typing import Iterator

ADDRESSES = ("10.78.0.1", "10.78.0.2")
TUNSETIFF = 0x400454CA
PLAIN_TUNNEL = 0x0001 | 0x1000  # IFF_TUN | IFF_NO_PI


def ip(command: str) -> None:
    subprocess.run(["ip", *command.split()], check=True)


def carry(ends: list[int], seconds: float, stop: threading.Event) -> None:
    """Passes packets between two tunnels, because not every kernel has netem."""
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
    under_way: deque[tuple[float, int, bytes]] = deque()
    while not stop.is_set():
        wait = max(0, under_way[0][0] - time.perf_counter()) if under_way else 0.1
        for end in select.select(ends, [], [], wait)[0]:
            under_way.append((time.perf_counter() + seconds, ends[1 - ends.index(end)], os.read(end, 1 << 16)))
        while under_way and under_way[0][0] <= time.perf_counter():
            os.write(*under_way.popleft()[1:])


@contextlib.contextmanager
def two_hosts(seconds: float) -> Iterator[list[list[str]]]:
    """Gives the prefix that runs a command on each host."""
    names = [f"simoom{os.getpid()}-{host}" for host in range(2)]
    with contextlib.ExitStack() as stack:
        ends = []
        for name, address in zip(names, ADDRESSES):
            ends.append(os.open("/dev/net/tun", os.O_RDWR))
            stack.callback(os.close, ends[-1])
            fcntl.ioctl(ends[-1], TUNSETIFF, struct.pack("16sH22x", name.encode(), PLAIN_TUNNEL))
            ip(f"netns add {name}")
            stack.callback(ip, f"netns delete {name}")
            for command in (f"link set {name} netns {name}", f"-n {name} address add {address}/24 dev {name}",
                            f"-n {name} link set {name} mtu 65000 up", f"-n {name} link set lo up"):
                ip(command)
        stop = threading.Event()
        carrier = threading.Thread(target=carry, args=(ends, seconds, stop))
        carrier.start()
        stack.callback(carrier.join)
        stack.callback(stop.set)
        yield [["ip", "netns", "exec", name] for name in names]
