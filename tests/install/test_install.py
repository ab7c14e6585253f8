"""Installs into a scratch folder, and uses only what is there."""
import os

from harness import BIN, SOURCE, ProgramTest

CMAKE = os.environ["BICERT_CMAKE"]


class Install(ProgramTest):
    def test_installed_programs_and_package(self):
        self.run_program(CMAKE, "--install", BIN.parent, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        for program in ("bicert", "bicert-check", "bicert-mibs"):
            self.assertTrue((prefix / "bin" / program).exists(), program)
            self.assertTrue((prefix / "share" / "man" / "man1" / f"{program}.1").exists(), program)
        model = prefix / "share" / "doc" / "bicert" / "examples" / "paper.bilevel"
        self.assertIn("verified by", self.run_program(prefix / "bin" / "bicert", "solve", model, "--verify").stdout)

        self.run_program(CMAKE, "-S", model.parent / "library", "-B", "example", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.run_program(CMAKE, "--build", "example")
        output = self.run_program(self.folder / "example" / "example").stdout
        self.assertTrue(output.startswith("status unattained\nvalue -45/2\n"), output)
        self.assertEqual(self.check("example.cert")["value"], "-45/2")

    def test_example_configures_with_bicert_as_a_subproject(self):
        self.run_program(CMAKE, "-S", SOURCE / "examples" / "library", "-B", "example", "-DBICERT_GIT_URL=unused",
                         f"-DFETCHCONTENT_SOURCE_DIR_BICERT={SOURCE}")
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", self.read("example/CMakeCache.txt"))
        self.assertFalse((self.folder / "example" / "CPackConfig.cmake").exists())
