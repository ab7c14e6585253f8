"""Runs the built programs in a scratch folder, as a user would."""
import json
import os
import random
import resource
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("BICERT_BIN_DIR", SOURCE / "build" / "bin"))
STORED = SOURCE / "certificates" / "v1"


def market_split(rows=9, columns=80):
    """A model that is easy to satisfy and far too hard to finish (Cornuejols and Dawande)."""
    generator = random.Random(1)
    lines = ["leader", "binary " + ", ".join(f"z{j}" for j in range(columns)),
             "minimize " + " + ".join(f"short{i}" for i in range(rows)) + " + x"]
    for i in range(rows):
        weights = [generator.randrange(1, 100) for _ in range(columns)]
        terms = " + ".join(f"{weight} z{j}" for j, weight in enumerate(weights))
        lines += [f"real short{i} in [0, 8000]", f"{terms} + short{i} = {sum(weights) // 2}"]
    return "\n".join(lines + ["follower", "binary x", "minimize x", "x >= z0", ""])


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


def committed_bytes(checkpoint):
    """The length that a checkpoint's header states, or 0."""
    try:
        with checkpoint.open("rb") as file:
            return int.from_bytes(file.read(28)[20:], "little")
    except FileNotFoundError:
        return 0


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.001)


class ProgramTest(unittest.TestCase):
    """Each test starts in a new folder that holds a copy of examples/'s models."""

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        for name in ("paper.bilevel", "moore-bard.mps", "moore-bard.aux"):
            shutil.copy(SOURCE / "examples" / name, self.folder)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def replace(self, name, old, new):
        self.assertIn(old, self.read(name))
        self.write(name, self.read(name).replace(old, new))

    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def run_program(self, program, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        run = subprocess.run([BIN / program, *arguments], cwd=self.folder, stdin=subprocess.DEVNULL,
                             stderr=subprocess.PIPE, encoding="utf-8", errors="replace", check=False, **options)
        self.assertIn(run.returncode, status if isinstance(status, tuple) else [status],
                      f"{program} {arguments}\n{run.stdout}{run.stderr}")
        return run

    def bicert(self, *arguments, **options):
        return self.run_program("bicert", *arguments, **options)

    def solve(self, *arguments, **options):
        return json.loads(self.bicert("solve", "--json", *arguments, **options).stdout)

    def check(self, *arguments, **options):
        return json.loads(self.run_program("bicert-check", "--json", *arguments, **options).stdout)

    def assert_shown_check_works(self, output):
        command = output.splitlines()[-1][len("check with   "):]
        run = subprocess.run(command, shell=True, cwd=self.folder, capture_output=True, text=True, check=True,
                             env={**os.environ, "PATH": str(BIN)})
        self.assertIn("Verified", run.stdout)
