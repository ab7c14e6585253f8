"""scripts/install-dependencies, against stand-ins for apt and dpkg that only keep a log."""
import os

from harness import SOURCE, ProgramTest


class Dependencies(ProgramTest):
    def install(self, installed, offered=("1.74", "1.81"), purpose="ci", apt_status=0, status=0):
        """Returns the words of the one `apt-get install`, if any, and the messages."""
        self.write("installed", "".join(f"installed {entry}\n" for entry in installed) + "config-files cmake, \n")
        self.write("offered", "".join(f"libboost{version}-dev - Boost\n" for version in offered))
        self.write("log", "")
        for name, body in [("dpkg-query", 'cat "$HERE/installed"'), ("apt-cache", 'cat "$HERE/offered"'),
                           ("apt-get", f'[ "$2" = update ] || {{ echo "$@" >> "$HERE/log"; exit {apt_status}; }}'),
                           ("sudo", 'exec "$@"')]:
            self.write(name, f"#!/bin/sh\n{body}\n")
            (self.folder / name).chmod(0o755)
        run = self.run_program(SOURCE / "scripts" / "install-dependencies", purpose, status=status,
                               env={"HERE": str(self.folder), "PATH": f"{self.folder}:{os.environ['PATH']}"})
        return self.read("log").split(), run.stderr

    def boost_of(self, *arguments):
        words, _ = self.install(*arguments)
        self.assertIn("--no-remove", words)
        return {word.removesuffix("-dev")[-4:] for word in words if word.startswith("libboost")}

    def test_an_installed_boost_stays(self):
        self.assertEqual(self.boost_of(["libboost-dev, ", "libboost1.74-dev, ", "python3-scipy, "]), {"1.74"})
        self.assertEqual(self.boost_of(["libboost1.88-dev, "], ("1.83", "1.88")), {"1.88"})

    def test_without_one_the_oldest_quick_boost_is_taken(self):
        self.assertEqual(self.boost_of([]), {"1.81"})
        self.assertEqual(self.boost_of([], ("1.88", "1.74", "1.83")), {"1.83"})
        self.assertEqual(self.boost_of([], ("1.71", "1.74")), {"1.74"})

    def test_a_boost_that_is_too_old_is_not_replaced(self):
        words, messages = self.install(["libboost1.71-dev, "], status=1)
        self.assertEqual(words, [])
        self.assertIn("found 1.71", messages)

    def test_only_what_is_missing_is_asked_for(self):
        words, _ = self.install(["g++, c++-compiler", "pkgconf, other, pkg-config (= 0.29)"], purpose="test")
        self.assertLessEqual({"cmake", "glpk-utils", "libglpk-dev", "coinor-libcoinutils-dev"}, set(words))
        self.assertFalse({"g++", "pkg-config", "clang-tidy"} & set(words))

    def test_a_refusal_of_apt_ends_the_script(self):
        words, messages = self.install([], apt_status=100, status=1)
        self.assertEqual(words.count("install"), 1)
        self.assertIn("no package was removed", messages)
