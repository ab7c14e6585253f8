"""bicert-mpi under the real mpirun, on this machine alone."""
import csv
import json
import os
import re
import shutil
import signal
import subprocess

from harness import BIN, SOURCE, STORED, ProgramTest, committed_bytes, market_split, wait_until

MPIRUN = os.environ.get("BICERT_MPIEXEC") or shutil.which("mpirun")
# MPICH ignores these, and needs none of them.
ENVIRONMENT = {**os.environ, "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
               "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_hwloc_base_binding_policy": "none",
               "OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,tcp", "OMPI_MCA_btl_tcp_if_include": "lo",
               "OMPI_MCA_oob_tcp_if_include": "lo", "OMPI_MCA_odls_base_sigkill_timeout": "0"}


class Ranks(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("split.bilevel", market_split(4, 24))

    def mpirun(self, ranks, *arguments, status=0):
        return self.run_program(MPIRUN, "-n", str(ranks), BIN / "bicert-mpi", *arguments, status=status,
                                env=ENVIRONMENT, timeout=300)

    def solve_on(self, ranks, *arguments, status=0):
        run = self.mpirun(ranks, *arguments, "--json", "--verify", "--set", "trial_work=0", status=status)
        result = json.loads(run.stdout.splitlines()[0])
        self.assertTrue(result["verified"])
        return result

    def recorded(self):
        return list(csv.DictReader(self.read("times.csv").splitlines()))

    def test_any_number_of_ranks_and_threads_gives_one_certificate(self):
        for ranks, threads in [(1, "1"), (2, "2"), (4, "1")]:
            self.assertEqual(self.solve_on(ranks, "split.bilevel", "--threads", threads)["value"], "9")

    def test_the_workers_can_take_every_route(self):
        """With --record they do all the work below the root."""
        for model, options in [(STORED / "interdiction.mps", []), (STORED / "floors.bilevel", ["--method", "bisect"]),
                               (SOURCE / "certificates" / "v2" / "workshop.bilevel", ["--set", "dive_nodes=1"])]:
            result = self.solve_on(3, model, "--record", "times.csv", "--set", "dive_depth=1", *options)
            self.assertEqual(result["value"], self.check(model.with_suffix(".cert"))["value"])
            self.assertGreater(len(self.recorded()), 0, model)

    def test_a_long_text_comes_in_blocks(self):
        result = self.solve_on(2, "split.bilevel", "--record", "times.csv", "--set", "dive_workers=0.001",
                               "--set", "dive_work=1")
        self.assertEqual(result["value"], "9")
        self.assertGreater(max(int(row["bytes"]) for row in self.recorded()), 1 << 18)

    def test_a_killed_rank_costs_only_the_work_since_the_checkpoint(self):
        self.write("split.bilevel", market_split(4, 26))
        checkpoint = self.folder / "run.ckpt"
        solve = ["split.bilevel", "--checkpoint", "run.ckpt", "--checkpoint-every", "0.02"]
        for ranks, victim in [(4, 2), (2, 0)]:
            before = committed_bytes(checkpoint)
            note_pid = 'echo $$ > pid.${OMPI_COMM_WORLD_RANK:-$PMI_RANK}; exec "$@"'
            with subprocess.Popen([MPIRUN, "-n", str(ranks), "sh", "-c", note_pid, "-", BIN / "bicert-mpi", *solve,
                                   "--set", "trial_work=0"], cwd=self.folder, env=ENVIRONMENT, stdin=subprocess.DEVNULL,
                                  stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as job:
                wait_until(lambda: committed_bytes(checkpoint) > before + 500_000 or job.poll() is not None)
                os.kill(int(self.read(f"pid.{victim}")), signal.SIGKILL)
                self.assertNotEqual(job.wait(timeout=300), 0)
        alone = self.solve(*solve, "--node-limit", "1000", "--verify", status=(0, 3))
        self.assertRegex(alone["notes"][0], r"after \d{4,} nodes")
        self.assertEqual(self.solve_on(3, *solve)["value"], "6")

    def test_a_limit_gives_proved_bounds(self):
        self.write("split.bilevel", market_split())
        self.assertEqual(self.solve_on(2, "split.bilevel", "--node-limit", "5000", status=3)["status"], "limit")

    def test_the_help_adds_only_its_own_option_to_those_of_solve(self):
        def options(run):
            return set(re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", run.stdout, re.MULTILINE))

        self.assertEqual(options(self.mpirun(1, "--help")) ^ options(self.bicert("solve", "--help")), {"--record"})

    def test_the_record_replaces_no_other_file(self):
        for suffix in (".mps", ".aux"):
            shutil.copy(STORED / f"interdiction{suffix}", self.folder)
        before = self.contents()
        for record, cause in [("interdiction.aux", "overwrite the input"), ("run.ckpt", "same file"),
                              ("interdiction.cert", "same file"), ("times.csv", "two ranks")]:
            run = self.mpirun(1, "interdiction.mps", "--checkpoint", "run.ckpt", "--record", record, status=2)
            self.assertIn(cause, run.stderr)
        self.assertEqual(self.contents(), before)

    def test_bad_input_is_reported_once(self):
        self.assertEqual(self.mpirun(2, "missing.bilevel", status=2).stderr.count("missing.bilevel"), 1)
