"""A study never takes the runs of one program for those of another."""
import os
import shutil

from harness import EXAMPLES, ROOT
from test_bench import StudyTest

DAY = "days/news-0001.drs"
# It plans nothing, and starts sooner than Python.
IDLE = """#!/bin/sh
read -r line; echo '{"type": "hello", "protocol": 1}'; call=0
while read -r line; do
  call=$((call + 1)); echo '{"type": "plan", "call":' $call, '"routes": {}}'
done
"""


class Watch(StudyTest):
    def program(self, name, text=IDLE):
        self.write(name, text).chmod(0o755)

    def edit(self, name):
        with open(self.folder / name, "a") as script:
            script.write("# edited\n")

    def test_an_edit_is_noticed_however_the_program_is_named(self):
        nearest = (EXAMPLES / "schedulers/nearest.py").read_text()
        for name in ("sched", "bin/on-path", "d/inner"):
            self.program(name)
        for name in ("s.py", "home/s.py", "d/s.py", "my dir/s.py", "bare", "lib/far.py"):
            self.write(name, nearest)
        self.program("d/wrapper", '#!/bin/sh\nexec "$(dirname "$0")/inner" "$@"\n')
        self.write("pack/__init__.py", "")
        self.write("pack/__main__.py", "from . import (\n  first)\n" + nearest)
        self.write("pack/first.py", "import os, pack.second as two")
        self.write("pack/second.py", "")
        env = {**os.environ, "HOME": str(self.folder / "home"), "WHERE": "d",
               "PATH": f"{self.folder}/bin:/usr/bin:/bin"}
        for command, edited in [
                (f"{self.folder}/sched", "sched"), ("nice ./sched", "sched"),
                ("python3 ~/s.py", "home/s.py"), ("cd d && python3 s.py", "d/s.py"),
                ("python3 -m s", "s.py"), ("on-path", "bin/on-path"),
                ("timeout 60 on-path 2>log", "bin/on-path"), ("python3 -u bare", "bare"),
                ('python3 "${WHERE}"/s.py', "d/s.py"),
                (r"(cd my\ dir;python3 s.py)", "my dir/s.py"),
                ("sh -c 'exec ./sched'", "sched"), ("d/wrapper", "d/inner"),
                ("PYTHONPATH=lib python3 -m far", "lib/far.py"), ("PATH=d:$PATH inner", "d/inner"),
                ("python3 -m pack", "pack/second.py")]:
            with self.subTest(command):
                self.study(DAY, "--scheduler-command", command, env=env)
                self.assertRegex(self.said, f"watching .*{os.path.basename(edited)}'")
                self.study(DAY, "--scheduler-command", command, env=env)
                self.assertIn("already stored", self.said)
                self.edit(edited)
                self.study(DAY, "--scheduler-command", command, env=env)
                self.assertNotIn("already stored", self.said)

    def test_the_user_names_more_files(self):
        self.program("sched")
        self.write("weights.txt", "")
        self.write("models/a/b", "")
        flags = [DAY, "--external", "mine=tee heard | ./sched weights.txt"]
        self.study(*flags)
        self.assertEqual(self.said, "drsc: note: watching './sched' for changes to 'mine', but not "
                                    "'weights.txt'; --watch adds more\n")
        for count, edited in enumerate(["heard", "weights.txt", "models/a/b"], 2):
            self.edit(edited)
            self.study(*flags, "--watch", "weights.txt", "--watch", "models")
            self.assertEqual(len(self.stored()), count)
        self.fails(2, "cannot watch 'absent'", "bench", *flags, "--watch", "absent", "--out", "out")
        self.fails(2, "for another program", "bench", DAY, "--watch", "sched", "--out", "out")

    def test_an_edit_during_the_study_stops_it(self):
        self.program("sched")
        flags = ["days", "--scheduler-command",
                 "echo >>starts; test $(wc -l <starts) != 3 || echo >>sched; ./sched"]
        self.fails(2, "'./sched' has changed during the study", "bench", *flags, "--out", "out")
        self.assertEqual(len(self.stored()), 2)
        self.study(*flags)
        self.assertEqual(len(self.stored()), 6)

    def test_unwatched_runs_count_until_the_program_changes(self):
        golden = ROOT / "tests/golden/format-1"
        shutil.copytree(golden / "study", self.folder / "out")
        flags = [golden / "project.drs", "--seeds", "1..3", "--external", "mine=false",
                 "--watch", self.write("settings", "")]
        self.study(*flags, status=3)
        self.assertIn("2 of the 3 runs are already stored", self.said)
        self.study(*flags, status=3)
        self.assertIn("3 of the 3 runs are already stored", self.said)
        self.edit("settings")
        self.study(*flags, status=3)
        self.assertNotIn("already stored", self.said)


class Queue(StudyTest):
    """Stand-ins for Slurm's commands, for what a real cluster does only now and then."""

    def submit(self, sbatch):
        self.write("bin/sbatch", f"#!/bin/sh\nfor script; do :; done\n{sbatch}").chmod(0o755)
        self.write("bin/squeue", "#!/bin/sh\n").chmod(0o755)
        return self.attempt("bench", "days", "--schedulers", "greedy", "--out", "out", "--slurm",
                            "--jobs", 1, env={"PATH": f"{self.folder}/bin:/usr/bin:/bin"})

    def test_a_refusal_is_reported_as_one(self):
        done = self.submit("echo 'sbatch: error: no such account' >&2; exit 1")
        self.assertEqual((done.returncode, done.stderr), (2, (
            "sbatch: error: no such account\ndrsc: error: sbatch refused the submission, and "
            "exited with status 1; no run was started\n")))

    def test_runs_may_show_late(self):
        done = self.submit("echo Submitted batch job 7; SLURM_ARRAY_TASK_ID=0 sh $script\n"
                           "mv out/runs hidden; (sleep 2; mv hidden out/runs) & exit 0")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("waiting for the file system", done.stderr)
