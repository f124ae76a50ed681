"""The Python package's scenarios, runs and results, each held to the command's."""
import ast
import json
import os
import pickle
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy
import pandas
from harness import EXAMPLES, ROOT
from package import PACKAGES, VANS, PackageTest, drsc
from town import Town


class Scenarios(PackageTest):
    def test_errors_are_the_compilers(self):
        path = self.write("wrong.drs", VANS.replace("at square", "at sqare"))
        with self.assertRaises(drsc.ScenarioError) as caught:
            drsc.load(path)
        self.assertIn("did you mean 'square'", str(caught.exception))
        self.assertIn(str(caught.exception), self.attempt("check", path).stderr)
        with self.assertRaisesRegex(drsc.ScenarioError, "^mine:1:1: error"):
            drsc.parse("nonsense", "mine")
        self.assertRaises(FileNotFoundError, drsc.load, self.folder / "absent.drs")
        self.assertRaises(OSError, drsc.load, self.folder)
        self.assertRaises(TypeError, drsc.parse, path)

    def test_a_warning_blames_the_caller(self):
        with self.assertWarnsRegex(drsc.ScenarioWarning, "<text>:.*warning") as caught:
            drsc.parse(VANS + "30 mission short 1 { task (0, 5) job c at square work 50 }")
        self.assertEqual(caught.filename, __file__)

    def test_any_encoding_and_name(self):
        path = self.write(os.fsdecode(b"caf\xe9.drs"), f"# Montréal\n{VANS}".encode("utf-16"))
        self.assertEqual(drsc.load(path).hash, drsc.parse(VANS).hash)
        self.assertEqual(drsc.parse(path.read_bytes()).hash, drsc.parse(VANS).hash)
        self.assertIn("caf\ufffd", drsc.run(drsc.load(path)).html)

    def test_variants(self):
        path = EXAMPLES / "ambulance.drs"
        ours = drsc.run(drsc.load(path, set={"crews": 1, "on-scene": "15min"}, without="north"))
        self.assertEqual(ours.summary, self.succeeds("run", path, "--set", "crews=1", "--set",
                                                     "on-scene=15min", "--without", "north"))
        with self.assertRaisesRegex(drsc.ScenarioError, "crew"):
            drsc.load(path, set={"crew": 1})

    def test_generators_draw_what_the_command_writes(self):
        base = drsc.generate("taskgraph", tasks=8)
        path = self.write("base.drs", base.text)
        recipe = self.write("calls.drsgen", self.succeeds("gen", "coastwatch", "--show-recipe"))
        # The order shows that one call's flags do not reach the next.
        for arguments, flags, words in [
                (["coastwatch"], {"windows": "paper", "without": ["comox", "eagle-2"]},
                 "--windows paper --without comox --without eagle-2"),
                (["coastwatch"], {}, ""), (["pacific"], {}, ""),
                (["missions"], {"problem": "coastwatch", "recipe": recipe},
                 "--problem coastwatch --recipe calls.drsgen"),
                (["news"], {"activities": 9, "arrivals": 3}, "--activities 9 --arrivals 3"),
                (["taskgraph"], {"width": (2, 3), "slack": 0.5}, "--width 2..3 --slack 0.5"),
                (["taskgraph"], {}, ""), (["investment"], {"class_": "B"}, "--class B"),
                (["reactive", base], {"events": 3, "mix": {"delay": 1, "duration": 2},
                                      "sizes": {"delay": (1, 2)}},
                 "base.drs --events 3 --mix delay=1,duration=2 --sizes delay=1..2"),
                (["reactive", base], {"ranges": 1, "draw": True, "resumable": True},
                 "base.drs --ranges 1 --draw --resumable"),
                (["reactive", path], {"events": 2}, "base.drs --events 2")]:
            with self.subTest(words):
                ours = drsc.generate(*arguments, seed=5, **flags)
                written = self.succeeds("gen", arguments[0], "--seed", 5, *words.split())
                self.assertTrue(written.endswith(ours.text))
                self.assertEqual(ours.hash, drsc.parse(written).hash)

    def test_wrong_flags(self):
        for message, family, flags in [("did you mean 'coastwatch'", "costwatch", {}),
                                       ("did you mean 'windows'", "coastwatch", {"window": 1}),
                                       ("--tasks is for taskgraph", "news", {"tasks": 1}),
                                       ("needs --problem", "missions", {}),
                                       ("unknown flag 'help'", "pacific", {"help": True}),
                                       ("unknown flag 'o'", "pacific", {"o": "day.drs"}),
                                       ("--seed takes a whole number", "pacific", {"seed": -1})]:
            with self.assertRaisesRegex(ValueError, message):
                drsc.generate(family, **flags)
        self.assertRaisesRegex(TypeError, "seed=N", drsc.generate, "coastwatch", 7)

    def test_pickles(self):
        Town(self)
        for scenario in (drsc.load(self.folder / "town.drs"), drsc.generate("taskgraph")):
            result = drsc.run(scenario, iterations=5)
            copy = pickle.loads(pickle.dumps(result))
            self.assertEqual((copy.scenario.hash, copy.tasks, copy.html, repr(copy)),
                             (scenario.hash, result.tasks, result.html, repr(result)))


class Runs(PackageTest):
    def assert_as_command(self, scenario, words, *arguments, **settings):
        result = drsc.run(scenario, *arguments, **settings)
        flags = ["run", self.write(scenario.name, scenario.text), *words.split()]
        data = json.loads(self.succeeds(*flags, "--json", "--trace", "trace", "--html", "page"))
        self.assertEqual(result.data, data)
        self.assertEqual([result.scheduler, result.status, result.objective],
                         [data["scheduler"], data["status"], data["objective"]])
        self.assertEqual(result.trace, (self.folder / "trace").read_text())
        self.assertEqual(result.html, (self.folder / "page").read_text())
        self.assertEqual(result.summary, self.succeeds(*flags))

    def test_results_are_the_commands(self):
        day = drsc.generate("coastwatch")
        self.assert_as_command(day, "--iterations 20", iterations=20)
        self.assert_as_command(day, "--scheduler random --seed 4", "random", seed=4)
        self.assert_as_command(
            drsc.generate("news", activities=9, arrivals=4, days=1),
            "--option perturbation=0.5 --perturbation-weights 7,1 --iterations 50",
            options={"perturbation": 0.5}, perturbation_weights=numpy.array([7, 1]), iterations=50)
        self.assert_as_command(drsc.generate("taskgraph", tasks=9), "")
        self.assert_as_command(drsc.generate("investment", activities=9), "--iterations 9",
                               iterations=9)

    def test_forecasts(self):
        day = drsc.parse(VANS, "day.drs")
        other = self.write("past/other.drs", VANS.replace("20 mission", "90 mission"))
        for forecast in (other.parent, [str(other)], drsc.load(other)):
            self.assert_as_command(day, "--forecast past", forecast=forecast)
        self.assert_as_command(day, "--forecast past --forecast-period 2h", forecast=other,
                               forecast_period="2h")
        with self.assertRaisesRegex(ValueError, "would give the future away"):
            drsc.run(day, forecast=day)
        with self.assertWarnsRegex(drsc.ScenarioWarning, "does not read the forecast"):
            drsc.run(day, "greedy", forecast=other)

    def test_wrong_arguments(self):
        day = drsc.parse(VANS)
        for error, message, settings in [
                (ValueError, "did you mean 'greedy'", {"scheduler": "gredy"}),
                (ValueError, "does not take fleet problems", {"scheduler": "cp"}),
                (ValueError, "cannot run this problem", {"scheduler": "exact"}),
                (ValueError, "did you mean 'ties'", {"options": {"tie": "room"}}),
                (ValueError, "seed must be from 0 to", {"seed": 2**70}),
                (ValueError, "needs a forecast", {"forecast_period": 5}),
                (TypeError, "time_limit_ms must be an integer, not float", {"time_limit_ms": 0.5}),
                (TypeError, "a method replan", {"scheduler": len})]:
            with self.assertRaisesRegex(error, message):
                drsc.run(day, **settings)
        self.assertRaisesRegex(TypeError, "drsc.load", drsc.run, "day.drs")

    def test_pandas_takes_the_tables(self):
        result = drsc.run(drsc.generate("coastwatch"), "greedy")
        self.succeeds("run", self.write("day.drs", result.scenario.text), "--scheduler", "greedy",
                      "--csv", "tasks.csv")
        columns = ["mission", "type", "priority", "status", "start", "response"]
        pandas.testing.assert_frame_equal(pandas.DataFrame(result.tasks)[columns],
                                          pandas.read_csv(self.folder / "tasks.csv")[columns])
        missions = pandas.DataFrame(result.missions)
        self.assertEqual(missions.priority[missions.status == "completed"].sum(), result.objective)
        self.assertEqual(len(pandas.DataFrame(result.resources)), 10)
        self.assertEqual(pandas.DataFrame(result.calls).perturbation.sum(),
                         result.data["stability"]["perturbation"])
        project = drsc.run(drsc.generate("taskgraph", tasks=9))
        self.assertEqual(pandas.DataFrame(project.tasks).end.max(), project.objective)
        investment = drsc.run(drsc.generate("investment", activities=9, periods=6), iterations=9)
        self.assertEqual(len(pandas.DataFrame(investment.periods)), 6)

    def test_the_tables_outlast_a_change_to_the_data(self):
        result = drsc.run(drsc.generate("coastwatch"), "greedy")
        before = result.tasks
        result.data["tasks"].reverse()
        self.assertEqual(result.tasks, before)

    def test_a_run_without_its_record(self):
        result = drsc.run(drsc.parse(VANS), record=False)
        self.assertEqual((result.objective, result._repr_html_()), (9, None))
        self.assertRaisesRegex(ValueError, "record=False", lambda: result.trace)

    def test_threads_share_nothing(self):
        def play(seed):
            return drsc.run(drsc.generate("coastwatch", seed=seed), iterations=5).trace

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(play, range(8))), list(map(play, range(8))))


class Package(PackageTest):
    def python(self, *arguments, **options):
        return subprocess.run([sys.executable, "-B", "-m", *map(str, arguments)], text=True,
                              capture_output=True, cwd=self.folder, **options)

    def test_the_command(self):
        for words in (["run", EXAMPLES / "minimal.drs"], ["check", "absent.drs"], ["gen", "-h"]):
            ours, theirs = self.python("drsc", *words), self.attempt(*words)
            self.assertEqual((ours.returncode, ours.stdout, ours.stderr),
                             (theirs.returncode, theirs.stdout, theirs.stderr))

    def test_a_study_on_slurm_starts_the_command_again(self):
        self.write("sbatch", '#!/bin/sh\nfor last; do :; done\nSLURM_ARRAY_TASK_ID=0 sh "$last"\n'
                   ).chmod(0o755)
        done = self.python("drsc", "bench", EXAMPLES / "minimal.drs", "--schedulers", "greedy",
                           "--slurm", "--jobs", 1, "--out", "study",
                           env={**os.environ, "PATH": f"{self.folder}:/usr/bin:/bin"})
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn(" -m drsc bench", (self.folder / "study/slurm/task.sh").read_text())

    def test_the_stubs_match_the_module(self):
        # pybind11 gives each class an __init__, though none of these can be called.
        allowed = self.write("allowed", r"drsc\._native\.\w+\.__init__")
        done = self.python("mypy.stubtest", "drsc._native", "--allowlist", allowed,
                           env={**os.environ, "MYPYPATH": str(PACKAGES)})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_the_stubs_name_each_parameter(self):
        """stubtest cannot read pybind11's signatures."""
        stubs = ast.parse((ROOT / "frontend/python/drsc/_native.pyi").read_text())
        owners = [(getattr(drsc._native, each.name), each) for each in stubs.body
                  if isinstance(each, ast.ClassDef)]
        for owner, stub in [(drsc._native, stubs), *owners]:
            for method in stub.body:
                if not isinstance(method, ast.FunctionDef) or method.decorator_list:
                    continue
                names = [each.arg for each in method.args.args]
                if method.args.kwonlyargs:
                    names += ["*", *(each.arg for each in method.args.kwonlyargs)]
                signature = getattr(owner, method.name).__doc__.splitlines()[0]
                self.assertEqual(re.findall(r"[( ](\*|\w+(?=: ))", signature), names)
                self.assertEqual(signature.count(" = "), len(method.args.defaults)
                                 + len(method.args.kw_defaults), signature)

    def test_all_that_is_public_has_a_docstring(self):
        for name in set(drsc.__all__) - {"__version__"}:
            thing = getattr(drsc, name)
            members = [getattr(thing, key) for key in vars(thing) if key[0] != "_"]
            for each in [thing, *members]:
                if callable(each) or isinstance(each, property):
                    self.assertRegex(each.__doc__ or "", r"\.\s*$", f"{name}: {each}")
