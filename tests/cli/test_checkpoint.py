"""bicert solve --checkpoint: kills, signals, full disks and files that must be refused."""
import gzip
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import time

from harness import BIN, SOURCE, ProgramTest, committed_bytes, market_split, wait_until

SAMPLES = SOURCE / "certificates" / "checkpoints-v1"


def earlier_nodes(result):
    """Of the runs before this one; None if it did not resume."""
    found = re.search(r"resumed from run.ckpt, after (\d+) nodes", " ".join(result.get("notes", [])))
    return int(found[1]) if found else None


class Checkpoints(ProgramTest):
    SOLVE = ["split.bilevel", "--checkpoint", "run.ckpt", "--set", "trial_work=20"]

    def setUp(self):
        super().setUp()
        self.write("split.bilevel", market_split(4, 24))
        self.checkpoint = self.folder / "run.ckpt"

    def start(self, *arguments):
        process = subprocess.Popen([BIN / "bicert", "solve", *self.SOLVE, "-q", *arguments], cwd=self.folder,
                                   stdout=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def assert_ends_rightly(self):
        result = self.solve(*self.SOLVE, "--verify")
        self.assertEqual((result["status"], result["value"], result["verified"]), ("optimal", "9", True))
        return result

    def assert_refused(self, cause, *arguments):
        before = self.contents()
        error = self.bicert("solve", *(arguments or self.SOLVE), status=2).stderr
        self.assertRegex(error, "cannot use the checkpoint run.ckpt: .*" + cause)
        self.assertEqual(self.contents(), before)

    def test_fifty_kills(self):
        generator = random.Random(1)
        kills = nodes = 0
        while kills < 50:
            before = committed_bytes(self.checkpoint)
            process = self.start("--checkpoint-every", "0.002", "--threads", generator.choice("112"))
            if generator.random() < 0.8:  # So that even a slow machine gets somewhere.
                wait_until(lambda: committed_bytes(self.checkpoint) > before or process.poll() is not None)
            time.sleep(generator.uniform(0, 0.04))
            process.kill()
            if process.wait() == 0:
                self.assert_ends_rightly()
                self.checkpoint.unlink()
                nodes = 0
                continue
            self.assertEqual(process.returncode, -signal.SIGKILL)
            kills += 1
            if kills % 10 == 0:
                result = self.solve(*self.SOLVE, "--node-limit", "0", "--verify", status=(0, 3))
                self.assertTrue(result["verified"])
                self.assertGreaterEqual(earlier_nodes(result) or 0, nodes)
                nodes = earlier_nodes(result) or 0
        self.assert_ends_rightly()

    def test_limits_count_anew_and_no_work_is_lost(self):
        whole = self.solve("split.bilevel", "--set", "trial_work=20")["nodes"]
        first = self.solve(*self.SOLVE, "--node-limit", str(whole // 2), "--verify", status=3)
        self.assertIsNone(earlier_nodes(first))
        idle = self.solve(*self.SOLVE, "--time-limit", "0", "--verify", status=3)
        self.assertEqual([idle[key] for key in ("lower", "upper", "nodes")], [first["lower"], first["upper"], 0])
        last = self.assert_ends_rightly()
        self.assertEqual(earlier_nodes(last), first["nodes"])
        self.assertLess(last["nodes"], whole)
        self.assertEqual(self.assert_ends_rightly()["nodes"], 0)

    def test_a_checkpoint_adds_only_what_changed(self):
        self.solve(*self.SOLVE, "--node-limit", "15000", status=3)
        before = self.checkpoint.read_bytes()
        self.solve(*self.SOLVE, "--node-limit", "10", status=3)
        after = self.checkpoint.read_bytes()
        self.assertTrue(after[52:].startswith(before[52:]))
        self.assertLess(len(after), 1.05 * len(before))

    def test_sigterm_saves_and_a_second_run_must_wait(self):
        self.write("split.bilevel", market_split())
        process = self.start()
        wait_until(lambda: committed_bytes(self.checkpoint) > 100)
        self.assertIn("another run is using it", self.bicert("solve", *self.SOLVE, status=2).stderr)
        process.terminate()
        self.assertEqual(process.wait(), 3)
        self.assertGreater(earlier_nodes(self.solve(*self.SOLVE, "--node-limit", "1", "--verify", status=3)), 0)

    def test_a_full_disk_leaves_the_last_checkpoint(self):
        nodes = self.solve(*self.SOLVE, "--node-limit", "2000", status=3)["nodes"]
        room = self.checkpoint.stat().st_size + 1000
        error = self.bicert("solve", *self.SOLVE, "--node-limit", "5000", status=1,
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))).stderr
        self.assertIn("cannot write the checkpoint run.ckpt", error)
        self.assertEqual(earlier_nodes(self.assert_ends_rightly()), nodes)

    def test_damage_is_refused(self):
        self.solve(*self.SOLVE, "--node-limit", "300", status=3)
        whole = self.checkpoint.read_bytes()
        for place in [0, 18, *range(20, 52, 4), 52, len(whole) // 2, len(whole) - 1]:
            self.checkpoint.write_bytes(whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1:])
            self.assert_refused("damaged")
        for length in (5, 30, 52, len(whole) - 1):
            self.checkpoint.write_bytes(whole[:length])
            self.assert_refused("it is damaged")
        self.checkpoint.write_bytes(whole.replace(b"checkpoint 1", b"checkpoint 2", 1))
        self.assert_refused("from a later bicert")
        self.write("run.ckpt", market_split())
        self.assert_refused("not a checkpoint")

    def test_another_problem_is_refused(self):
        self.replace("paper.bilevel", "[0, 1]", "[0, 0.33333333333333331]")
        solve = ["paper.bilevel", "--checkpoint", "run.ckpt"]
        self.write("run.ckpt", "")
        self.solve(*solve)
        self.assert_refused(r"another model, with 2 variable\(s\) and 1 row")
        self.assert_refused("other numbers", *solve, "--numbers", "rounded")
        self.assert_refused("only with a certificate", *solve, "--no-certificate")
        self.replace("paper.bilevel", "real z", "integer z")
        self.assert_refused("other types or levels", *solve)
        self.checkpoint.unlink()
        self.solve(*solve, "--no-certificate")
        self.assert_refused("it has no proof", *solve)

    def test_a_closed_stream_does_not_write_into_the_checkpoint(self):
        for stream, status in [(2, 3), (2, 3), (1, 1)]:
            self.bicert("solve", *self.SOLVE, "--node-limit", "100", status=status,
                        preexec_fn=lambda: os.close(stream))
        self.assertEqual(earlier_nodes(self.assert_ends_rightly()), 300)

    def test_a_link_to_the_certificate_is_refused(self):
        self.checkpoint.symlink_to("split.cert")
        self.assertIn("cannot be the same file", self.bicert("solve", *self.SOLVE, status=2).stderr)

    def test_bad_usage(self):
        for arguments, cause in [(["--checkpoint-every", "5"], "needs --checkpoint"),
                                 (["--checkpoint", "x", "--checkpoint-every", "-1"], "cannot be negative"),
                                 (["--checkpoint", "./paper.cert"], "cannot be the same file"),
                                 (["--checkpoint", "no/such"], "No such file"), (["--checkpoint", "."], "directory")]:
            before = self.contents()
            self.assertIn(cause, self.bicert("solve", "paper.bilevel", *arguments, status=2).stderr)
            self.assertEqual(self.contents(), before)

    def test_stored_checkpoints_go_on_to_the_stored_answers(self):
        samples = sorted(SAMPLES.glob("*.ckpt"))
        self.assertGreater(len(samples), 3)
        for sample in samples:
            model, = (path for path in SAMPLES.parent.glob(f"v*/{sample.stem}.*")
                      if path.suffix in (".bilevel", ".mps"))
            shutil.copy(sample, self.checkpoint)
            result = self.solve(model, "--checkpoint", "run.ckpt", "--verify")
            self.assertGreater(earlier_nodes(result), 0)
            self.assertEqual(result["value"], self.check(model.with_suffix(".cert"))["value"])

    def test_a_long_certificate_is_compressed_in_several_members(self):
        self.assert_ends_rightly()
        self.solve(*self.SOLVE, "-o", "split.cert.gz", "--verify")
        plain = (self.folder / "split.cert").read_bytes()
        packed = (self.folder / "split.cert.gz").read_bytes()
        self.assertGreater(len(plain), 1 << 20)
        self.assertEqual(gzip.decompress(packed)[-500000:], plain[-500000:])
