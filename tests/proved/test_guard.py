"""scripts/prove refuses a proof with a hole in it. Each test gives a copy of it a proofs/ of one file."""
import shutil
import subprocess
import unittest

from harness import BIN, SOURCE, ProgramTest

SOUND = "Theorem check_is_sound : True. Proof. exact I. Qed.\n"


@unittest.skipUnless((BIN / "bicert-check-proved").exists(), "scripts/prove has not been run")
class Guard(ProgramTest):
    def prove(self, soundness, **options):
        """It always fails, at the latest for want of a checker to build, and leaves no program behind."""
        for folder in ("scripts", "proofs", "build/bin"):
            (self.folder / folder).mkdir(parents=True, exist_ok=True)
        self.write("proofs/Soundness.v", soundness)
        self.write("build/bin/bicert-check-proved", "an earlier build")
        script = shutil.copy(SOURCE / "scripts" / "prove", self.folder / "scripts")
        run = subprocess.run([shutil.which("bash"), script], capture_output=True, text=True, check=False, **options)
        self.assertNotEqual(run.returncode, 0)
        return run.stdout + run.stderr

    def assert_refused(self, soundness, *words):
        output = self.prove(soundness)
        for word in words:
            self.assertIn(word, output)
        self.assertNotIn("is proved", output)
        self.assertFalse((self.folder / "build/bin/bicert-check-proved").exists())

    def test_a_whole_proof_passes(self):
        self.assertIn("check_is_sound is proved", self.prove(SOUND))

    def test_a_wrong_proof(self):
        self.assert_refused(SOUND.replace("True", "False"), "Error")

    def test_holes_that_the_theorem_does_not_use(self):
        self.assert_refused(SOUND + "Lemma other : False. Admitted.", "proofs/Soundness.v:2:", "proof is missing")
        self.assert_refused(SOUND + "Axiom other : False.", "proofs/Soundness.v:2:", "axiom is declared")
        self.assert_refused(SOUND + "Hypothesis other : False.", "local-declaration")

    def test_another_axiom_of_the_standard_library(self):
        self.assert_refused("From Coq Require Import Classical_Prop. Definition check_is_sound := classic.",
                            "assumes more", "classic")

    def test_a_check_of_coq_that_is_turned_off(self):
        self.assert_refused("Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking.\n"
                            "Definition check_is_sound := loop 0.", "assumes more", "guarded")

    def test_says_what_to_install(self):
        (self.folder / "tools").mkdir()
        (self.folder / "tools" / "dirname").symlink_to(shutil.which("dirname"))
        self.assertIn("apt-get install coq", self.prove(SOUND, env={"PATH": str(self.folder / "tools")}))
