"""scripts/prove refuses a proof with a hole in it. Each test gives a copy of it a tiny proofs/."""
import shutil
import subprocess
import unittest

from harness import BIN, SOURCE, ProgramTest

DEFINITIONS = {
    "Statement": "Definition answer_status (a : nat) := a. Definition answer_holds (M a : nat) := M + 0 = M.",
    "Result": "Inductive result := Ok (a : nat).",
    "Checker": "From Bicert Require Import Result. Definition check (fmt M stated lines : nat) := Ok stated."}
CLAIM = ("forall fmt M stated lines a, check fmt M stated lines = Ok a -> "
         "answer_status a = stated /\\ answer_holds M a")


def soundness(proof="unfold answer_holds. injection 1. auto.", claim=CLAIM, before=""):
    return (f"From Bicert Require Import Statement Result Checker. {before} "
            f"Theorem check_is_sound : {claim}. Proof. {proof} Qed.\n")


@unittest.skipUnless((BIN / "bicert-check-proved").exists(), "scripts/prove has not been run")
class Guard(ProgramTest):
    def prove(self, text, **options):
        """It always fails, at the latest for want of a checker to build, and leaves no program behind."""
        for folder in ("scripts", "proofs", "build/bin"):
            (self.folder / folder).mkdir(parents=True, exist_ok=True)
        for name, content in {**DEFINITIONS, "Soundness": text}.items():
            self.write(f"proofs/{name}.v", content)
        self.write("build/bin/bicert-check-proved", "an earlier build")
        script = shutil.copy(SOURCE / "scripts" / "prove", self.folder / "scripts")
        run = subprocess.run([shutil.which("bash"), script], capture_output=True, text=True, check=False, **options)
        self.assertNotEqual(run.returncode, 0)
        return run.stdout + run.stderr

    def assert_refused(self, text, *words):
        output = self.prove(text)
        for word in words:
            self.assertIn(word, output)
        self.assertNotIn("is proved", output)
        self.assertFalse((self.folder / "build/bin/bicert-check-proved").exists())

    def test_a_whole_proof_passes_but_its_compiled_files_count_for_nothing(self):
        self.assertIn("check_is_sound is proved", self.prove(soundness()))
        for name in [*DEFINITIONS, "Soundness"]:
            self.run_program(shutil.which("coqc"), "-R", "proofs", "Bicert", f"proofs/{name}.v")
        self.assert_refused(soundness(before="Require Import Lia, Lra."))

    def test_a_wrong_proof(self):
        self.assert_refused(soundness("exact I."), "Error")

    def test_a_weaker_theorem(self):
        self.assert_refused(soundness("exact I.", "True"), "expected to have type")

    def test_holes_that_the_theorem_does_not_use(self):
        self.assert_refused(soundness() + "Lemma other : False. Admitted.", "proofs/Soundness.v:2:", "is missing")
        self.assert_refused(soundness() + "Axiom other : False.", "proofs/Soundness.v:2:", "axiom is declared")
        self.assert_refused(soundness() + "Hypothesis other : False.", "local-declaration")

    def test_another_axiom_of_the_standard_library(self):
        self.assert_refused(soundness("unfold answer_holds. injection 1. intro. apply NNPP. auto.",
                                      before="From Coq Require Import Classical_Prop."), "assumes more", "classic")

    def test_a_check_of_coq_that_is_turned_off(self):
        loop = "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking."
        self.assert_refused(soundness("destruct (loop 0).", before=loop), "assumes more", "guarded")

    def test_a_directive_for_extraction_in_another_file(self):
        self.assert_refused(soundness() + 'Extract Constant check => "fun _ -> ()".', "belongs in Extract.v")

    def test_says_what_to_install(self):
        (self.folder / "tools").mkdir()
        (self.folder / "tools" / "dirname").symlink_to(shutil.which("dirname"))
        self.assertIn("apt-get install coq", self.prove(soundness(), env={"PATH": str(self.folder / "tools")}))
