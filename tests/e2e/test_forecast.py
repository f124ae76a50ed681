"""--forecast and --hindsight, for a run and for a study."""
import json
import os

from harness import ROOT, FolderTest

PROJECT = ROOT / "frontend/driver/starters/project.drs"
FLEET = "space plane\ncapability job (van)\nbase depot (0, 0)\nresource van v depot 1\n"


def day(x):
    """Only with the future known can the van be at the second task in time."""
    return (FLEET + "problem (0, 200)\nmission first 1 { task job near at (5, 0) work 5 }\n"
            f"100 mission second 9 {{ task (0, 20) job far at ({x}, 0) work 10 }}\n")


class Days(FolderTest):
    def setUp(self):
        super().setUp()
        for x in (70, 80, 90):
            self.write(f"days/{x}.drs", day(x))

    def study(self, *flags, **options):
        done = self.attempt("bench", "days", "--out", "out", "--json", *flags, **options)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.said = done.stderr
        return {each["name"]: each["mean"] for each in json.loads(done.stdout)["schedulers"]}


class Forecast(Days):
    def test_it_chooses_the_default_scheduler(self):
        run = ["run", "days/70.drs", "--forecast", "days/80.drs", "--json"]
        self.assertEqual(json.loads(self.succeeds(*run))["scheduler"], "anticipate")
        self.fails(0, "this scheduler does not read the forecast", *run, "--scheduler", "lns")

    def test_what_cannot_be_a_forecast(self):
        self.write("renamed.drs", day(70).replace("far", "other").replace("work 10", "work 9"))
        self.write("hours.drs", "unit hours\n" + day(1))
        self.write("padded.drs", "capability chore (van)\n" + day(70)
                   + "mission more 1 { task chore sweep work 5 }")
        self.write("wrong.drs", day(1) + "mission")
        for status, message, *flags in [
            (2, "'days/70.drs' cannot be a forecast: its missions are the scenario's own", "days"),
            (2, "its missions are the scenario's own", "renamed.drs"),
            (2, "its missions are the scenario's own", "days/70.drs", "--forecast-period=100"),
            (2, "its unit is hours, and the scenario's is minutes", "hours.drs"),
            (2, "its missions are the scenario's own", "padded.drs"),
            (2, "only a fleet has missions", PROJECT),
            (1, "wrong.drs:8", "wrong.drs"),
            (2, "absent.drs", "absent.drs"),
            (2, "holds no whole period of 1440 minutes", "days/80.drs", "--forecast-period=1d"),
            (2, "takes a duration such as 1d", "days/80.drs", "--forecast-period=daily"),
            (1, "--forecast-period 0", "days/80.drs", "--forecast-period=0"),
            (2, "days/80.drs", "days/80.drs", "--trace=days/80.drs"),
        ]:
            with self.subTest(message):
                self.fails(status, message, "run", "days/70.drs", "--forecast", *flags)
        self.fails(2, "needs --forecast", "run", "days/70.drs", "--forecast-period=1d")
        self.fails(2, "only for a fleet", "run", PROJECT, "--forecast=days")

    def test_a_type_that_the_day_lacks_is_left_out_with_one_warning(self):
        self.write("past/a.drs", day(60).replace("job", "jbo"))
        self.write("past/b.drs", day(61).replace("job", "jbo"))
        for command in (["run", "days/70.drs"], ["bench", "days", "--out", "out"],
                        ["allocate", "days", "--scheduler", "anticipate", "--size", 1]):
            done = self.attempt(*command, "--forecast", "past", "--iterations", 10)
            self.assertEqual((done.returncode, done.stderr), (0, (
                "drsc: warning: 'days/70.drs' has no capability 'jbo', so the forecast's tasks of "
                "that type are left out, such as those of 'past/a.drs'\n")))

    def test_generated_days_are_forecasts_for_each_other(self):
        self.write("rare.drsgen", """tasks
            search numDynamic=poisson(1) work=30 slack=60 spawn=rescue spawn.probability=50%
            rescue numDynamic=poisson(0.5) work=20 slack=60""")
        self.succeeds("gen", "missions", "--problem", "coastwatch", "--recipe", "rare.drsgen",
                      "--count", 12, "-o", "drawn")
        self.assertEqual({path.read_text().count("capability")
                          for path in (self.folder / "drawn").iterdir()}, {0, 1, 2})
        said = self.attempt("bench", "drawn", "--forecast", "drawn", "--out", "out",
                            "--schedulers", "anticipate,dmexclp", "--iterations", 10)
        self.assertEqual((said.returncode, said.stderr.count("has no capability")), (0, 2))

    def test_a_study_leaves_out_each_days_own_file(self):
        [mean] = self.study("--forecast", "days").values()
        singly = [json.loads(self.succeeds(
            "run", f"days/{x}.drs", "--json",
            *(f"--forecast=days/{other}.drs" for other in (70, 80, 90) if other != x)))["objective"]
            for x in (70, 80, 90)]
        self.assertAlmostEqual(mean, sum(singly) / 3)

    def test_only_those_who_read_it_run_again_when_it_changes(self):
        flags = ["--schedulers", "greedy,anticipate", "--forecast", "past"]
        self.write("past/a.drs", day(60))
        self.study(*flags)
        os.rename(self.folder / "past/a.drs", self.folder / "past/b.drs")
        self.study(*flags)
        self.assertIn("6 of the 6 runs are already stored", self.said)
        self.study(*flags, "--forecast-period", 100)
        self.assertIn("3 of the 6 runs are already stored", self.said)
        self.write("past/b.drs", day(61))
        self.study(*flags)
        self.assertIn("3 of the 6 runs are already stored", self.said)

    def test_the_tasks_of_a_job_array_get_the_same_flags(self):
        self.write("bin/sbatch", '#!/bin/sh\nfor script; do :; done\n'
                   'SLURM_ARRAY_TASK_ID=0 exec /bin/sh "$script"\n').chmod(0o755)
        flags = ["--forecast", "days", "--forecast-period", "200", "--hindsight"]
        shown = self.study(*flags, "--slurm", "--jobs", 1,
                           env={**os.environ, "PATH": str(self.folder / "bin")})
        self.assertEqual(self.study(*flags), shown)
        self.assertIn("6 of the 6 runs are already stored", self.said)


class Hindsight(Days):
    def test_it_adds_to_the_result_and_changes_nothing(self):
        run = ["run", "days/80.drs", "--json", "--scheduler", "greedy"]
        result = json.loads(self.succeeds(*run, "--hindsight"))
        self.assertEqual((result.pop("hindsight"), result.pop("hindsight_broken")), (10, 0))
        self.assertEqual(result, json.loads(self.succeeds(*run)))
        self.assertEqual(result["objective"], 1)

    def test_a_study_compares_with_it(self):
        self.assertEqual(self.study("--hindsight"), {"lns": 1, "hindsight": 10})

    def test_where_it_has_no_place(self):
        self.fails(2, "only for a fleet", "run", PROJECT, "--hindsight")
        self.fails(2, "only for a fleet", "bench", PROJECT, "--hindsight", "--out", "out")
        self.fails(2, "adds to the result", "run", "days/80.drs", "--hindsight", "--trace", "-")
        self.fails(2, "hindsight", "run", "days/80.drs", "--scheduler", "hindsight")
