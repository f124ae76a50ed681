"""Studies. Their statistics are held to SciPy's."""
import csv
import json
import os
import pty
import resource
import shutil
import signal
import subprocess
import sys
from statistics import mean

from harness import DRSC, EXAMPLES, NEAREST, ROOT, FolderTest, wait_until
from scipy import stats

THREE = ["--schedulers", "greedy,random,lns:iterations=5", "--seeds", "1..3"]


def without_times(report):
    for scheduler in report["schedulers"]:
        del scheduler["median_ms"], scheduler["worst_ms"]
    return report


class StudyTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.succeeds("gen", "news", "--activities", 20, "--arrivals", 5, "--days", 1,
                      "--count", 4, "-o", "days")

    def study(self, *flags, out="out", status=0, **options):
        done = self.attempt("bench", *flags, "--out", out, "--json", **options)
        self.assertEqual(done.returncode, status, done.stderr)
        self.said = done.stderr
        return json.loads(done.stdout)

    def stored(self, out="out"):
        return sorted((self.folder / out).glob("runs/*/*.json"))

    def rows(self, name):
        with open(self.folder / "out" / name, newline="", encoding="utf-8") as table:
            return list(csv.DictReader(table))


class Bench(StudyTest):
    def test_the_figures_are_those_of_single_runs_and_of_scipy(self):
        for files, unit in [(sorted((self.folder / "days").iterdir()), "scenario"),
                            ([self.folder / "days/news-0001.drs"], "seed")]:
            report = self.study(*files, *THREE, "--jobs", 2)
            self.assertEqual(report["unit"], unit)
            samples = []
            for flags in (["greedy"], ["random"], ["lns", "--iterations", 5]):
                runs = [[json.loads(self.succeeds("run", path, "--json", "--seed", seed,
                                                  "--scheduler", *flags))["objective"]
                         for seed in (1, 2, 3)] for path in files]
                samples.append(list(map(mean, runs)) if unit == "scenario" else runs[0])
            for shown, sample in zip(report["schedulers"], samples):
                margin = stats.sem(sample) * stats.t.ppf(0.975, len(sample) - 1)
                self.assertAlmostEqual(shown["mean"], mean(sample), 6)
                self.assertAlmostEqual(shown["interval"][1], mean(sample) + margin, 4)
                self.assertLessEqual(shown["median_ms"], shown["worst_ms"])
            tests = [stats.ttest_rel(samples[a], samples[b]).pvalue
                     for a, b in [(0, 1), (0, 2), (1, 2)]]
            holm = [min(1, max((3 - rank) * p for rank, p in enumerate(sorted(tests)) if p <= own))
                    for own in tests]
            for pair, plain, adjusted in zip(report["pairs"], tests, holm):
                self.assertAlmostEqual(pair["p"] / plain, 1, 6)
                self.assertAlmostEqual(pair["p_holm"] / adjusted, 1, 6)
            self.assertEqual([float(row["mean"]) for row in self.rows("schedulers.csv")],
                             [shown["mean"] for shown in report["schedulers"]])
            self.assertEqual(len(self.rows("runs.csv")), 9 * len(files))

    def test_results_do_not_depend_on_jobs(self):
        one, many = (without_times(self.study("days", *THREE, "--jobs", jobs, out=f"out{jobs}"))
                     for jobs in (1, 5))
        self.assertEqual(one, many)

    def test_a_failed_run_is_recorded_and_the_rest_go_on(self):
        flags = ["days", "--schedulers", "greedy", "--external",
                 f"moody=test -e fine && {NEAREST}", "--external", "fatal=kill -ALRM $PPID"]
        report = self.study(*flags, status=3)
        self.assertEqual([(each["name"], each["failed"], each["units"])
                          for each in report["schedulers"]],
                         [("greedy", 0, 4), ("moody", 4, 0), ("fatal", 4, 0)])
        self.assertIn("signal 14", report["failures"][1]["error"])
        self.write("fine", "")
        self.assertEqual(self.study(*flags, status=3), report)
        self.assertEqual(len(self.study(*flags, "--retry-failed", status=3)["failures"]), 4)

    def test_it_resumes_after_a_kill(self):
        stall = "echo >>starts; test $(wc -l <starts) != 3 || sleep 1000"
        flags = ["days", "--seeds", "1,2", "--external", f"mine={stall}; {NEAREST}"]
        study = subprocess.Popen([DRSC, "bench", *flags, "--out", "out"], cwd=self.folder)
        starts = self.folder / "starts"
        self.assertTrue(wait_until(lambda: starts.exists() and starts.stat().st_size == 3))
        study.send_signal(signal.SIGKILL)
        study.wait()
        self.assertEqual(len(self.stored()), 2)
        resumed = self.study(*flags)
        self.assertEqual((starts.stat().st_size, len(self.stored())), (9, 8))
        self.assertEqual(without_times(resumed), without_times(self.study(*flags, out="clean")))

    def test_it_resumes_after_a_full_disk_or_damage(self):
        whole = without_times(self.study("days", *THREE, out="clean"))
        shutil.copytree(self.folder / "days", self.folder / "d")
        os.rename(self.folder / "d/news-0001.drs", self.folder / "1.drs")
        self.fails(2, "the same command resumes", "bench", "1.drs", *THREE, "--out", "out",
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (150, 150)))
        self.assertEqual(self.stored(), [])
        self.assertEqual(without_times(self.study("days", *THREE)), whole)
        for path, damage in zip(self.stored(), ["", "{", '{"format": 1}']):
            path.write_text(damage)
        self.assertEqual(without_times(self.study("days", *THREE)), whole)
        self.assertIn("33 of the 36 runs", self.said)

    def test_it_notices_what_has_changed(self):
        shutil.copy(EXAMPLES / "schedulers/nearest.py", self.folder)
        flags = ["days", "--scheduler-command", f"{sys.executable} nearest.py"]
        before = self.study(*flags)
        day = self.folder / "days/news-0002.drs"
        day.write_text("# Only a comment.\n" + day.read_text())
        self.assertEqual(self.study(*flags), before)
        self.succeeds("gen", "news", "--activities", 3, "-o", day)
        self.assertLess(self.study(*flags)["schedulers"][0]["mean"],
                        before["schedulers"][0]["mean"])
        self.assertIn("news-0002.drs' has changed", self.said)
        self.assertEqual(len(self.stored()), 5)
        with open(self.folder / "nearest.py", "a") as script:
            script.write("# edited\n")
        self.study(*flags)
        self.assertEqual(len(self.stored()), 9)

    def test_a_copy_of_a_scenario_counts_once(self):
        shutil.copy(self.folder / "days/news-0001.drs", self.folder / "days/copy.drs")
        self.write("days/fleet.drs", "base port (0, 0)")
        self.assertEqual(self.study("days", "days/news-0002.drs")["scenarios"], 4)
        self.assertIn("counts once", self.said)

    def test_stored_results_still_open(self):
        golden = ROOT / "tests/golden/format-1"
        shutil.copytree(golden / "study", self.folder / "out")
        shutil.copy(golden / "project.drs", self.folder)
        report = self.study("project.drs", "--seeds", "1..2", "--external", "mine=false",
                            "--schedulers", "cp:tolerance=2,right-shift:iterations=9", status=3)
        self.assertIn("6 of the 6 runs are already stored", self.said)
        self.assertEqual(report, json.loads((golden / "study/report.json").read_text()))

    def test_names_stay_text(self):
        name = '=1+"<script>,@sections@.drs'
        shutil.copy(EXAMPLES / "minimal.drs", self.folder / name)
        self.study(name, "--external", "@<b>=false", status=3)
        row = self.rows("runs.csv")[0]
        self.assertEqual((row["scenario"], row["scheduler"]), ("'" + name, "'@<b>"))
        page = (self.folder / "out/report.html").read_text()
        self.assertEqual(("<script" in page, "<b>" in page, "&lt;script&gt;" in page),
                         (False, False, True))

    def test_a_progress_bar_only_on_a_terminal(self):
        master, slave = pty.openpty()
        subprocess.run([DRSC, "bench", "days", "--out", "tty"], cwd=self.folder, stderr=slave,
                       stdout=subprocess.DEVNULL)
        self.assertIn(b"] 0/4 runs", os.read(master, 9999))
        os.close(master)
        os.close(slave)
        self.study("days")
        self.assertEqual(self.said, "")

    def test_a_study_that_makes_no_sense_is_refused_before_it_runs(self):
        for status, message, *flags in [
                (2, "did you mean 'greedy'", "--schedulers", "gredy"),
                (2, "does not take fleet", "--schedulers", "cp"),
                (2, "has no options", "--schedulers", "greedy:slot=best-slot"),
                (2, "are the same", "--schedulers", "lns,lns"),
                (2, "from 5 to", "--seeds", "5..1"), (2, "at most", "--seeds", "1..99999999999"),
                (2, "takes only one", EXAMPLES / "minimal.drs"),
                (1, "broken-causality.drs:", EXAMPLES / "broken-causality.drs")]:
            self.fails(status, message, "bench", "days", "--out", "out", *flags)
        self.assertFalse((self.folder / "out").exists())
