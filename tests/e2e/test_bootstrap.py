"""./bootstrap, with stand-ins for the system's commands."""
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
        scripts = {"id": f"echo {user}", "apt-get": f'echo noise; echo "$@" >>{self.folder}/asked',
                   "dpkg-query": '[ "$4" = present ] && printf installed'}
        if with_sudo:
            scripts["sudo"] = f'echo sudo >>{self.folder}/asked; "$@"'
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
        self.assertEqual(self.install(0, ["present", "absent"]).stdout,
                         "bootstrap: installing absent\n")
        asked = (self.folder / "asked").read_text()
        self.assertIn("--no-install-recommends absent\n", asked)
        self.assertNotIn("sudo", asked)

    def test_sudo_is_announced(self):
        self.assertEqual(self.install(1000, ["absent"]).stdout,
                         "bootstrap: using sudo to install absent\n")
        self.assertTrue((self.folder / "asked").read_text().startswith("sudo\n"))

    def test_without_sudo_it_says_what_to_run(self):
        done = self.install(1000, ["absent"], with_sudo=False)
        self.assertEqual(done.returncode, 2)
        self.assertIn("apt-get install absent", done.stderr)


class Progress(FolderTest):
    def build(self, ending):
        shutil.copy(ROOT / "bootstrap", self.folder)
        self.write("dpkg-query", "#!/bin/sh\nprintf installed\n").chmod(0o755)
        self.write("cmake", f"""#!/bin/sh
[ "$1" = --build ] || exec echo configured
for percent in $(seq 0 5 45); do printf '[%3d%%] Building\\n' "$percent"; done
{ending}
""").chmod(0o755)
        return subprocess.run([self.folder / "bootstrap", "build"], text=True, capture_output=True,
                              env={"PATH": f"{self.folder}:/usr/bin:/bin"})

    def test_a_build_takes_one_line(self):
        done = self.build("echo '[100%] Linking'")
        self.assertEqual((done.returncode, done.stdout, done.stderr),
                         (0, "bootstrap: building drsc 10% 20% 30% 40% done\n", ""))

    def test_a_failure_is_shown(self):
        done = self.build("echo 'a.cpp:1: error: 100% wrong'; exit 1")
        self.assertEqual(done.returncode, 2)
        self.assertTrue(done.stdout.endswith(" failed\n"))
        self.assertEqual(done.stderr.strip(), "a.cpp:1: error: 100% wrong")
