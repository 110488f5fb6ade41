"""The stream to the coupler: chunks, epochs, heartbeats and the silence timeout."""

import queue
import threading
from collections.abc import Mapping
from typing import Any

import grpc

from simoom._dial import Security, dial, explain
from simoom._errors import CouplingError
from simoom.v1.coupler_pb2 import Envelope

CHUNK_BYTES = 1 << 20
TICKS = 8
LINGER_SECONDS = 2

Message = tuple[Any, dict[str, bytes]]


class Link:
    def __init__(self, address: str, security: Security, patience: float) -> None:
        self._address = address
        self._channel, metadata = dial(address, security, patience)
        self._outbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._inbox: queue.SimpleQueue[Message | CouplingError] = queue.SimpleQueue()
        self._limit: float | None = patience
        self._closed = threading.Event()
        self._answered = False
        self._heard = False
        self._epoch = 0
        join = self._channel.stream_stream("/simoom.v1.Coupler/Join", Envelope.SerializeToString, Envelope.FromString)
        self._call = join(iter(self._outbox.get, None), metadata=metadata)
        self._reader = threading.Thread(target=self._read, name="simoom-reader", daemon=True)
        self._reader.start()

    def watch(self, silence_limit: float) -> None:
        """Starts the heartbeats, and sets how long the coupler may be silent."""
        self._limit = min(silence_limit, 1e9) if silence_limit > 0 else None
        if self._limit:
            threading.Thread(target=self._beat, args=(self._limit,), name="simoom-heartbeat", daemon=True).start()

    def send(self, arrays: Mapping[str, bytes] | None = None, **body: Any) -> None:
        """Repeats the epoch of the last message received. If the stream has broken, the next receive reports it."""
        chunks: list[dict[str, Any]] = []
        held = 0
        for name, data in (arrays or {}).items():
            for at in range(0, max(len(data), 1), CHUNK_BYTES):
                if held >= CHUNK_BYTES:
                    self._outbox.put(Envelope(chunks=chunks))
                    chunks, held = [], 0
                chunks.append({"array": name, "data": data[at:at + CHUNK_BYTES]})
                held += len(chunks[-1]["data"])
        self._outbox.put(Envelope(chunks=chunks, epoch=self._epoch, **body))

    def receive(self) -> Message:
        # Counting ticks, not wall time, keeps a process that was itself suspended from blaming the coupler.
        silent_ticks = 0
        while silent_ticks <= TICKS:
            try:
                arrival = self._inbox.get(timeout=self._limit and self._limit / TICKS)
            except queue.Empty:
                silent_ticks = 0 if self._heard else silent_ticks + 1
                self._heard = False
                continue
            if isinstance(arrival, CouplingError):
                raise arrival
            self._epoch = arrival[0].epoch
            return arrival
        raise CouplingError(f"the coupler at {self._address} was silent for {self._limit:g} s")

    def close(self) -> None:
        """Gives the coupler a moment to read what was sent."""
        self._closed.set()
        self._outbox.put(None)
        self._reader.join(LINGER_SECONDS)
        self._channel.close()

    def _beat(self, limit: float) -> None:
        while not self._closed.wait(limit / TICKS):
            if self._outbox.empty():
                self._outbox.put(Envelope(heartbeat={}))

    def _read(self) -> None:
        pieces: dict[str, list[bytes]] = {}
        try:
            for envelope in self._call:
                self._heard = self._answered = True
                for chunk in envelope.chunks:
                    pieces.setdefault(chunk.array, []).append(chunk.data)
                if envelope.WhichOneof("body") not in (None, "heartbeat"):
                    self._inbox.put((envelope, {name: b"".join(data) for name, data in pieces.items()}))
                    pieces = {}
            self._inbox.put(CouplingError(f"the coupler at {self._address} closed the connection"))
        except grpc.RpcError as error:
            self._inbox.put(explain(error, self._address, self._answered))
