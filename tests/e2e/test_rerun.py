"""`drsc new`, and `drsc run --watch`."""
import json
import os
import re
import signal
import subprocess

from harness import DRSC, NEAREST, FolderTest, wait_until

FLEET = "capability tow (boat)  base port (0, 0)  resource boat b port 1\n"
DAY = 'import "fleet.drs"  problem (0, 99)  mission m {} {{ task tow t work 5 }}\n'


class Watch:
    """A watch in a test's folder, which ends with the test."""

    def __init__(self, test, *arguments):
        self.out, self.log = test.folder / "out", test.folder / "log"
        with self.out.open("w") as out, self.log.open("w") as log:
            self.process = subprocess.Popen(
                [DRSC, "run", "--watch", "--json", *arguments], cwd=test.folder, stdout=out,
                stderr=log, env={**os.environ, "XDG_CACHE_HOME": str(test.folder / "the cache")})
        test.addCleanup(self.process.wait)
        test.addCleanup(self.process.kill)
        test.assertTrue(self.says("The page is at"), self.log.read_text())
        self.address = re.search(r"file://\S+", self.log.read_text())[0]

    def says(self, text):
        return wait_until(lambda: text in self.log.read_text())

    def scores(self, count):
        wait_until(lambda: self.out.read_text().count("\n") >= count)
        return [json.loads(line)["objective"] for line in self.out.read_text().splitlines()]


class New(FolderTest):
    def test_each_starter_is_tidy_and_gains_from_what_it_suggests(self):
        for kind, sign in [("fleet", 1), ("project", -1), ("investment", 1)]:
            path = self.folder / f"{kind}.drs"
            self.succeeds("new", kind, "-o", path)
            self.succeeds("check", "-Werror", path)
            self.succeeds("fmt", "--check", path)
            before, after = (json.loads(self.succeeds("run", path, "--json", *flags)) for flags in
                             ([], re.search(r"--set \w+=\d+", path.read_text())[0].split()))
            self.assertEqual(before["kind"], kind)
            self.assertGreater(sign * after["objective"], sign * before["objective"], kind)
        self.assertEqual(self.succeeds("new"), (self.folder / "fleet.drs").read_text())

    def test_refusals(self):
        mine = self.write("day.drs", "# mine")
        self.fails(2, "'day.drs' is there already", "new", "-o", "day.drs")
        self.fails(2, "drsc new fleet -o day.drs", "new", "day.drs")
        self.fails(2, "did you mean 'project'", "new", "projet")
        self.assertEqual(mine.read_text(), "# mine")


class Rerun(FolderTest):
    def setUp(self):
        super().setUp()
        self.write("fleet.drs", FLEET)
        self.day = self.write("day.drs", DAY.format(1))

    def test_it_follows_the_scenario_and_its_imports_through_errors(self):
        watch = Watch(self, "day.drs", "--html", "day.html")
        first_page = (self.folder / "day.html").read_text()
        self.write("swap", DAY.format(2)).rename(self.day)
        self.assertEqual(watch.scores(2), [1, 2])
        self.assertNotEqual((self.folder / "day.html").read_text(), first_page)
        self.write("fleet.drs", 'import "more.drs"')
        self.assertTrue(watch.says("cannot read 'more.drs'"))
        self.write("more.drs", FLEET)
        self.assertEqual(watch.scores(3), [1, 2, 2])
        self.day.unlink()
        self.assertTrue(watch.says("cannot read 'day.drs'"))
        self.write("day.drs", DAY.format(3))
        self.assertEqual(watch.scores(4), [1, 2, 2, 3])
        watch.process.send_signal(signal.SIGTERM)
        self.assertEqual(watch.process.wait(60), -signal.SIGTERM)

    def test_it_follows_a_scheduler_and_a_save_during_a_run(self):
        saving = "[ -e saved ] || { touch saved; sed -i 's/m 1/m 7/' day.drs; }\n"
        self.write("mine.sh", f"{saving}exec {NEAREST}")
        watch = Watch(self, "day.drs", "--scheduler-command", "sh mine.sh")
        self.assertEqual(watch.scores(2), [1, 7])
        self.write("mine.sh", "exit 9")
        self.assertTrue(watch.says("the scheduler 'sh mine.sh' failed"))

    def test_what_no_save_can_mend_ends_it(self):
        options = {"env": {**os.environ, "XDG_CACHE_HOME": str(self.folder)}}
        self.fails(2, "--watch needs files", "run", "--watch", "-", input="")
        self.fails(2, "cannot read 'dya.drs'", "run", "--watch", "dya.drs", **options)
        self.fails(2, "no options", "run", "--watch", "day.drs", "--scheduler=greedy",
                   "--option=a=1", **options)
