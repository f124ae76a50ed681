"""The package step of ./bootstrap, with stand-ins for the system's commands."""
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import ROOT, FolderTest

ON_DEBIAN_12 = {"ID=debian", 'VERSION_ID="12"'} <= set(
    Path("/etc/os-release").read_text().splitlines())


@unittest.skipUnless(ON_DEBIAN_12, "bootstrap installs packages only on Debian 12")
class Bootstrap(FolderTest):
    def install(self, user, packages, with_sudo=True):
        scripts = {"id": f"echo {user}", "apt-get": 'echo apt-get "$@"',
                   "dpkg-query": '[ "$4" = present ] && printf installed'}
        if with_sudo:
            scripts["sudo"] = 'echo sudo; "$@"'
        for name, script in scripts.items():
            self.write(name, f"#!/bin/sh\n{script}\n").chmod(0o755)
        for name in ("dirname", "env", "getconf"):
            (self.folder / name).symlink_to(shutil.which(name))
        return subprocess.run([ROOT / "bootstrap", "install", *packages], text=True,
                              capture_output=True, env={"PATH": str(self.folder)})

    def test_nothing_is_missing(self):
        done = self.install(1000, ["present"])
        self.assertEqual((done.returncode, done.stdout), (0, ""))

    def test_root_needs_no_sudo(self):
        printed = self.install(0, ["present", "absent"]).stdout
        self.assertIn("--no-install-recommends absent\n", printed)
        self.assertNotIn("sudo", printed)

    def test_sudo_is_announced(self):
        printed = self.install(1000, ["absent"]).stdout
        self.assertTrue(printed.startswith("bootstrap: using sudo to install absent\nsudo\n"))

    def test_without_sudo_it_says_what_to_run(self):
        done = self.install(1000, ["absent"], with_sudo=False)
        self.assertEqual(done.returncode, 2)
        self.assertIn("apt-get install absent", done.stderr)
