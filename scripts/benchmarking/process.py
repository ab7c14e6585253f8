"""Runs one program as a whole process, and measures it."""
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Finished:
    exit_status: int  # Negative for a signal.
    timed_out: bool
    seconds: float  # Wall time.
    cpu_seconds: float
    megabytes: float  # Peak resident memory. The kernel starts the count at this script's own.
    output: str
    errors: str

    def complaint(self) -> str:
        lines = self.errors.strip().splitlines()
        return lines[-1][:200] if lines else f"exit status {self.exit_status}"


def run(command: Sequence[str | Path], folder: Path, time_limit: float) -> Finished:
    """Runs the command in the folder, and kills it at the time limit."""
    with tempfile.TemporaryFile(dir=folder) as output, tempfile.TemporaryFile(dir=folder) as errors:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        # Popen.kill could reap the child, and its resource usage would be lost.
        timer = threading.Timer(time_limit, os.kill, (child.pid, signal.SIGKILL))
        timer.daemon = True
        timer.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
            seconds = time.perf_counter() - start
        finally:
            timer.cancel()
            child.kill()
        output.seek(0)
        errors.seek(0)
        return Finished(child.returncode, seconds >= time_limit, seconds, usage.ru_utime + usage.ru_stime,
                        usage.ru_maxrss * 1024 / 1e6,
                        output.read().decode(errors="replace"), errors.read().decode(errors="replace"))
