"""Runs a process and reports what it cost."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass
class Run:
    output: str
    seconds: float  # CPU time of the whole process
    megabytes: float
    status: int


def run(command: list[str], text: str, timeout: float) -> Run:
    """`text` is the standard input. A process that is stopped has a negative status."""
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(text)
        source.seek(0)
        process = subprocess.Popen(command, stdin=source, stdout=sink, stderr=subprocess.DEVNULL,
                                   start_new_session=True)
        timer = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        sink.seek(0)
        return Run(sink.read(), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, process.returncode)


@dataclass
class Holomel:
    binary: Path

    def timed(self, arguments: list[str], text: str) -> tuple[dict[str, Any], Run]:
        """With one thread; a short job counts with the best of five runs."""
        command = [str(self.binary), *arguments, "--json", "--jobs", "1", "-"]
        runs = [run(command, text, 3600)]
        if runs[0].status != 0:
            raise RuntimeError(f"holomel {' '.join(arguments)} ended with status {runs[0].status}: {runs[0].output}")
        if runs[0].seconds < 0.3:
            runs += [run(command, text, 60) for _ in range(4)]
        return json.loads(runs[0].output), min(runs, key=lambda item: item.seconds)

    def ask(self, arguments: list[str], text: str) -> dict[str, Any]:
        answer: dict[str, Any] = json.loads(run([str(self.binary), *arguments, "--json", "-"], text, 3600).output)
        return answer

    def equal(self, left: str, right: str) -> bool:
        return bool(self.ask(["simplify"], f"({left}) - ({right})").get("result") == "0")
