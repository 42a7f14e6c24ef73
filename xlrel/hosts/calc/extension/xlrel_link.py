"""The link from Calc to the worker. A worker that dies or hangs costs one answer, and is replaced."""

from __future__ import annotations

import json
import os
import subprocess
import threading
import time
from contextlib import suppress
from typing import Any

SECONDS_ALLOWED = 30.0
_CALCS_OWN = ("PYTHON", "URE_", "UNO_", "LD_LIBRARY_PATH", "DYLD_")  # these would lead our Python to Calc's


class NoAnswer(Exception):
    pass


class Link:
    def __init__(self, command: list[str]) -> None:
        self.command = command
        self.process: Any = None
        self.deadline: float | None = None
        self.lock = threading.Lock()
        try:
            self.seconds = float(os.environ.get("XLREL_TIMEOUT", SECONDS_ALLOWED))
        except ValueError:
            self.seconds = SECONDS_ALLOWED

    def _start(self) -> None:
        self.process = subprocess.Popen(
            self.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=os.path.dirname(self.command[0]),
            env={name: value for name, value in os.environ.items() if not name.startswith(_CALCS_OWN)},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        threading.Thread(target=self._watch, args=[self.process], daemon=True).start()

    def _watch(self, process: Any) -> None:
        """Killing the worker frees Calc from a blocked read or write alike."""
        while process.poll() is None:
            time.sleep(0.25)
            deadline = self.deadline
            if deadline is not None and time.monotonic() > deadline:
                process.kill()

    def _stop(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            process.kill()
            with suppress(OSError):
                process.stdin.close()
            process.stdout.close()
            process.wait()

    def _exchange(self, request: bytes) -> bytes:
        if self.process is None or self.process.poll() is not None:
            self._stop()
            self._start()
        self.process.stdin.write(request)
        self.process.stdin.flush()
        return self.process.stdout.readline()

    def ask(self, *request: Any) -> Any:
        with self.lock:
            self.deadline = deadline = time.monotonic() + self.seconds
            try:
                return json.loads(self._exchange(json.dumps(request, default=lambda _: None).encode() + b"\n"))
            except (OSError, ValueError):
                self._stop()
                if time.monotonic() > deadline:
                    raise NoAnswer(
                        f"The calculation took more than {self.seconds:g} seconds, and was stopped."
                    ) from None
                raise NoAnswer('xlrel\'s Python did not answer. Run "xlrel doctor" in a terminal.') from None
            finally:
                self.deadline = None
