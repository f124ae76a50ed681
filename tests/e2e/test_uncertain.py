"""Projects with ranges, pauses and spells with no schedule: their reports and their protocol."""
import json
import shlex
import sys

from harness import EXAMPLES, ROOT, SERIAL, FolderTest

CASES = ROOT / "tests/conformance/project"
REFIT = EXAMPLES / "refit.drs"
# Gives the answers in its argument, one for each call.
SCRIPTED = """import json, sys
answers = [{"type": "hello", "protocol": 1}, *json.loads(sys.argv[1])]
for call, (_, answer) in enumerate(zip(sys.stdin, answers)):
    print(json.dumps({"type": "plan", "call": call, **answer}), flush=True)
"""
DIG = "project (0, 50) activity a 4 range (2, 9) takes 7 resumable activity b 1"


def scripted(*answers):
    return shlex.join([sys.executable, "-c", SCRIPTED, json.dumps(answers)])


class Uncertain(FolderTest):
    def play(self, scenario, command=SERIAL):
        """The result, and what the scheduler heard. The trace must verify and replay."""
        path = self.write("s.drs", scenario) if isinstance(scenario, str) else scenario
        text = self.succeeds("run", path, "--scheduler-command", f"tee heard | {command}",
                             "--json", "--trace", "t")
        self.succeeds("verify", path, "t")
        self.assertEqual(self.succeeds("run", path, "--replay", "t", "--json"), text)
        heard = (self.folder / "heard").read_text().splitlines()
        return json.loads(text), [json.loads(line) for line in heard]

    def test_the_example_scheduler_takes_every_form(self):
        for name, objective in [("overrun", 15), ("resumable", 101), ("unknown-repair", 18),
                                ("early-end", 5), ("restarted-range", 15),
                                ("resumed-after-unknown-repair", 16),
                                ("uninterruptible-loses-its-pool", None)]:
            self.assertEqual(self.play(CASES / f"{name}.drs")[0]["objective"], objective, name)

    def test_it_hears_nothing_of_the_truth(self):
        text = "project (0, 99) activity a 5 range (4, 40) takes {} activity b 2 after (a)"
        one, other = ([line for line in self.play(text.format(truth))[1]
                       if line.get("time", 0) < 20] for truth in (20, 33))
        self.assertEqual(one, other)
        self.assertEqual([(line["time"], line["activities"][0]["range"]) for line in one[1:]],
                         [(0, [4, 40]), (5, [6, 40]), (6, [7, 40]), (7, [8, 40]), (9, [10, 40]),
                          (13, [14, 40])])

    def test_an_overrun_with_little_room_costs_no_call_for_each_unit_of_time(self):
        # There is no room for the most that 'a' may take, nor at last for what it is expected to.
        self.write("s.drs", """project (0, 120000)
            activity a 10 range (1, 900000) takes 110000 uninterruptible  activity b 9 after (a)""")
        for flags, most in [("--scheduler reschedule", 30), ("--scheduler random", 90),
                            ("--scheduler cp", 30), ("--iterations 0", 400)]:
            result = json.loads(
                self.succeeds("run", "s.drs", "--json", "--trace", "t", *flags.split()))
            self.succeeds("verify", "s.drs", "t")
            self.assertEqual(result["status"], "finished", flags)
            self.assertLess(len(result["stability"]["calls"]), most, flags)

    def test_a_plan_books_durations_and_pauses(self):
        result, heard = self.play(DIG, scripted(
            {"starts": {"a": 0, "b": 20}, "durations": {"a": 3}, "pauses": {"a": [[1, 3]]}},
            {"starts": {"a": 8, "b": 20}, "durations": {"a": 9}},
            {"starts": {"b": 12}}))
        self.assertEqual([line["time"] for line in heard[1:]], [0, 5, 12])
        told = heard[2]["activities"][0]
        self.assertEqual([told[key] for key in ("start", "duration", "idle", "range")],
                         [0, 6, 2, [4, 9]])
        self.assertEqual(result["tasks"][0], {
            "id": "a", "status": "completed", "created": 0, "start": 0, "end": 12, "attempts": 1,
            "estimate": 4, "duration": 7, "planned_end": 5, "pauses": [[1, 3], [5, 8]]})

    def test_a_resumable_activity_may_start_afresh(self):
        result, _ = self.play(DIG, scripted(
            {"starts": {"a": 0, "b": 0}},
            {"starts": {"a": 6}, "durations": {"a": 7}, "afresh": ["a"]}))
        self.assertEqual((result["objective"], result["stability"]["restarted"]), (13, 1))

    def test_an_invalid_plan_names_its_rule(self):
        for message, details in [
                ("booked for 10, but a plan must allow it from 2 to 9", {"durations": {"a": 10}}),
                ("'b' is given a pause, but is not resumable", {"pauses": {"b": [[1, 2]]}}),
                ("are not in order", {"pauses": {"a": [[3, 4], [1, 2]]}}),
                ("that is in one of its pauses", {"pauses": {"a": [[0, 2]]}}),
                ("its pauses put its end at 53", {"pauses": {"a": [[1, 50]]}}),
                ("must be [FROM, TO]", {"pauses": {"a": [[1]]}}),
                ("the activity 'c'", {"durations": {"c": 1}})]:
            self.fails(3, message, "run", "-", "--scheduler-command",
                       scripted({"starts": {"a": 0, "b": 0}, **details}), input=DIG)
        self.fails(3, "it is uninterruptible, and has run since 0", "run", "-",
                   "--scheduler-command", scripted({"starts": {"a": 0}}, {"starts": {"a": 2}}),
                   input="project (0, 9) activity a 4 uninterruptible 1 change-duration a 1")

    def test_a_spell_is_reported_with_what_began_it(self):
        result = json.loads(self.succeeds("run", CASES / "unknown-repair.drs", "--json"))
        spell, = result["spells"]
        self.assertEqual((spell["from"], spell["to"], spell["status"], spell["event"]["text"]),
                         (3, 8, "infeasible", "crane loses 1 from 3 on"))

    def test_a_failed_run_names_the_news_that_it_never_got_over(self):
        text = (CASES / "unknown-repair.drs").read_text().replace("crane 1 (8", "crane 0 (8")
        self.assertIn("infeasible at 3, after the event: crane loses 1",
                      self.succeeds("run", "-", input=text))
        late = CASES / "overrun-past-a-deadline.drs"
        self.assertIn("infeasible at 7, when a ran past its planned end",
                      self.succeeds("run", late))
        self.assertEqual(json.loads(self.succeeds("run", late, "--json"))["surprise"],
                         {"time": 7, "task": "a", "kind": "overrun"})

    def test_a_stored_trace_may_stop_where_a_run_now_goes_on(self):
        stored = ROOT / "tests/golden/format-1/gave-up"
        self.assertIn("infeasible at 3",
                      self.succeeds("verify", f"{stored}.drs", f"{stored}.jsonl"))
        self.assertEqual(
            self.succeeds("run", f"{stored}.drs", "--replay", f"{stored}.jsonl", "--trace", "-"),
            stored.with_suffix(".jsonl").read_text())

    def test_the_example_is_formatted_and_runs_to_its_end(self):
        self.succeeds("fmt", "--check", REFIT)
        result = json.loads(self.succeeds("run", REFIT, "--json", "--trace", "t"))
        self.succeeds("verify", REFIT, "t")
        self.assertEqual((result["status"], len(result["spells"])), ("finished", 1))

    def test_the_new_keywords_are_names_too(self):
        result = json.loads(self.succeeds("run", "-", "--json", input="""
            let takes = 2h  pool range 1  project (0, 1d)
            activity resumable 1h range (30min, 3h) takes $takes uses (range 1)
            activity takes 1 after (resumable)"""))
        self.assertEqual(result["objective"], 121)
