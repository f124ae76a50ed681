"""The schedulers that call a MILP solver."""
import json
import os
import re

from harness import ROOT, FolderTest, is_running

INVESTMENT = ROOT / "tests/conformance/investment/silva-ochi.drs"
NAME = "End \\\\ Subject To é " + "x" * 400
CHAIN = f"""pool p 1  project (0, 24)  activity "{NAME}" 2 uses (p 1)
    activity b 2 uses (p 1) after ("{NAME}")  activity c 2 uses (p 1) after (b)\n"""


class Solvers(FolderTest):
    def result(self, text, *flags, **options):
        printed = self.succeeds("run", self.write("s.drs", text), "--json", "--trace", "t", *flags,
                                **options)
        self.succeeds("verify", "s.drs", "t")
        return json.loads(printed)

    def with_fake_cbc(self, script):
        self.write("bin/cbc", "#!/bin/sh\n" + script).chmod(0o755)
        return {**os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}

    def test_a_disruption_inside_an_interval_moves_nothing_else(self):
        for event, spans, moved in [
                ("", [(0, 2), (8, 10), (16, 18)], 0),
                ("1 delay-task b 12", [(0, 2), (14, 16), (16, 18)], 1),
                ("3 change-duration b 6", [(0, 2), (8, 16), (16, 18)], 0),
                ("3 change-duration b 7", [(0, 2), (8, 17), (17, 19)], 1),
                ("1 delay-task b 13", [(0, 2), (15, 17), (17, 19)], 2)]:
            result = self.result(CHAIN + event, "--scheduler", "robust")
            self.assertEqual(([(task["start"], task["end"]) for task in result["tasks"]],
                              result["stability"]["moved"]), (spans, moved), event)
            if event.endswith("12"):
                self.assertEqual([task["interval"] for task in result["tasks"]],
                                 [[0, 8], [8, 16], [16, 24]])

    def test_a_long_overrun_moves_the_rest_no_further_than_it_must(self):
        # 'a' is expected to take 2, 3, 4, 6, 10, 18, 34 and 66, and its interval ends at 40.
        text = """pool p 1  project (0, 120)  activity a 2 range (2, 90) takes {} uses (p 1)
            activity b 2 uses (p 1) after (a)  activity c 2 uses (p 1) after (b)"""
        for truth, starts in [(35, [0, 40, 80]), (45, [0, 45, 80]), (79, [0, 79, 81])]:
            result = self.result(text.format(truth), "--scheduler", "robust")
            self.assertEqual([task["start"] for task in result["tasks"]], starts)

    def test_a_few_activities_in_fine_units_make_a_small_model(self):
        text = """unit seconds  pool p 2  project (0, 40h)  change-capacity p -1 (3h, 7h)
            activity a 6h uses (p 2)  activity b 3h uses (p 1)  activity c 3h uses (p 1)"""
        result = self.result(text, "--scheduler", "robust", "--emit-lp", "m.lp")
        self.assertIn("too many intervals", result["remark"])
        self.assertGreater(result["flexibility"], 2.2)
        self.assertLess((self.folder / "m.lp").stat().st_size, 100_000)

    def test_a_job_takes_its_best_span(self):
        text = """pool p 1  project (0, 60)  activity a 2 uses (p 1)  activity b 2 after (a)
            job j (a b) spans (0, 3) (10, 30) (40, 52)  change-capacity p -1 (12, 30)"""
        for scheduler in ("robust", "robust-slot", "robust-rolling"):
            result = self.result(text, "--scheduler", scheduler)
            self.assertEqual([task["interval"] for task in result["tasks"]], [[40, 46], [46, 52]])
        linked = self.result(text + " activity c 2 after (b)", "--scheduler", "robust")
        self.assertGreater(linked["flexibility"], 0)

    def test_ranges_that_do_not_fit_prove_nothing(self):
        text = """pool p 1  project (0, 16)  activity a 4 uses (p 1)  activity b 4 uses (p 1)
            activity c 4 uses (p 1)  activity d 1 after (a b c)"""
        self.assertIn("along a schedule", self.result(text, "--scheduler", "robust")["remark"])
        strict = self.result(text, "--scheduler", "robust", "--option", "model=paper")
        self.assertEqual(strict["status"], "no-schedule")
        self.assertEqual(self.result(text.replace("16", "12"), "--scheduler", "robust")["status"],
                         "infeasible")

    def test_intervals_are_limited_only_when_there_are_too_many(self):
        text = "pool p 1 project (0, {}) activity a 5 uses (p 1) activity b 5 uses (p 1)"
        few, many = (self.result(text.format(end), "--scheduler", "robust") for end in (100, 10**9))
        self.assertEqual(("remark" in few, few["flexibility"]), (False, 1.8))
        self.assertIn("too many intervals", many["remark"])
        self.assertGreater(many["flexibility"], 1.5)
        self.fails(2, "slot model would have", "run", "s.drs", "--scheduler", "robust-slot")

    def test_rolling_keeps_nearly_all_of_the_optimum(self):
        text = self.succeeds("gen", "taskgraph", "--tasks", 900, "--width", "3..7")
        whole = self.result(text, "--scheduler", "robust")
        rolled = self.result(text, "--scheduler", "robust-rolling")
        self.assertNotIn("remark", rolled)
        self.assertTrue(0.99 < rolled["flexibility"] / whole["flexibility_bound"] < 1.000001)

    def test_what_the_models_cannot_express_is_refused_by_name(self):
        for link, why in [("b.end c (0, 4)", "maximum lag"), ("c b -9", "negative lag"),
                          ("b c 1", "counts from the start")]:
            self.fails(2, why, "run", "-", "--scheduler", "robust",
                       input=f"{CHAIN} precedence {link}")

    def test_other_programs_read_the_model(self):
        investment = INVESTMENT.read_text().replace("t1", f'"{NAME}"')
        for text, scheduler, optimum in [(CHAIN, "robust", 2.25), (CHAIN, "robust-slot", 2.25),
                                         (investment, "milp", 14)]:
            for model in ("reduced", "paper"):
                self.result(text, "--scheduler", scheduler, "--emit-lp", "m.lp",
                            "--option", f"model={model}")
                for command, pattern in [("glpsol --lp m.lp -o /dev/stdout", r"objective = (\S+)"),
                                         ("cbc m.lp solve", r"Objective value: +(\S+)")]:
                    found = re.findall(pattern, self.shell(command).stdout)[-1]
                    self.assertAlmostEqual(float(found), optimum)
        self.fails(2, "--emit-lp needs", "run", INVESTMENT, "--emit-lp", "m.lp")

    def test_a_missing_solver_stops_only_the_schedulers_that_need_it(self):
        bare = {"PATH": str(self.folder)}
        self.succeeds("run", INVESTMENT, env=bare)
        self.succeeds("run", "-", input=CHAIN, env=bare)
        self.fails(2, "coinor-cbc", "run", "-", "--scheduler", "robust", input=CHAIN, env=bare)
        self.fails(2, "glpk-utils", "run", INVESTMENT, "--scheduler", "milp", "--option",
                   "solver=glpk", "--emit-lp", "m.lp", env=bare)
        self.assertIn("Maximize", (self.folder / "m.lp").read_text())

    def test_a_solver_that_ignores_its_time_limit_is_killed(self):
        env = self.with_fake_cbc("sleep 1000 & echo $! > pid; wait")
        for text, scheduler, value, bound in [(CHAIN, "robust", "flexibility", "flexibility_bound"),
                                              (INVESTMENT.read_text(), "milp", "objective",
                                               "bound")]:
            result = self.result(text, "--scheduler", scheduler, "--time-limit", 1500, env=env)
            self.assertTrue(0 < result[value] <= result[bound], result)
            self.assertFalse(is_running(self.folder / "pid"))

    def test_the_log_of_a_killed_solver_proves_only_what_its_digits_do(self):
        # The optimum gains 1000004 on the budget, and the plain bound is 4 more.
        text = """budget 2  investment (1, 1)  activity a cost 1 profit 1000002
            activity b cost 1 profit 4  activity c cost 1 profit 3  activity d cost 1 profit 3"""
        for log in ("is -1e+06 - 0.00 seconds\\n", "is -1000004"):
            env = self.with_fake_cbc(f"printf 'Continuous objective value {log}'; exec sleep 1000")
            result = self.result(text, "--scheduler", "milp", "--time-limit", 500, env=env)
            self.assertGreater(result["bound"], 1000006, log)

    def test_infeasible_is_no_proof_from_a_solver_that_ran_out_of_time(self):
        env = self.with_fake_cbc("sleep 1.6; echo 'Integer infeasible - objective value 0' >&3")
        result = self.result(CHAIN, "--scheduler", "robust", "--option", "model=paper",
                             "--time-limit", 2000, env=env)
        self.assertIn("within its limit", result["remark"])

    def test_a_solver_that_crashes_fails_the_run(self):
        self.fails(3, "'cbc' was killed by signal 11", "run", INVESTMENT, "--scheduler", "milp",
                   env=self.with_fake_cbc("kill -SEGV $$"))

    def test_a_solver_that_fails_is_quoted(self):
        for words in ("no libCbc", "hello\\nno libCbc"):
            self.fails(3, "without a solution; it said: no libCbc", "run", INVESTMENT,
                       "--scheduler", "milp", env=self.with_fake_cbc(f"printf '{words}'; exit 127"))

    def test_a_search_that_is_stopped_returns_its_bound(self):
        text = self.succeeds("gen", "investment", "--activities", 150, "--seed", 1001)
        result = self.result(text, "--scheduler", "milp", "--iterations", 1)
        self.assertLess(result["objective"], result["bound"])
        self.assertLessEqual(self.result(text)["objective"], result["bound"])
